package org.otolith.tests.kalman;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.otolith.tests.kalman.Fitting.assertRefused;
import static org.otolith.tests.kalman.Fitting.cells;
import static org.otolith.tests.kalman.Fitting.estimate;
import static org.otolith.tests.kalman.Fitting.rows;
import static org.otolith.tests.kalman.Fitting.write;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.QRDecomposition;
import org.apache.commons.math3.linear.RealMatrix;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.otolith.core.diagnostic.GreatCircle;
import org.otolith.core.figure.Finding;
import org.otolith.core.model.Model;
import org.otolith.core.run.Run;
import org.otolith.core.sampler.Estimate;
import org.otolith.core.sampler.Estimate.Row;
import org.otolith.graph.Rng;
import org.otolith.tests.Checkout;
import org.otolith.tests.runs.Cli;

/** The Ricker model's options and tables, on three of the simulated stocks. */
class RickerTest {
  private static final String HEADER = "stock,year_class,spawners,recruits";
  private static final Map<String, Double> VALUES =
      Map.of(
          "sigma_obs",
          0.3,
          "sigma_a",
          0.2,
          "phi_a",
          0.4,
          "theta_a",
          -0.35,
          "rho",
          0.45,
          "range",
          900.0);

  @TempDir Path folder;
  private List<String[]> stocks;
  private List<String[]> data;

  @BeforeEach
  void writeTables() {
    stocks = cells(Checkout.example("cod-productivity/stocks.csv")).subList(0, 3);
    data = new ArrayList<>(cells(Checkout.example("cod-productivity/recruitment.csv")));
    data.removeIf(row -> stock(row) < 0 || year(row) > 1995 || year(row) == 1980 + stock(row));
    write(folder.resolve("stocks.csv"), "stock,lat,lon,spr", stocks);
    write(folder.resolve("recruitment.csv"), HEADER, data);
  }

  @Test
  void everyCovarianceAndDynamicsGivesTheRestrictedLikelihood() {
    Map<String, ToDoubleBiFunction<Integer, Integer>> correlations =
        Map.of(
            "exchangeable", (j, k) -> 0.45,
            "exponential", (j, k) -> Math.exp(-distance(j, k) / 900),
            "gaussian",
                (j, k) -> Math.exp(-Math.pow(12_742 * Math.sin(distance(j, k) / 12_742) / 900, 2)));
    correlations.forEach(
        (covariance, correlation) -> {
          for (String dynamics : List.of("random-walk", "ar1", "ma1", "arma11")) {
            Model model =
                load(
                    "covarying-productivity",
                    "process.covariance=" + covariance,
                    "process.dynamics=" + dynamics);
            assertEquals(
                restricted(correlation, dynamics),
                Fitting.logLikelihood(model, this::value),
                1e-4,
                covariance + " " + dynamics);
          }
        });
  }

  @Test
  void aMovingAverageThatNoiseCouldExplainIsWarnedOf() {
    for (String dynamics : List.of("ma1", "arma11")) {
      String chosen = "process.dynamics=" + dynamics;
      Model free = load("varying-productivity", chosen);
      assertEquals(
          restricted((j, k) -> 0, dynamics), Fitting.logLikelihood(free, this::value), 1e-6);
      assertTrue(free.problems().toString().contains("cannot tell a moving average"));
      for (Model determined :
          List.of(
              load("varying-productivity", chosen, "priors.sigma_obs=0.2"),
              load("covarying-productivity", chosen),
              load("varying-density-dependence", chosen))) {
        assertFalse(determined.problems().toString().contains("cannot tell"));
      }
    }
  }

  /** Each stock has its own value of a parameter. */
  private double value(String name) {
    String[] parts = name.split("[\\[\\]]");
    return VALUES.get(parts[0])
        * (parts.length == 1 ? 1 : 1 + 0.5 * stock(new String[] {parts[1]}));
  }

  /**
   * The covariance of two stationary series with the same unit steps, as a sum over those steps.
   */
  private double sharedSteps(String dynamics, String stock, String other, int lag) {
    return IntStream.range(0, 200)
        .mapToDouble(age -> response(dynamics, stock, age + lag) * response(dynamics, other, age))
        .sum();
  }

  /** What is left of a unit step after so many years. */
  private double response(String dynamics, String stock, int age) {
    double phi = dynamics.startsWith("ar") ? value("phi_a[" + stock + "]") : 0;
    double theta = dynamics.contains("ma") ? value("theta_a[" + stock + "]") : 0;
    return age < 0 ? 0 : age == 0 ? 1 : (phi + theta) * Math.pow(phi, age - 1);
  }

