package org.otolith.launch.boot;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.Map;
import java.util.TreeMap;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** The jars that the command line needs on its class path: ours, and what they require. */
final class CommandLineJars {
  private CommandLineJars() {}

  /** Copies them from an installation's {@code plugins} into a new folder. */
  static void copy(Path plugins, Path to) throws IOException {
    Map<String, Path> left = new TreeMap<>();
    for (Path jar : Folders.jars(plugins)) {
      left.put(jar.getFileName().toString().replaceFirst("_\\d+\\..*", ""), jar);
    }
    Deque<String> wanted = new ArrayDeque<>(left.keySet());
    wanted.removeIf(id -> !id.startsWith("org.otolith.") || id.startsWith("org.otolith.ui"));
    Files.createDirectory(to);
    while (!wanted.isEmpty()) {
      Path jar = left.remove(wanted.pop());
      if (jar != null) {
        Manifest manifest = copyUnsigned(jar, to.resolve(jar.getFileName()));
        String required = manifest.getMainAttributes().getValue("Require-Bundle");
        for (String clause :
            (required == null ? "" : required).replaceAll("\".*?\"", "").split(",")) {
          wanted.add(clause.split(";", -1)[0].strip());
        }
      }
    }
  }

  /** The JVM archives no class from a signed jar. */
  private static Manifest copyUnsigned(Path from, Path to) throws IOException {
    try (var in = new JarFile(from.toFile(), false);
        var out = new ZipOutputStream(new BufferedOutputStream(Files.newOutputStream(to)))) {
      out.setLevel(Deflater.NO_COMPRESSION);
      Manifest manifest = in.getManifest();
      manifest.getEntries().clear();
      out.putNextEntry(new ZipEntry(JarFile.MANIFEST_NAME));
      manifest.write(out);
      for (ZipEntry entry : Collections.list(in.entries())) {
        if (!entry.getName().matches("META-INF/[^/]+\\.(MF|SF|RSA|DSA|EC)")) {
          out.putNextEntry(new ZipEntry(entry.getName()));
          in.getInputStream(entry).transferTo(out);
        }
      }
      return manifest;
    }
  }
}
