package org.otolith.launch.boot;

import java.io.File;
import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.TimeUnit;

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
      fillClassPath(scratch.resolve("lib"));
      archiveClasses(scratch);
      Files.writeString(cache.resolve("ready"), home + "\n");
    } finally {
      Folders.delete(scratch);
    }
    deleteOldCaches();
  }

  private void fillClassPath(Path draft) throws IOException {
    Path lib = cache.resolve("lib");
    CommandLineJars.copy(home.resolve("plugins"), draft);
    try {
      Files.move(draft, lib, StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException e) {
      if (!Files.isDirectory(lib)) { // otherwise another process got there first
        throw e;
      }
    }
  }

  /** A JVM that cannot archive only starts more slowly, so failure is not reported. */
  private void archiveClasses(Path scratch) throws IOException, InterruptedException {
    Path loaded = scratch.resolve("classes.txt");
    Path archive = scratch.resolve("classes.jsa");
    if (java(
            scratch,
            "-XX:DumpLoadedClassList=" + loaded,
            "-Dfile.encoding=UTF-8",
            "-Djava.awt.headless=true",
            "-Dotolith.home=" + home,
            "-Dotolith.cache=" + cache,
            "-Dotolith.rehearsal=" + scratch,
            Boot.class.getName())
        && java(
            scratch,
            "-Xshare:dump",
            "-XX:SharedClassListFile=" + loaded,
            "-XX:SharedArchiveFile=" + archive)) {
      Files.move(archive, cache.resolve("classes.jsa"), StandardCopyOption.ATOMIC_MOVE);
    }
  }

  private boolean java(Path scratch, String... arguments) throws IOException, InterruptedException {
    var java =
        new ProcessBuilder(
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "-XX:+UseSerialGC",
            "-XX:TieredStopAtLevel=1",
            "-cp",
            cache.resolve("lib") + File.separator + "*");
    java.command().addAll(List.of(arguments));
    java.environment().put("OTOLITH_PLUGINS", scratch.resolve("none").toString());
    java.directory(scratch.toFile()).redirectErrorStream(true);
    File log = cache.resolve("preparation.log").toFile();
    Process process = java.redirectOutput(Redirect.appendTo(log)).start();
    if (!process.waitFor(2, TimeUnit.MINUTES)) {
      process.destroyForcibly();
    }
    return process.waitFor() == 0;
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
}
