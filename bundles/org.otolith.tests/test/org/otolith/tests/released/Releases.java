package org.otolith.tests.released;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import org.osgi.framework.Version;
import org.otolith.tests.Checkout;
import org.otolith.tests.architecture.Bundle;

/** What was kept of each release, in a folder named by its version. Those files never change. */
public final class Releases {
  private static final Path FOLDER = Checkout.root().resolve("bundles/org.otolith.tests/released");

  private Releases() {}

  /** The folder of each release, from the oldest to the newest. */
  public static List<Path> all() {
    try (var folders = Files.list(FOLDER)) {
      return folders
          .filter(Files::isDirectory)
          .sorted(Comparator.comparing(folder -> new Version(folder.getFileName().toString())))
          .toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The version that the checkout builds, without its qualifier. */
  static Version next() {
    var core = new Bundle(Checkout.root().resolve("bundles/org.otolith.core"));
    return new Version(core.clauses("Bundle-Version").get(0).replace(".qualifier", ""));
  }

  /** One of the contracts of the newest release. */
  static Contract newest(String name) throws IOException {
    List<Path> all = all();
    return read(all.get(all.size() - 1), name);
  }

  /** Fails unless a contract keeps that of every release. */
  static void assertKept(String name, Contract now) throws IOException {
    assertFalse(all().isEmpty(), FOLDER + " holds no release");
    for (Path release : all()) {
      assertEquals(
          "",
          String.join("\n", now.breaksOf(read(release, name))),
          "this breaks what release " + release.getFileName() + " promised; see docs/releases.md");
    }
  }

  /** Fails unless one of the breaks that a guard found says this. */
  static void assertFound(String expected, List<String> breaks) {
    assertTrue(
        breaks.stream().anyMatch(found -> found.contains(expected)),
        () -> "no `" + expected + "` among " + breaks);
  }

  /** A text with one change, which must find its place. */
  static String changed(String text, String before, String after) {
    assertTrue(text.contains(before), () -> "no `" + before + "` to change");
    return text.replace(before, after);
  }

  private static Contract read(Path release, String name) throws IOException {
    String text = Files.readString(file(release, name));
    assertFalse(text.isBlank(), file(release, name) + " is empty");
    return Contract.parse(text);
  }

  static Path file(Path release, String name) {
    return release.resolve(name + ".txt");
  }
}
