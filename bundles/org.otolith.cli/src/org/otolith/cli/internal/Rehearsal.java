package org.otolith.cli.internal;

import java.nio.file.Path;
import org.otolith.core.plugin.Contribution.Template;
import org.otolith.core.plugin.Plugins;
import org.otolith.core.project.Projects;

/** Runs the common commands briefly, so that the JVM can archive the classes that they load. */
final class Rehearsal {
  private Rehearsal() {}

  static void run(Path scratch) {
    Main.run("--help");
    Main.run("plugins");
    var projects = new Projects(Plugins.installed());
    for (Template template : projects.templates()) {
      Path file = projects.fromTemplate(template.id()).writeTo(scratch.resolve(template.id()));
      Main.run("check", file.toString());
    }
    // Two quick fits that between them use both samplers and most of the report.
    Main.run("fit", scratch.resolve("cod-productivity/covarying-productivity.yaml").toString());
    String nile = scratch.resolve("nile/model.yaml").toString();
    Main.run("fit", nile, "--sampler", "nuts", "--chains", "2", "--draws", "50");
  }
}
