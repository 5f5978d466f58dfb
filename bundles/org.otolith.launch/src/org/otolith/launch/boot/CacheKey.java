package org.otolith.launch.boot;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.TreeSet;
import java.util.zip.CRC32;

/** All that Equinox's stored state depends on. Written without lambdas, for a quick start. */
final class CacheKey {
  /** Equinox resolves bundles against these, and keeps its registry for one locale and system. */
  private static final List<String> SURROUNDINGS =
      List.of(
          "user.language",
          "user.script",
          "user.country",
          "user.region",
          "user.variant",
          "os.",
          "osgi.",
          "org.osgi.",
          "eclipse.");

  private CacheKey() {}

  /** A name that changes with the bundles or their copies, the Java, the system or the locale. */
  static String of(Path home, Path classPath) {
    List<String> parts = new ArrayList<>(javaOptions());
    parts.add(home.toString());
    parts.add(Locale.getDefault().toString());
    for (String property : List.of("java.home", "java.runtime.version", "sun.jnu.encoding")) {
      parts.add(String.valueOf(System.getProperty(property)));
    }
    for (Path folder : List.of(home.resolve("plugins"), classPath, Folders.userPlugins())) {
      for (Path jar : Folders.jars(folder)) {
        parts.add(Folders.stamp(jar));
      }
    }
    var sum = new CRC32();
    sum.update(String.join("\n", parts).getBytes(StandardCharsets.UTF_8));
    return Long.toHexString(sum.getValue());
  }

  /** The options that give another JVM the same surroundings as this one. */
  static List<String> javaOptions() {
    List<String> options = new ArrayList<>();
    for (String name : new TreeSet<>(System.getProperties().stringPropertyNames())) {
      for (String prefix : SURROUNDINGS) {
        if (name.startsWith(prefix)) {
          options.add("-D" + name + "=" + System.getProperty(name));
        }
      }
    }
    var modules = new TreeSet<String>();
    for (Module module : ModuleLayer.boot().modules()) {
      modules.add(module.getName());
    }
    options.add("--add-modules=" + String.join(",", modules));
    return options;
  }
}
