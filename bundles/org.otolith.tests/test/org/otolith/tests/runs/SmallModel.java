package org.otolith.tests.runs;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Stream;
import org.otolith.core.run.Run;

/** A model that fits in a moment: one stage of a few simulated year classes, and the next. */
public final class SmallModel {
  private SmallModel() {}

  /** Writes the specification and its table into a folder, and returns the specification. */
  public static Path in(Path folder) throws IOException {
    Random random = new Random(5);
    StringBuilder table = new StringBuilder("year_class,stage,abundance,size\n");
    for (int year = 1991; year <= 2010; year++) {
      double abundance = 0;
      for (String stage : List.of("larva", "småfisk")) {
        abundance = 0.6 * abundance + random.nextGaussian();
        double size = Math.exp(1 + 0.2 * random.nextGaussian());
        table.append(
            String.format(
                Locale.ROOT, "%d,%s,%.1f,%.3f\n", year, stage, 1000 * Math.exp(abundance), size));
      }
    }
    Files.createDirectories(folder);
    Files.writeString(folder.resolve("year-classes.csv"), table);
    return Files.writeString(
        folder.resolve("model.yaml"),
        """
        otolith: 1
        title: Two stages of simulated year classes
        process:
          type: early-life
          data: year-classes.csv
        """);
  }

  /** Fails unless two runs have the same summary and draws, byte for byte. */
  public static void assertSameResults(Path expected, Path actual) throws IOException {
    List<String> files = new ArrayList<>(List.of("summary.csv"));
    for (int chain = 1; chain <= Run.open(expected).info().recipe().chains(); chain++) {
      files.add("draws/chain-" + chain + ".csv");
    }
    for (String file : files) {
      assertEquals(-1, Files.mismatch(expected.resolve(file), actual.resolve(file)), file);
    }
    assertEquals(Run.open(expected).verdict(), Run.open(actual).verdict());
  }

  /** Copies a folder with all that it holds. */
  public static Path copy(Path from, Path to) throws IOException {
    try (Stream<Path> paths = Files.walk(from)) {
      for (Path path : paths.toList()) {
        Files.copy(path, to.resolve(from.relativize(path).toString()));
      }
    }
    return to;
  }
}
