package org.otolith.cli.internal;

import java.nio.file.Path;

/** Runs the common commands briefly, so that the JVM can archive the classes that they load. */
final class Rehearsal {
  private Rehearsal() {}

  static void run(Path scratch) {
    Main.run("--help");
    Main.run("plugins");
    String sampled = project(scratch, "haddock");
    Main.run("check", sampled);
    String estimated = project(scratch, "nile");
    Main.run("fit", estimated);
    Main.run("fit", estimated, "--sampler", "nuts", "--chains", "2", "--draws", "50");
  }

  private static String project(Path scratch, String template) {
    Path folder = scratch.resolve(template);
    Main.run("new", template, folder.toString());
    return folder.resolve("model.yaml").toString();
  }
}
