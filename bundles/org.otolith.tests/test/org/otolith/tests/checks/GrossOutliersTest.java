package org.otolith.tests.checks;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.otolith.core.figure.Finding;
import org.otolith.core.fit.FitRequest;
import org.otolith.core.run.Run;
import org.otolith.tests.Checkout;
import org.otolith.tests.models.Project;
import org.otolith.tests.runs.Cli;

/** A mistyped value is named, with its file and line, and its innocent neighbours are not. */
class GrossOutliersTest {
  private static final String ID = "gross-outliers";

  @TempDir Path folder;

  private static List<String> warnings(Run run) {
    return Checks.exhibits(run, ID, Finding.class).stream()
        .filter(one -> one.level() == Finding.Level.WARNING)
        .map(Finding::text)
        .toList();
  }

  private static void assertNames(Run run, String... places) {
    List<String> warnings = warnings(run);
    assertEquals(places.length, warnings.size(), warnings::toString);
    for (String place : places) {
      assertTrue(warnings.toString().contains("(" + place + ")"), warnings::toString);
    }
  }

  @Test
  void twoSlipsInASeriesAreNamedUnderEverySamplerAndOnTheTerminal() throws IOException {
    double[] series = Checks.noisyWalk(50, 3);
    series[10] *= 10;
    series[30] *= 10;
    Path specification = Checks.localLevel(folder, series);
    for (String sampler : List.of("kalman", "laplace", "nuts")) {
      Path out = folder.resolve(sampler);
      Cli terminal =
          Cli.run("fit", specification, "--sampler", sampler, "--draws", 200, "--out", out)
              .expect(0, 3);
      assertNames(Run.open(out), "series.csv, line 12", "series.csv, line 32");
      assertTrue(
          terminal.err().contains("warning: An outlier: y[level,1961] (series.csv, line 12)"),
          terminal::toString);
    }
  }

  @Test
  void goodSeriesAreLeftInPeace() throws IOException {
    for (int seed = 1; seed <= 10; seed++) {
      Path specification =
          Checks.localLevel(folder.resolve("s" + seed), Checks.noisyWalk(40, seed));
      Checks.assertQuiet(Checks.fit(FitRequest.of(specification, folder.resolve("r" + seed))), ID);
    }
  }

  /** Two stations count a population whose logarithm walks, which no filter can follow. */
  private Path counts(int mistypedYear) {
    Random random = new Random(5);
    StringBuilder table = new StringBuilder("year,station,count\n");
    double level = 5;
    for (int year = 1981; year <= 2010; year++) {
      level += 0.15 * random.nextGaussian();
      for (String station : List.of("east", "west")) {
        long count = Math.round(Math.exp(level + 0.2 * random.nextGaussian()));
        table.append(
            Project.line(
                year, station, count * (year == mistypedYear && "east".equals(station) ? 10 : 1)));
      }
    }
    return new Project(folder)
        .with("counts.csv", table)
        .with(
            "model.bug",
"""
model {
  step ~ dunif(0, 2)
  size ~ dunif(1, 200)
  level[1] ~ dnorm(5, 0.1)
  for (t in 2:30) { level[t] ~ dnorm(level[t - 1], 1 / (step * step)) }
  for (i in 1:60) { count[i] ~ dnegbin(size / (size + exp(level[year[i] - 1980])), size) }
}
""")
        .folder();
  }

  @Test
  void aMistypedCountIsNamedWhereThereIsNoFilter() {
    for (int year : List.of(0, 1995)) {
      counts(year);
      for (String sampler : List.of("laplace", "nuts")) {
        Path out = folder.resolve(sampler + year);
        Cli.run(
                "bugs",
                folder.resolve("model.bug"),
                "--data",
                folder.resolve("counts.csv"),
                "--sampler",
                sampler,
                "--draws",
                200,
                "--chains",
                2,
                "--out",
                out)
            .expect(0, 3);
        assertNames(
            Run.open(out), year == 0 ? new String[0] : new String[] {"counts.csv, line 30"});
      }
    }
  }

  @Test
  @Tag("long")
  void aHaddockLandingTypedTenTimesTooLargeIsNamed() throws IOException {
    Path example = Checkout.example("haddock");
    try (var files = Files.list(example)) {
      for (Path file : files.toList()) {
        Files.copy(file, folder.resolve(file.getFileName()));
      }
    }
    new Project(folder).edit("landings.csv", text -> text.replace("2000,5,51220", "2000,5,512200"));
    assertNames(
        Checks.fit(FitRequest.of(folder.resolve("model.yaml"), folder.resolve("run"))),
        "landings.csv, line 244");
  }
}
