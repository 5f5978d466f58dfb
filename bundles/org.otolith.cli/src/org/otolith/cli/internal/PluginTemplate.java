package org.otolith.cli.internal;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import javax.lang.model.SourceVersion;
import org.otolith.core.plugin.ExtensionPoint;
import org.otolith.core.plugin.Plugins;
import org.otolith.core.project.Project;

/** Writes a small plug-in project, named after its folder, that builds against this Otolith. */
final class PluginTemplate {
  private final Path folder;
  private final String id;
  private final String bundle;

  PluginTemplate(Path folder) {
    this.folder = folder;
    String name = Objects.toString(folder.toAbsolutePath().normalize().getFileName(), "");
    String words =
        Normalizer.normalize(name.toLowerCase(Locale.ROOT), Normalizer.Form.NFD)
            .replaceAll("\\p{M}", "")
            .replace("ø", "o")
            .replace("æ", "ae")
            .replaceAll("[^a-z0-9]+", "-")
            .replaceAll("^-|-$", "");
    id = isUsable(words) ? words : "my-" + (words.isEmpty() ? "model" : words);
    bundle = "org.example." + id.replace("-", "");
  }

  /** Whether it makes a Java package, and is free as the name of a model and of a template. */
  private static boolean isUsable(String id) {
    return SourceVersion.isName(id.replace("-", ""))
        && !id.equals("plugin")
        && Plugins.installed().all(ExtensionPoint.PROCESS_MODELS).stream()
            .noneMatch(
                model ->
                    model.id().equals(id)
                        || model.templates().stream().anyMatch(t -> t.id().equals(id)));
  }

  int write(Terminal terminal) {
    String sources = bundle.replace('.', '/') + "/";
    var project = new Project();
    for (String path :
        List.of(
            "README.md",
            "pom.xml",
            "plugin.xml",
            "build.properties",
            "META-INF/MANIFEST.MF",
            "model/settings.ecore",
            "src/" + sources + "package-info.java",
            "src/" + sources + "Population.java",
            "test/" + sources + "PopulationTest.java",
            "templates/" + id + "/model.yaml",
            "templates/" + id + "/survey.csv")) {
      project.add(path, fill(resource("kit/" + Path.of(path).getFileName() + ".in")));
    }
    // The wrapper is the worked example's own.
    for (String path : List.of("mvnw", ".mvn/jvm.config")) {
      project.add(path, resource("templates/plugins/" + path));
    }
    project.add(".gitignore", "target/\nruns/\n.tycho-consumer-pom.xml\n");
    Path readme = project.writeTo(folder);
    folder.resolve("mvnw").toFile().setExecutable(true, false);
    terminal.out().println(readme);
    terminal
        .err()
        .printf(
            "Next, in %s: ./mvnw verify, then otolith plugins install target/%s.jar%n",
            folder, bundle);
    return ExitCode.DONE;
  }

  private String fill(String text) {
    String home = System.getProperty("otolith.home", "");
    return text.replace("@ID@", id)
        .replace("@BUNDLE@", bundle)
        .replace("@HOME@", home.replace("&", "&amp;").replace("<", "&lt;"));
  }

  private static String resource(String path) {
    try (InputStream in = PluginTemplate.class.getResourceAsStream("/" + path)) {
      return new String(Objects.requireNonNull(in, path).readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