  /** The likelihood of the contrasts that the flat first states leave, as one large regression. */
  private double restricted(ToDoubleBiFunction<Integer, Integer> correlation, String dynamics) {
    int n = data.size();
    RealMatrix design = MatrixUtils.createRealMatrix(n, 6);
    RealMatrix covariance = MatrixUtils.createRealMatrix(n, n);
    Map<List<Object>, Double> byLag = new HashMap<>();
    double[] y = new double[n];
    for (int r = 0; r < n; r++) {
      String[] row = data.get(r);
      int j = stock(row);
      y[r] = Math.log(number(row, 3) * number(stocks.get(j), 3) / number(row, 2));
      design.setEntry(r, j, 1);
      design.setEntry(r, 3 + j, -number(row, 2));
      for (int c = 0; c < n; c++) {
        String[] other = data.get(c);
        double steps =
            value("sigma_a[" + row[0] + "]")
                * value("sigma_a[" + other[0] + "]")
                * (j == stock(other) ? 1 : correlation.applyAsDouble(j, stock(other)));
        int lag = year(row) - year(other);
        double shared =
            !"random-walk".equals(dynamics)
                ? byLag.computeIfAbsent(
                    List.of(row[0], other[0], lag),
                    key -> sharedSteps(dynamics, row[0], other[0], lag))
                : Math.min(year(row), year(other)) - 1950;
        covariance.setEntry(
            r, c, steps * shared + (r == c ? Math.pow(value("sigma_obs[" + row[0] + "]"), 2) : 0));
      }
    }
    RealMatrix contrasts =
        new QRDecomposition(design).getQ().getSubMatrix(0, n - 1, 6, n - 1).transpose();
    double volume =
        Math.log(new LUDecomposition(design.transpose().multiply(design)).getDeterminant()) / 2;
    return Fitting.logDensity(
            contrasts.operate(y), contrasts.multiply(covariance).multiply(contrasts.transpose()))
        - volume;
  }

  @Test
  void unitsChangeOnlyBetaAndTheDiffuseConstant() {
    for (String structure : List.of("varying-both", "covarying-productivity")) {
      write(folder.resolve("recruitment.csv"), HEADER, data);
      Estimate plain = estimate(load(structure));
      for (double unit : new double[] {1e-8, 1e8}) {
        write(
            folder.resolve("recruitment.csv"),
            HEADER,
            data.stream()
                .map(
                    row ->
                        new String[] {
                          row[0],
                          row[1],
                          Double.toString(number(row, 2) * unit),
                          Double.toString(number(row, 3) * unit)
                        })
                .toList());
        Estimate scaled = estimate(load(structure));
        assertEquals(
            plain.optimum().logLikelihood() - 3 * Math.log(unit),
            scaled.optimum().logLikelihood(),
            1e-6);
        for (Row row : plain.rows()) {
          Row same = rows(scaled).get(row.variable());
          double factor = row.variable().contains("beta") ? unit : 1;
          double tolerance = Double.isNaN(row.se()) ? 1e-6 : 0.01 * row.se();
          assertEquals(row.estimate(), same.estimate() * factor, tolerance, row.variable());
          assertEquals(row.se(), same.se() * factor, tolerance, row.variable());
        }
      }
    }
  }

  @Test
  void theOrderOfRowsChangesNothing() {
    List<Row> expected = estimate(load("covarying-productivity")).rows();
    Collections.reverse(data);
    write(folder.resolve("recruitment.csv"), HEADER, data);
    write(
        folder.resolve("stocks.csv"),
        "stock,lat,lon,spr",
        List.of(stocks.get(2), stocks.get(0), stocks.get(1)));
    assertEquals(expected, estimate(load("covarying-productivity")).rows());
  }

  @Test
  void recruitsGivenByYearAreMovedBackToTheirYearClass() {
    double expected = Fitting.logLikelihood(load("varying-productivity"), this::value);
    List<String[]> byYear = new ArrayList<>();
    for (int j = 0; j < 3; j++) {
      for (int year = 1950; year < 2000; year++) {
        byYear.add(
            new String[] {
              stocks.get(j)[0],
              Integer.toString(year),
              cell(j, year, 2),
              cell(j, year - (j == 0 ? 3 : 1), 3)
            });
      }
    }
    write(folder.resolve("recruitment.csv"), "stock,year,spawners,recruits", byYear);
    assertRefused("need the age at recruitment", () -> load("varying-productivity"));
    write(
        folder.resolve("stocks.csv"),
        "stock,spr,recruitment_age",
        stocks.stream()
            .map(row -> new String[] {row[0], row[3], stock(row) == 0 ? "3" : ""})
            .toList());
    assertEquals(
        expected,
        Fitting.logLikelihood(
            load("varying-productivity", "process.recruitment-age=1"), this::value),
        1e-9);
  }

  @Test
  void firstStatesWithAPriorAreNotDiffuseAndVariancesMayBeZero() {
    Estimate fit =
        estimate(load("varying-productivity", "priors.a_first=normal(2, 1)", "priors.sigma_obs=0"));
    assertEquals(3, fit.optimum().diffuseStates());
    assertEquals(3, fit.optimum().parameters());
    assertEquals(
        estimate(load("invariant")).optimum().logLikelihood(),
        estimate(load("varying-productivity", "priors.sigma_a=0")).optimum().logLikelihood(),
        1e-8);
  }

