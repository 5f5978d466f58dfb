package org.otolith.launch.boot;

import java.io.File;
import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.util.Collections;
import java.util.concurrent.TimeUnit;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;

/**
 * Fills the user's cache before an installation's first command: it rehearses the common commands
 * and has the JVM archive the classes that they loaded (AppCDS). Several may run at once.
 */
public final class Preparation {
  private static final Duration KEPT_FOR = Duration.ofDays(30);

  private final Path home;
  private final Path cache;

  private Preparation(Path home, Path cache) {
    this.home = home;
    this.cache = cache;
  }

  /** Takes the installation's folder and its cache folder. */
  public static void main(String[] arguments) throws InterruptedException {
    try {
      new Preparation(Path.of(arguments[0]), Path.of(arguments[1])).run();
    } catch (IOException e) {
      System.err.println("error: Otolith could not prepare its cache: " + e);
      System.err.println("Set OTOLITH_CACHE to a folder with 100 MB free.");
      System.exit(1);
    }
  }

  private void run() throws IOException, InterruptedException {
    if (System.console() != null) {
      System.err.println("Preparing Otolith for its first use, which takes a few seconds.");
    }
    Path scratch = Files.createTempDirectory(Files.createDirectories(cache), "draft");
    try {
      copyEquinoxUnsigned(scratch.resolve("equinox.jar"));
      archiveClasses(scratch);
      Files.writeString(cache.resolve("ready"), home + "\n");
    } finally {
      Folders.delete(scratch);
    }
    deleteOldCaches();
  }

  /** Java 17 crashes when it archives classes from a signed jar on the class path. */
  private void copyEquinoxUnsigned(Path draft) throws IOException {
    try (var in = new ZipFile(jar("org.eclipse.osgi").toFile());
        var out = new ZipOutputStream(Files.newOutputStream(draft))) {
      for (ZipEntry entry : Collections.list(in.entries())) {
        if (!entry.getName().matches("META-INF/[^/]+\\.(SF|RSA|DSA|EC)")) {
          byte[] content = in.getInputStream(entry).readAllBytes();
          out.putNextEntry(new ZipEntry(entry.getName()));
          out.write(content);
        }
      }
    }
    try {
      Files.move(draft, cache.resolve("equinox.jar"));
    } catch (FileAlreadyExistsException e) {
      // Another process made it, and its archive holds only while that copy stays.
    }
  }

  /** A JVM that cannot archive only starts more slowly, so failure is not reported. */
  private void archiveClasses(Path scratch) throws IOException, InterruptedException {
    Path archive = scratch.resolve("classes.jsa");
    var rehearsal =
        new ProcessBuilder(
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "-XX:ArchiveClassesAtExit=" + archive,
            "-XX:+UseSerialGC",
            "-XX:TieredStopAtLevel=1",
            "-Xmx1g",
            "-Dfile.encoding=UTF-8",
            "-Djava.awt.headless=true",
            "-Dotolith.home=" + home,
            "-Dotolith.cache=" + cache,
            "-Dotolith.rehearsal=" + scratch,
            "-cp",
            cache.resolve("equinox.jar") + File.pathSeparator + jar("org.otolith.launch"),
            Boot.class.getName());
    rehearsal.environment().put("OTOLITH_PLUGINS", scratch.resolve("none").toString());
    rehearsal.directory(scratch.toFile()).redirectErrorStream(true);
    Process process = rehearsal.redirectOutput(Redirect.to(log())).start();
    if (!process.waitFor(2, TimeUnit.MINUTES)) {
      process.destroyForcibly().waitFor();
    } else if (process.exitValue() == 0 && Files.exists(archive)) {
      Files.move(archive, cache.resolve("classes.jsa"), StandardCopyOption.ATOMIC_MOVE);
    }
  }

  private File log() {
    return cache.resolve("rehearsal.log").toFile();
  }

  private void deleteOldCaches() throws IOException {
    long limit = System.currentTimeMillis() - KEPT_FOR.toMillis();
    try (var siblings = Files.newDirectoryStream(cache.resolveSibling("."), "start-[0-9]*")) {
      for (Path sibling : siblings) {
        if (sibling.toFile().lastModified() < limit) {
          Folders.delete(sibling);
        }
      }
    }
  }

  private Path jar(String bundle) throws IOException {
    return Folders.jars(home.resolve("plugins")).stream()
        .filter(jar -> jar.getFileName().toString().startsWith(bundle + "_"))
        .findFirst()
        .orElseThrow(() -> new IOException("the installation lacks " + bundle));
  }
}
