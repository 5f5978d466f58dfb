package org.otolith.launch.boot;

import java.io.File;
import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.TimeUnit;

/**
 * Fills the user's cache before an installation's first command, and again if it is damaged. It
 * rehearses the common commands and has the JVM archive the classes that they loaded (AppCDS).
 * Several may run at once.
 */
public final class Preparation {
  private static final String LIB = "lib";
  private static final String ARCHIVE = "classes.jsa";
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
    var checksums = new Checksums(cache);
    try (FileChannel lock = CacheLock.take(cache, "class-path")) {
      if (checksums.match() && archiveFitsClassPath()) {
        return; // Another process has just done the work.
      }
      if (System.console() != null) {
        System.err.println("Preparing Otolith for quick starts, which takes a few seconds.");
      }
      Path scratch = Files.createTempDirectory(cache, "draft");
      try {
        Files.deleteIfExists(cache.resolve(ARCHIVE));
        fillClassPath(scratch.resolve(LIB));
        archiveClasses(scratch);
        checksums.write(LIB, ARCHIVE);
      } finally {
        Folders.delete(scratch);
      }
    }
    deleteOldCaches();
  }

  /** The JVM passes over an archive whose class path has gained a jar, or has a touched one. */
  private boolean archiveFitsClassPath() {
    long made = new Checksums(cache).file().toFile().lastModified();
    return Folders.jars(cache.resolve(LIB)).stream()
        .noneMatch(jar -> isStray(jar) || jar.toFile().lastModified() > made);
  }

  private boolean isStray(Path jar) {
    return !Files.exists(home.resolve("plugins").resolve(jar.getFileName()));
  }

  /** Each jar is replaced in one step, since other commands may be running from them. */
  private void fillClassPath(Path draft) throws IOException {
    Path lib = Files.createDirectories(cache.resolve(LIB));
    CommandLineJars.copy(home.resolve("plugins"), draft);
    for (Path jar : Folders.jars(draft)) {
      Files.move(jar, lib.resolve(jar.getFileName()), StandardCopyOption.ATOMIC_MOVE);
    }
    Folders.jars(lib).stream().filter(this::isStray).forEach(Folders::delete);
  }

  /** A JVM that cannot archive only starts more slowly, so failure is not reported. */
  private void archiveClasses(Path scratch) throws IOException, InterruptedException {
    Path loaded = scratch.resolve("classes.txt");
    Path archive = scratch.resolve(ARCHIVE);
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
      Files.move(archive, cache.resolve(ARCHIVE), StandardCopyOption.ATOMIC_MOVE);
    }
  }

  private boolean java(Path scratch, String... arguments) throws IOException, InterruptedException {
    var java =
        new ProcessBuilder(
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "-XX:+UseSerialGC",
            "-XX:TieredStopAtLevel=1",
            "-cp",
            cache.resolve(LIB) + File.separator + "*");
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