  @Test
  void aCovariateTakesUpWhatItAddsToProductivity() {
    write(
        folder.resolve("heat.csv"),
        "year_class,heat",
        IntStream.range(1950, 2000)
            .mapToObj(
                year -> new String[] {Integer.toString(year), Double.toString(Math.cos(year))})
            .toList());
    String covariate =
        "covariates=[{name: heat, data: heat.csv, affects: productivity, standardise: false}]";
    Estimate before = estimate(load("varying-productivity", covariate));
    data.forEach(
        row -> row[3] = Double.toString(number(row, 3) * Math.exp(0.7 * Math.cos(year(row)))));
    write(folder.resolve("recruitment.csv"), HEADER, data);
    Estimate after = estimate(load("varying-productivity", covariate));
    assertEquals(
        rows(before).get("effect_heat").estimate() + 0.7,
        rows(after).get("effect_heat").estimate(),
        1e-4);
    assertEquals(before.optimum().logLikelihood(), after.optimum().logLikelihood(), 1e-6);
  }

  @Test
  void badTablesAreRefusedWithTheirLine() {
    assertRefused(
        "student_t_weight",
        () -> estimate(load("varying-productivity", "process.process-noise=student-t")));
    write(
        folder.resolve("recruitment.csv"),
        HEADER + "\nWBAL,1970,5,6\nWBAL,1970,4,7\nWBAL,1971,-9,7");
    assertRefused("recruitment.csv:3", () -> load("invariant"));
    assertRefused("spawners -9 is not positive", () -> load("invariant"));
    write(
        folder.resolve("recruitment.csv"),
        HEADER + "\nWBAL,1970,5,6\nWBAL,1971,0,7\nWBAL,1972,3,7");
    assertRefused("no stock has spawners and recruits for 3", () -> load("invariant"));
    write(
        folder.resolve("recruitment.csv"),
        HEADER + "\nWBAL,1970,5,6\nWBAL,1971,5,7\nWBAL,1972,5,8");
    assertRefused("do not determine the diffuse", () -> estimate(load("invariant")));
  }

  @Test
  void theStaticCheckFiresOnDriftAndIsQuietWithout() {

    Rng random = Rng.of(1);
    data.forEach(
        row -> row[3] = Double.toString(number(row, 2) * Math.exp(0.3 * random.nextGaussian())));
    write(folder.resolve("recruitment.csv"), HEADER, data);
    assertEquals(Finding.Level.PASS, staticFinding("steady").level());
    data.forEach(
        row -> row[3] = Double.toString(number(row, 3) * Math.exp(Math.sin(year(row) / 3.0))));
    write(folder.resolve("recruitment.csv"), HEADER, data);
    assertEquals(Finding.Level.WARNING, staticFinding("drifting").level());
  }

  private Finding staticFinding(String name) {
    return Fitting.exhibits(fit("invariant", name), "ricker-static").stream()
        .filter(Finding.class::isInstance)
        .map(Finding.class::cast)
        .findFirst()
        .orElseThrow();
  }

  @Test
  void aJointFitHasItsFigures() {
    Run run = fit("covarying-productivity", "joint");
    assertEquals(5, Fitting.exhibits(run, "ricker-productivity").size());
    assertEquals(3, Fitting.exhibits(run, "ricker-synchrony").size());
  }

  @Test
  @Tag("long")
  void studentTNoiseShrugsOffAnOutlier() {
    String[] outlier = data.get(10);
    String name = "a[" + outlier[0] + "," + outlier[1] + "]";
    double clean =
        fit("varying-productivity", "clean", "--sampler", "nuts").summary().get(name).mean();
    outlier[3] = Double.toString(number(outlier, 3) * 200);
    write(folder.resolve("recruitment.csv"), HEADER, data);
    Run robust =
        fit(
            "varying-productivity",
            "robust",
            "--sampler",
            "nuts",
            "--set",
            "process.observation-noise=student-t");
    assertTrue(Math.abs(robust.summary().get(name).mean() - clean) < 0.25);
  }

  private Run fit(String structure, String name, String... options) {
    List<Object> arguments =
        new ArrayList<>(
            List.of("fit", example(structure), "--data", folder, "--out", folder.resolve(name)));
    arguments.addAll(List.of(options));
    Cli.run(arguments.toArray()).expect(0);
    return Run.open(folder.resolve(name));
  }

  private Model load(String structure, String... overrides) {
    return Fitting.load(example(structure), folder, overrides);
  }

  static Path example(String structure) {
    return Checkout.example("cod-productivity/" + structure + ".yaml");
  }

  private String cell(int stock, int year, int column) {
    return data.stream()
        .filter(row -> stock(row) == stock && year(row) == year)
        .map(row -> row[column])
        .findFirst()
        .orElse("");
  }

  private double distance(int j, int k) {
    return GreatCircle.kilometres(
        number(stocks.get(j), 1),
        number(stocks.get(j), 2),
        number(stocks.get(k), 1),
        number(stocks.get(k), 2));
  }

  private int stock(String[] row) {
    return stocks.stream().map(one -> one[0]).toList().indexOf(row[0]);
  }

  private static int year(String[] row) {
    return Integer.parseInt(row[1]);
  }

  private static double number(String[] row, int column) {
    return Double.parseDouble(row[column]);
  }
}
