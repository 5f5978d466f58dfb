package org.otolith.tests.kalman;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.otolith.tests.kalman.Fitting.assertRefused;
import static org.otolith.tests.kalman.Fitting.estimate;
import static org.otolith.tests.kalman.Fitting.rows;
import static org.otolith.tests.kalman.Fitting.write;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.otolith.core.model.Model;
import org.otolith.core.run.Run;
import org.otolith.core.sampler.Estimate;
import org.otolith.core.sampler.Estimate.Row;
import org.otolith.graph.Rng;
import org.otolith.tests.Checkout;
import org.otolith.tests.runs.Cli;

/** The autoregressive model against published fits, R's arima, and a dense likelihood. */
class AutoregressiveTest {
  private static final String SEALS =
      """
      process:
        type: autoregressive
        data: {file: harborSealWA.csv, where: {series: "SJF, SJI, EBays, PSnd"}}
        first-state: estimated
      """;

  private static final String PAIR =
      "process: {type: autoregressive, data: pair.csv, value: [prey, predator], interaction: free, covariance: exchangeable}";

  @TempDir Path folder;

  @Test
  void theNileMatchesKfas() {
    Estimate fit = estimate(nile(Checkout.example("nile"), "sampler.conditional-errors=true"));
    assertEquals(-632.5456, fit.optimum().logLikelihood(), 1e-4);
    assertEquals(1469.163, Math.pow(rows(fit).get("sigma_x[flow]").estimate(), 2), 0.1);
    assertEquals(15_098.65, Math.pow(rows(fit).get("sigma_obs[flow]").estimate(), 2), 0.5);
  }

  /** R 4.2: arima(Nile, c(1, 0, 0), method = "ML"). */
  @Test
  void anExactlyObservedStationarySeriesMatchesArima() {
    for (String interaction : List.of("diagonal", "free")) {
      Estimate fit =
          estimate(
              nile(
                  Checkout.example("nile"),
                  "process.interaction=" + interaction,
                  "process.first-state=stationary",
                  "priors.u=normal(0, 1)",
                  "priors.sigma_obs=0"));
      Row b = rows(fit).get("free".equals(interaction) ? "B[flow,flow]" : "B[flow]");
      assertEquals(-639.952159, fit.optimum().logLikelihood(), 1e-5);
      assertEquals(0.50627, b.estimate(), 1e-4);
      assertEquals(0.08665, b.se(), 1e-4);
      assertEquals(919.564, rows(fit).get("u[flow]").estimate() / (1 - b.estimate()), 0.01);
    }
  }

  @Test
  void aHighLevelLeavesThePersistenceAsItWas() {
    write(
        folder.resolve("nile.csv"),
        "year,flow",
        Fitting.cells(Checkout.example("nile/nile.csv")).stream()
            .map(row -> new String[] {row[0], Double.toString(1e6 + Double.parseDouble(row[1]))})
            .toList());
    Row b =
        rows(estimate(
                nile(
                    folder,
                    "process.interaction=diagonal",
                    "process.first-state=stationary",
                    "priors.u=normal(0, 1)",
                    "priors.sigma_obs=0")))
            .get("B[flow]");
    assertEquals(0.50627, b.estimate(), 1e-3);
    assertEquals(0.08665, b.se(), 1e-3);
  }

  @Test
  void unitsScaleEveryEstimateAndNothingElse() {
    String[] options = {"process.first-state=estimated", "priors.u=normal(0, 1)"};
    Estimate plain = estimate(nile(Checkout.example("nile"), options));
    for (double unit : new double[] {1e-8, 1e8}) {
      write(
          folder.resolve("nile.csv"),
          "year,flow",
          Fitting.cells(Checkout.example("nile/nile.csv")).stream()
              .map(row -> new String[] {row[0], Double.toString(unit * Double.parseDouble(row[1]))})
              .toList());
      Estimate scaled = estimate(nile(folder, options));
      assertEquals(
          plain.optimum().logLikelihood() - 100 * Math.log(unit),
          scaled.optimum().logLikelihood(),
          1e-6);
      for (Row row : plain.rows()) {
        assertEquals(
            row.estimate(), rows(scaled).get(row.variable()).estimate() / unit, 1e-3 * row.se());
        assertEquals(row.se(), rows(scaled).get(row.variable()).se() / unit, 1e-3 * row.se());
      }
    }
  }

  @Test
  void harbourSealsMatchOrBetterMarss() {
    Estimate common = classic(SEALS, "process.common-state=true");
    assertReaches(21.62931, -19.02786, common);
    assertEquals(0.79583 - 0.27528, rows(common).get("offset[SJI]").estimate(), 0.01);
    assertEquals(0.05537, rows(common).get("u[common]").estimate(), 0.001);
    String[] shared = {"priors.u=shared", "priors.sigma_x=shared"};
    assertAicc(-22.20194, classic(SEALS, shared));
    assertAicc(-41.00511, classic(SEALS, shared[0], shared[1], "process.covariance=exchangeable"));
  }

  @Test
  void salmonSurvivalMatchesOrBettersMarss() {
    Estimate fit =
        classic(
            """
            process: {type: autoregressive, data: SalmonSurvCUI.csv, value: logit.s, first-state: estimated, varying-effects: [cui]}
            covariates:
              - {name: cui, data: SalmonSurvCUI.csv, column: CUI.apr, affects: observation}
            priors: {u: 0}
            """);
    assertReaches(-40.03813, 91.74293, fit);
    assertEquals(-0.05388, rows(fit).get("effect_cui").estimate(), 0.02);
  }

