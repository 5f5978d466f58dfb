package org.otolith.tests.checks;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.otolith.core.diagnostic.Diagnosis;
import org.otolith.core.figure.Exhibit;
import org.otolith.core.figure.Finding;
import org.otolith.core.figure.ResultTable;
import org.otolith.core.fit.FitRequest;
import org.otolith.core.fit.Fits;
import org.otolith.core.plugin.Plugins;
import org.otolith.core.run.Monitor;
import org.otolith.core.run.Run;
import org.otolith.tests.runs.Cli;

/** Makes small runs, and reads what the checks say of them. */
final class Checks {

  private Checks() {}

  static Run fit(FitRequest request) {
    return Fits.fit(request.withSeed(1).withoutCsvDraws(), Monitor.NONE);
  }

  /** Fits a BUGS model whose data are y and its length n. */
  static Run bugs(Path parent, String model, double[] y, Object... options) throws IOException {
    Path folder = Files.createTempDirectory(parent, "bugs");
    String values = Arrays.stream(y).mapToObj(Double::toString).collect(Collectors.joining(","));
    Path data =
        Files.writeString(
            folder.resolve("data.R"), "n <- " + y.length + "\ny <- c(" + values + ")\n");
    Path file = Files.writeString(folder.resolve("model.bug"), "model {\n" + model + "\n}\n");
    Path out = folder.resolve("run");
    Object[] command = {"bugs", file, "--data", data, "--out", out, "--seed", 1, "--draws", 500};
    Object[] all = Arrays.copyOf(command, command.length + options.length);
    System.arraycopy(options, 0, all, command.length, options.length);
    Cli.run(all).expect(0, 3);
    return Run.open(out);
  }

  /** Writes a local level model of a series from 1951 on, in which NaN is a year without data. */
  static Path localLevel(Path folder, double[] series) throws IOException {
    StringBuilder table = new StringBuilder("year,level\n");
    for (int t = 0; t < series.length; t++) {
      table.append(Double.isNaN(series[t]) ? "" : 1951 + t + "," + series[t] + "\n");
    }
    Files.createDirectories(folder);
    Files.writeString(folder.resolve("series.csv"), table);
    return Files.writeString(
        folder.resolve("model.yaml"),
        """
        otolith: 1
        process: {type: autoregressive, data: series.csv, value: level, first-state: diffuse}
        priors: {u: 0}
        sampler: {type: kalman}
        """);
  }

  static double[] normal(int n, long seed) {
    Random random = new Random(seed);
    return random.doubles(n).map(any -> random.nextGaussian()).toArray();
  }

  /** A random walk with steps of sd 0.5, observed with an error of sd 1. */
  static double[] noisyWalk(int n, long seed) {
    double[] steps = normal(n, seed);
    double[] series = normal(n, seed + 1000);
    double level = 10;
    for (int t = 0; t < n; t++) {
      level += 0.5 * steps[t];
      series[t] += level;
    }
    return series;
  }

  static <T extends Exhibit> List<T> exhibits(Run run, String id, Class<T> kind) {
    return Diagnosis.of(run, Plugins.installed()).stream()
        .filter(diagnosis -> diagnosis.contribution().id().equals(id))
        .flatMap(diagnosis -> diagnosis.compute().stream())
        .filter(kind::isInstance)
        .map(kind::cast)
        .toList();
  }

  /** A number in the first row of a check's first table. */
  static double cell(Run run, String id, String column) {
    return cell(exhibits(run, id, ResultTable.class).get(0), 0, column);
  }

  static double cell(ResultTable table, int row, String column) {
    return ((Number) table.rows().get(row).cells().get(table.columns().indexOf(column)))
        .doubleValue();
  }

  static void assertQuiet(Run run, String... ids) {
    for (String id : ids) {
      List<Finding> findings = exhibits(run, id, Finding.class);
      assertFalse(findings.isEmpty(), id + " said nothing");
      assertTrue(
          findings.stream().allMatch(one -> one.level() == Finding.Level.PASS), findings::toString);
    }
  }

  static void assertSays(Run run, String id, Finding.Level level, String words) {
    List<Finding> findings = exhibits(run, id, Finding.class);
    assertTrue(
        findings.stream().anyMatch(one -> one.level() == level && one.text().contains(words)),
        () -> "no " + level + " with '" + words + "' in " + findings);
  }
}
