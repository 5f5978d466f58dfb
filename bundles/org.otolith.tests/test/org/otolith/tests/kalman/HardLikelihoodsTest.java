package org.otolith.tests.kalman;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.otolith.core.run.Run;
import org.otolith.core.sampler.Estimate;
import org.otolith.tests.Checkout;
import org.otolith.tests.runs.Cli;

/** Likelihoods whose optimum is easily missed or misread. All the data are simulated. */
class HardLikelihoodsTest {
  private static final Path CASES =
      Checkout.root().resolve("bundles/org.otolith.tests/test/org/otolith/tests/kalman/cases");

  @TempDir Path folder;

  private Path specification(String process, String... more) {
    return Fitting.write(
        folder.resolve("model.yaml"),
        "otolith: 1\nprocess: {" + process + "}\nsampler: kalman\n" + String.join("\n", more));
  }

  private Estimate fit(String process, String... overrides) {
    return Fitting.estimate(Fitting.load(specification(process), CASES, overrides));
  }

  private Cli run(Object... command) {
    Stream<Object> where = Stream.of("--out", folder.resolve("run"), "--overwrite");
    return Cli.run(Stream.concat(Stream.of(command), where).toArray());
  }

  private double stored(String variable, int column) throws IOException {
    String prefix = (variable.contains(",") ? '"' + variable + '"' : variable) + ",";
    String line =
        Files.readAllLines(folder.resolve("run/summary.csv")).stream()
            .filter(one -> one.startsWith(prefix))
            .findAny()
            .orElseThrow();
    String cell = line.substring(prefix.length()).split(",")[column];
    return "NA".equals(cell) ? Double.NaN : Double.parseDouble(cell);
  }

  /** The expected values are from generalised least squares on a grid of persistences. */
  @ParameterizedTest
  @CsvSource({"accelerating.csv, 4.418, 1.206", "alternating.csv, 8.561, -0.960"})
  void anOptimumWithNoProcessNoiseAndAnotherPersistenceIsFound(
      String file, double best, double persistence) {
    Estimate fit =
        fit(
            "type: autoregressive, data: "
                + file
                + ", interaction: diagonal, first-state: estimated");
    assertEquals(best, fit.optimum().logLikelihood(), 0.001);
    assertEquals(persistence, Fitting.rows(fit).get("B[value]").estimate(), 0.001);
    assertEquals(0, Fitting.rows(fit).get("sigma_x[value]").estimate());
  }

  @ParameterizedTest
  @CsvSource({
    "0, stationary",
    "30, stationary",
    "-4e3, stationary",
    "6378137, stationary",
    "2e5, estimated",
    "6378137, diffuse"
  })
  void aConstantAddedToTheDataChangesOnlyTheLevel(double level, String first) {
    String process = "type: autoregressive, interaction: diagonal, first-state: " + first;
    Estimate plain = fit(process + ", data: level.csv, value: anomaly");
    List<String[]> shifted =
        Fitting.cells(CASES.resolve("level.csv")).stream()
            .map(row -> new String[] {row[0], "" + (Double.parseDouble(row[1]) + level)})
            .toList();
    Fitting.write(folder.resolve("shifted.csv"), "year,anomaly", shifted);
    Estimate fit =
        Fitting.estimate(Fitting.load(specification(process + ", data: shifted.csv"), folder));
    assertEquals(
        "stationary".equals(first) ? 163.401 : plain.optimum().logLikelihood(),
        fit.optimum().logLikelihood(),
        0.001);
    assertEquals(plain.notes(), fit.notes());
    for (String name : List.of("B[anomaly]", "sigma_x[anomaly]", "x[anomaly,1990]")) {
      Estimate.Row expected = Fitting.rows(plain).get(name);
      Estimate.Row found = Fitting.rows(fit).get(name);
      assertEquals(
          expected.estimate() + (name.startsWith("x") ? level : 0),
          found.estimate(),
          0.01 * expected.se(),
          name);
      assertEquals(expected.se(), found.se(), 0.01 * expected.se(), name);
    }
  }