  private static void assertReaches(double logLikelihood, double aicc, Estimate fit) {
    double gain = fit.optimum().logLikelihood() - logLikelihood;
    assertTrue(gain > -0.01 && gain < 0.1, "gain " + gain);
    assertEquals(aicc - 2 * gain, fit.optimum().aicc(), 1e-3);
  }

  private static void assertAicc(double published, Estimate fit) {
    assertTrue(fit.optimum().aicc() < published + 0.02, "AICc " + fit.optimum().aicc());
  }

  @Test
  void interactingStationarySeriesHaveTheDenseLikelihood() {
    double[] y = writePair(12);
    Map<String, Double> values =
        Map.of(
            "B[prey,prey]",
            0.7,
            "B[prey,predator]",
            -0.4,
            "B[predator,prey]",
            0.3,
            "B[predator,predator]",
            0.5,
            "rho",
            -0.3);
    RealMatrix b = MatrixUtils.createRealMatrix(new double[][] {{0.7, -0.4}, {0.3, 0.5}});
    RealMatrix q =
        MatrixUtils.createRealMatrix(new double[][] {{1, -0.3}, {-0.3, 1}}).scalarMultiply(0.36);
    RealMatrix settled = q;
    for (int year = 0; year < 500; year++) {
      settled = b.multiply(settled).multiply(b.transpose()).add(q);
    }
    double[] mean =
        MatrixUtils.inverse(MatrixUtils.createRealIdentityMatrix(2).subtract(b))
            .operate(new double[] {0.6, 0.6});
    RealMatrix covariance = MatrixUtils.createRealMatrix(24, 24);
    for (int t = 0; t < 12; t++) {
      for (int s = 0; s <= t; s++) {
        RealMatrix block = b.power(t - s).multiply(settled);
        covariance.setSubMatrix(block.getData(), 2 * t, 2 * s);
        covariance.setSubMatrix(block.transpose().getData(), 2 * s, 2 * t);
      }
    }
    for (int i = 0; i < y.length; i++) {
      y[i] -= mean[i % 2];
      covariance.addToEntry(i, i, 0.36);
    }
    Model model = Fitting.load(specification(PAIR), folder);
    assertEquals(
        Fitting.logDensity(y, covariance),
        Fitting.logLikelihood(model, name -> values.getOrDefault(name, 0.6)),
        1e-6);
  }

  @Test
  void aFreeInteractionIsRecoveredAndDrawn() {
    writePair(150);
    Cli.run("fit", specification(PAIR), "--sampler", "kalman", "--out", folder.resolve("run"))
        .expect(0);
    Run run = Run.open(folder.resolve("run"));
    Row effect = run.estimates().get("B[prey,predator]");
    assertEquals(-0.4, effect.estimate(), 3 * effect.se());
    assertTrue(effect.upper() < 0);
    assertEquals(4, Fitting.exhibits(run, "autoregressive-states").size());
  }

  @Test
  void anyObservationModelCanWatchTheState() {
    write(
        folder.resolve("counts.csv"),
        "year,count",
        Fitting.cells(Checkout.example("nile/nile.csv")).stream()
            .map(
                row ->
                    new String[] {
                      row[0], Double.toString(Math.exp(Double.parseDouble(row[1]) / 100))
                    })
            .toList());
    Path specification =
        specification(
            """
            process: autoregressive
            observations:
              - {type: lognormal, observes: abundance, data: counts.csv, value: count}
            priors: {u: 0}
            """);
    assertEquals(
        0.3833,
        rows(estimate(Fitting.load(specification, folder))).get("sigma_x[common]").estimate(),
        1e-3);
  }

  @Test
  void mistakesAreNamed() {
    Path nile = Checkout.example("nile");
    assertRefused(
        "a random walk has no stationary", () -> nile(nile, "process.first-state=stationary"));
    assertRefused("there is no series", () -> nile(nile, "process.states.flwo=river"));
    assertRefused("no covariate", () -> nile(nile, "process.varying-effects=[rain]"));
    write(folder.resolve("nile.csv"), "year,flow\n1880,3\n1881,4\n1880,5");
    assertRefused("another value for this year on line 2", () -> nile(folder));
    assertEquals(3, nile(folder, "process.replicates=true").data().size());
    writePair(5);
    assertRefused(
        "say with `value`",
        () ->
            Fitting.load(specification("process: {type: autoregressive, data: pair.csv}"), folder));
  }

  /** Writes a simulated prey and predator, and gives their values year by year. */
  private double[] writePair(int years) {
    Rng random = Rng.of(4);
    double[] y = new double[2 * years];
    List<String[]> rows = new ArrayList<>();
    double prey = 0;
    double predator = 0;
    for (int t = 0; t < years; t++) {
      double before = prey;
      prey = 1 + 0.7 * before - 0.4 * predator + 0.5 * random.nextGaussian();
      predator = 0.3 * before + 0.5 * predator + 0.5 * random.nextGaussian();
      y[2 * t] = prey + 0.2 * random.nextGaussian();
      y[2 * t + 1] = predator + 0.2 * random.nextGaussian();
      rows.add(
          new String[] {
            Integer.toString(1850 + t), Double.toString(y[2 * t]), Double.toString(y[2 * t + 1])
          });
    }
    write(folder.resolve("pair.csv"), "year,prey,predator", rows);
    return y;
  }

  private static Model nile(Path data, String... overrides) {
    return Fitting.load(Checkout.example("nile/model.yaml"), data, overrides);
  }

  private Estimate classic(String text, String... overrides) {
    return estimate(
        Fitting.load(specification(text), Checkout.shared("data/real/classics"), overrides));
  }

  private Path specification(String text) {
    return write(folder.resolve("model.yaml"), "otolith: 1\n" + text);
  }
}
