package org.otolith.tests.runs;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.otolith.cli.internal.Main;

/** Starts the command line as a process of its own, on this test's class path. */
final class Launcher {
  private Launcher() {}

  /** Writes a script that stands in for {@code bin/otolith}. */
  static Path script(Path folder) throws IOException {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    Path script =
        Files.writeString(
            folder.resolve("otolith"),
            "#!/bin/sh\nexec '%s' -XX:+UseSerialGC -XX:TieredStopAtLevel=1 -XX:-UsePerfData -cp '%s' %s \"$@\"\n"
                .formatted(java, System.getProperty("java.class.path"), Main.class.getName()));
    assertTrue(script.toFile().setExecutable(true));
    return script;
  }

  /** Starts a program with its output going to a file. */
  static Process start(Path log, Object... command) throws IOException {
    return new ProcessBuilder(Stream.of(command).map(String::valueOf).toList())
        .redirectErrorStream(true)
        .redirectOutput(log.toFile())
        .start();
  }

  /** Waits until a condition holds. The limit only ends a test that would hang. */
  static void await(String what, Callable<Boolean> condition) throws Exception {
    long end = System.nanoTime() + TimeUnit.MINUTES.toNanos(5);
    while (!condition.call()) {
      assertTrue(System.nanoTime() < end, "waited in vain for " + what);
      Thread.sleep(10);
    }
  }
}