  @Test
  void aStateThatDependsOnWhatTheDataLeaveOpenHasNoError() throws IOException {
    Path file = specification("type: autoregressive, data: one-value.csv, value: [north, south]");
    assertTrue(
        run("fit", file, "--data", CASES)
            .expect(0)
            .err()
            .contains("warning: The data do not determine"));
    assertEquals(Double.NaN, stored("x[south,2020]", 1));
    assertEquals(Double.NaN, stored("x[south,2020]", 2));
    assertTrue(stored("x[north,2020]", 1) > 0);
    String failure = run("fit", file, "--data", CASES, "--sampler", "laplace").expect(3).toString();
    assertTrue(
        failure.contains("not positive definite") && failure.contains("sigma_x[south]"), failure);
  }

  /** Each series' mean step has variance 0.09 / 14: the one-way model with a known variance. */
  @Test
  void aHierarchyInThePriorsIsIntegratedOut() throws IOException {
    Path file =
        specification(
            "type: autoregressive, data: trends.csv, value: [a, b, c, d, e]",
            "priors: {u: 'normal(mean_u, sd_u)', mean_u: 'normal(0, 1)', sd_u: half-normal(0.1), sigma_x: 0.3, sigma_obs: 0}");
    assertTrue(
        Cli.run("check", file, "--data", CASES)
            .expect(0)
            .out()
            .contains("integrated out: u (5 values)"));
    run("fit", file, "--data", CASES).expect(0);
    assertEquals(0.0496, stored("mean_u", 0), 1e-4);
    assertEquals(0.0378, stored("sd_u", 0), 1e-4);
    assertEquals(0.065, stored("u[b]", 0), 1e-3);
    run("fit", file, "--data", CASES, "--set", "sampler.maximise=[u]").expect(0);
    assertEquals(0.132, stored("u[b]", 0), 1e-3);
  }

  @Test
  void aPriorIsIgnoredWithAWarningOrKeptAsAPenalty() throws IOException {
    Path file =
        specification(
            "type: autoregressive, data: trends.csv, value: b",
            "priors: {u: 'normal(0, 0.05)', sigma_x: 0.3, sigma_obs: 0}");
    String warning = "warning: maximum likelihood ignores the prior that you gave for u[b]";
    assertTrue(Cli.run("check", file, "--data", CASES).expect(0).err().contains(warning));
    assertTrue(run("fit", file, "--data", CASES).expect(0).err().contains(warning));
    double meanStep = stored("u[b]", 0);
    double information = 14 / 0.09;
    for (String kept : List.of("u", "all")) {
      assertFalse(
          run("fit", file, "--data", CASES, "--set", "sampler.keep-priors=" + kept)
              .expect(0)
              .err()
              .contains("warning"));
      assertEquals(meanStep * information / (information + 400), stored("u[b]", 0), 1e-7);
      assertEquals(1 / Math.sqrt(information + 400), stored("u[b]", 1), 1e-7);
    }
    assertTrue(
        Cli.run("check", file, "--data", CASES, "--set", "sampler.keep-priors=U")
            .expect(2)
            .err()
            .contains("did you mean `u`?"));
  }

  @Test
  void aStandardDeviationNearZeroLeavesTheOtherParametersTheirErrors() {
    String process = "type: early-life, data: quiet-stage.csv, observation-error: known";
    Estimate fit = fit(process);
    assertFalse(fit.notes().toString().contains("flat"), fit.notes()::toString);
    Estimate quiet = fit(process, "priors.sigma_N[age1]=0");
    assertEquals(quiet.optimum().logLikelihood(), fit.optimum().logLikelihood(), 0.005);
    double se = Fitting.rows(quiet).get("a[age2]").se();
    assertEquals(se, Fitting.rows(fit).get("a[age2]").se(), 0.02 * se);
  }

