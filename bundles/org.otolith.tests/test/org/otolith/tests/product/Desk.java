package org.otolith.tests.product;

import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assertions.fail;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.otolith.tests.Checkout;
import org.otolith.tests.runs.Cli;

/** A user's folder, with plug-ins of its own, in which real processes are run. */
record Desk(Path folder) {
  /** Shared between tests, since preparing it takes seconds. */
  private static final Path CACHE =
      Checkout.root().resolve("bundles/org.otolith.tests/target/cache");

  Path plugins() {
    return folder.resolve("own plug-ins");
  }

  /** Runs the built product. */
  Cli otolith(Object... arguments) {
    return otolithIn(folder, arguments);
  }

  Cli otolithIn(Path where, Object... arguments) {
    List<Object> command = new ArrayList<>(List.of(arguments));
    command.add(0, Checkout.product().resolve("bin/otolith"));
    return runIn(where, command.toArray());
  }

  /** Runs any program, in the C locale of a cluster's batch job. */
  Cli runIn(Path where, Object... command) {
    try {
      Path out = Files.createTempFile(folder, "out", ".txt");
      Path err = Files.createTempFile(folder, "err", ".txt");
      var builder = new ProcessBuilder(Stream.of(command).map(Object::toString).toList());
      builder.environment().put("LC_ALL", "C");
      builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
      builder.environment().put("OTOLITH_PLUGINS", plugins().toString());
      builder.environment().put("OTOLITH_CACHE", CACHE.toString());
      builder.directory(where.toFile()).redirectOutput(out.toFile()).redirectError(err.toFile());
      Process process = builder.start();
      if (!process.waitFor(15, TimeUnit.MINUTES)) {
        process.descendants().forEach(ProcessHandle::destroyForcibly);
        process.destroyForcibly();
        fail(builder.command() + " hangs");
      }
      return new Cli(process.exitValue(), Files.readString(out), Files.readString(err));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IllegalStateException(e);
    }
  }

  /** Copies a folder here, without what builds and fits have left in it. */
  Path copy(Path from, String name) throws IOException {
    Path to = folder.resolve(name);
    try (var paths = Files.walk(from)) {
      for (Path path : paths.toList()) {
        String relative = from.relativize(path).toString();
        if (!relative.matches("(.*/)?(target|runs)(/.*)?")) {
          Files.copy(path, to.resolve(relative), StandardCopyOption.COPY_ATTRIBUTES);
        }
      }
    }
    return to;
  }

  /** The one file in a folder whose name matches a glob. */
  static Path find(Path folder, String glob) throws IOException {
    try (var matches = Files.newDirectoryStream(folder, glob)) {
      return matches.iterator().next();
    }
  }

  static void assertHas(String text, String... parts) {
    for (String part : parts) {
      assertTrue(text.contains(part), () -> "no `" + part + "` in:\n" + text);
    }
  }
}
