package org.otolith.tests.checks;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.otolith.core.figure.Finding.Level.NOTE;
import static org.otolith.core.figure.Finding.Level.WARNING;
import static org.otolith.tests.checks.Checks.assertQuiet;
import static org.otolith.tests.checks.Checks.assertSays;
import static org.otolith.tests.checks.Checks.bugs;
import static org.otolith.tests.checks.Checks.normal;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.distribution.PoissonDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.otolith.core.figure.Finding;
import org.otolith.core.run.Run;

/** Each check fires on data that break its assumption, and stays quiet on data that meet it. */
class SimpleModelChecksTest {

  private static final String NORMAL =
      "mu ~ dnorm(0, 0.01)\n sigma ~ dunif(0, 20)\n"
          + "for (i in 1:n) { y[i] ~ dnorm(mu, 1 / sigma^2) }\n";
  private static final String POISSON =
      "rate ~ dgamma(1, 0.01)\n for (i in 1:n) { y[i] ~ dpois(rate) }";

  @TempDir Path folder;

  @Test
  void aTrueModelPassesEveryCheck() throws IOException {
    assertQuiet(
        bugs(folder, NORMAL, normal(80, 1)),
        "residuals",
        "predictive-checks",
        "traces",
        "gelman-rubin",
        "energy",
        "prior-posterior",
        "power-scaling",
        "correlated-pairs",
        "loo");
  }

  @Test
  void anOutlierShowsInTheResidualsAndInParetoK() throws IOException {
    double[] y = normal(30, 2);
    y[16] = 25;
    Run run = bugs(folder, NORMAL, y);
    assertSays(run, "residuals", WARNING, "outlier. The farthest is y[17]");
    assertSays(run, "loo", NOTE, "y[17]");
  }

  @Test
  void skewedDataAreNotNormal() throws IOException {
    double[] y = Arrays.stream(normal(80, 3)).map(Math::exp).toArray();
    assertSays(bugs(folder, NORMAL, y), "residuals", WARNING, "not normal");
  }

  @Test
  void overdispersedCountsFailThePredictiveCheckAndPoissonOnesPass() throws IOException {
    PoissonDistribution poisson = new PoissonDistribution(2);
    poisson.reseedRandomGenerator(4);
    double[] counts = Arrays.stream(poisson.sample(200)).asDoubleStream().toArray();
    assertQuiet(bugs(folder, POISSON, counts), "predictive-checks", "residuals");
    Arrays.setAll(counts, i -> i % 2 * 2 * counts[i]);
    Run run = bugs(folder, POISSON, counts);
    assertSays(run, "predictive-checks", WARNING, "larger share of zeros");
    assertSays(run, "predictive-checks", WARNING, "larger spread");
  }

  @Test
  void theZerosTrickGetsNoResiduals() throws IOException {
    String model =
        "mu ~ dnorm(0, 0.01)\n for (i in 1:n) { y[i] ~ dpois(1000 + (mu - sin(i))^2 / 2) }";
    Run run = bugs(folder, model, new double[30]);
    assertEquals(List.of(), Checks.exhibits(run, "residuals", Finding.class));
    assertEquals(List.of(), Checks.exhibits(run, "predictive-checks", Finding.class));
  }

  @Test
  void aParameterThatTheDataBarelyTouchIsNamed() throws IOException {
    String model = NORMAL.replace("dnorm(mu,", "dnorm(mu + 0.01 * faint,") + "faint ~ dnorm(0, 1)";
    assertSays(bugs(folder, model, normal(40, 5)), "prior-posterior", WARNING, "prior: faint.");
  }

  @Test
  void aPriorFarFromTheDataIsAConflictOfTheRightSize() throws IOException {
    double[] y = normal(25, 6);
    Run run = bugs(folder, "mu ~ dnorm(2, 25)\n for (i in 1:n) { y[i] ~ dnorm(mu, 1) }", y);
    assertSays(run, "power-scaling", WARNING, "pull apart on mu");
    // Prior and data have equal weight, so the mean moves a quarter of their gap per unit power.
    double slope = (2 - Arrays.stream(y).average().orElseThrow()) / 4 * Math.sqrt(50);
    assertEquals(
        slope * Math.log(2), Checks.cell(run, "power-scaling", "Shift of the mean (sd)"), 0.3);
  }

  @Test
  void manyTrueLognormalPriorsAreNoConflict() throws IOException {
    String model =
        "mu ~ dnorm(0, 0.01)\n for (i in 1:n) { q[i] ~ dlnorm(0, 1)\n y[i] ~ dnorm(mu + log(q[i]), 4) }";
    assertTrue(
        Checks.exhibits(bugs(folder, model, normal(40, 10)), "power-scaling", Finding.class)
            .stream()
            .noneMatch(finding -> finding.level() == WARNING));
  }

  @Test
  void anUncentredSlopeIsCorrelatedWithItsIntercept() throws IOException {
    String model = NORMAL.replace("dnorm(mu,", "dnorm(mu + slope * i,") + "slope ~ dnorm(0, 0.01)";
    Run run = bugs(folder, model, normal(60, 7));
    assertSays(run, "correlated-pairs", NOTE, "slope");
    assertEquals(-0.872, Checks.cell(run, "correlated-pairs", "Correlation"), 0.03);
  }

  @Test
  void chainsThatCannotCrossARidgeAreCaught() throws IOException {
    String model =
        "mu ~ dnorm(0, 1)\n b ~ dnorm(0, 1)\n for (i in 1:n) { y[i] ~ dnorm(1000 * (b - mu^3), 1) }";
    Run run =
        bugs(
            folder,
            model,
            normal(60, 8),
            "--chains",
            8,
            "--draws",
            100,
            "--monitor",
            "mu",
            "--set",
            "sampler.max-depth=1");
    assertSays(run, "gelman-rubin", WARNING, "differ on mu");
    assertSays(run, "traces", NOTE, "do not yet agree");
  }

  @Test
  void looOfANormalMeanMatchesItsClosedForm() throws IOException {
    double[] y = normal(20, 9);
    double exact = 0;
    for (double value : y) {
      double mean = (Arrays.stream(y).sum() - value) / y.length;
      exact += new NormalDistribution(mean, Math.sqrt(1 + 1.0 / y.length)).logDensity(value);
    }
    Run run = bugs(folder, "mu ~ dnorm(0, 1)\n for (i in 1:n) { y[i] ~ dnorm(mu, 1) }", y);
    assertEquals(exact, Checks.cell(run, "loo", "elpd LOO"), 0.2);
    assertEquals(exact, Checks.cell(run, "loo", "elpd WAIC"), 0.2);
  }
}