  /**
   * With its errors known the drift has a normal likelihood, and a variance that of a chi-square.
   */
  @ParameterizedTest
  @ValueSource(strings = {"kalman", "laplace"})
  void aProfileGivesTheClosedFormsIntervalAndItsPartsAddUp(String sampler) {
    Path file =
        specification(
            "type: autoregressive, data: trends.csv, value: [a, b]",
            "priors: {u: shared, sigma_x: shared, sigma_obs: 0}");
    run("fit", file, "--data", CASES, "--sampler", sampler).expect(0);
    Estimate.Row drift = Run.open(folder.resolve("run")).estimates().get("u");
    double sd = Run.open(folder.resolve("run")).estimates().get("sigma_x").estimate();
    String[] interval = profile("u");
    double half = sd * Math.sqrt(Math.expm1(3.841459 / 28));
    assertEquals(drift.estimate() - half, Double.parseDouble(interval[2]), 1e-4 * half);
    assertEquals(drift.estimate() + half, Double.parseDouble(interval[3]), 1e-4 * half);
    List<String[]> rows = Fitting.cells(folder.resolve("u/profile.csv"));
    assertEquals(
        List.of("total", "a", "b", "first states and penalties"),
        rows.stream().limit(4).map(row -> row[1]).toList());
    assertEquals(
        Double.parseDouble(rows.get(0)[2]),
        Double.parseDouble(rows.get(1)[2]) + Double.parseDouble(rows.get(2)[2]),
        1e-6);
    for (String end : Arrays.copyOfRange(profile("sigma_x"), 2, 4)) {
      double ratio = Math.pow(sd / Double.parseDouble(end), 2);
      assertEquals(3.841459, 28 * (ratio - 1 - Math.log(ratio)), 1e-3);
    }
    assertTrue(
        Cli.run(
                "profile",
                folder.resolve("run"),
                "--parameter",
                "sigma",
                "--out",
                folder.resolve("none"))
            .expect(2)
            .err()
            .contains("They are u, sigma_x"));
  }

  private String[] profile(String parameter) {
    Cli.run(
            "profile",
            folder.resolve("run"),
            "--parameter",
            parameter,
            "--out",
            folder.resolve(parameter))
        .expect(0);
    return Fitting.cells(folder.resolve(parameter).resolve("interval.csv")).get(0);
  }

  /** The balanced one-way model has a closed form. */
  @ParameterizedTest
  @CsvSource({
    "centred.bug, kalman, starts=5", "noncentred.bug, kalman, starts=5",
    "centred.bug, laplace, use-filter=false", "noncentred.bug, laplace, use-filter=false"
  })
  void aRandomEffectIsIntegratedOutHoweverItIsWritten(String file, String sampler, String setting)
      throws IOException {
    String data = Files.readString(CASES.resolve("groups.R"));
    double[] y =
        Stream.of(
                data.substring(data.indexOf("c(", data.indexOf("y <-")) + 2)
                    .split("\\)")[0]
                    .split(","))
            .mapToDouble(Double::parseDouble)
            .toArray();
    double[] means = IntStream.range(0, 12).mapToDouble(g -> StatUtils.mean(y, 3 * g, 3)).toArray();
    double within =
        IntStream.range(0, 12).mapToDouble(g -> StatUtils.variance(y, 3 * g, 3)).sum() / 12;
    double between = StatUtils.populationVariance(means);
    run(
            "bugs",
            CASES.resolve(file),
            "--data",
            CASES.resolve("groups.R"),
            "--sampler",
            sampler,
            "--set",
            "sampler." + setting)
        .expect(0);
    assertEquals(
        -18 * Math.log(2 * Math.PI * Math.E) - 12 * Math.log(within) - 6 * Math.log(3 * between),
        Run.open(folder.resolve("run")).info().optimum().orElseThrow().logLikelihood(),
        1e-7);
    assertEquals(Math.sqrt(between - within / 3), stored("sd_b", 0), 1e-6);
    assertEquals(Math.sqrt(between / 12), stored("mu", 1), 1e-5);
  }
}
