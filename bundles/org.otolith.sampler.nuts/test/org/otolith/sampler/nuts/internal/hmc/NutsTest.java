package org.otolith.sampler.nuts.internal.hmc;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.otolith.core.stats.DrawSummary;
import org.otolith.core.stats.Summariser;
import org.otolith.graph.Rng;
import org.otolith.sampler.nuts.internal.metric.Metric;

class NutsTest {
  /** The logarithm of an exponential variable, whose right side is a wall for a long step. */
  private static double logExponential(double[] position, double[] gradient) {
    gradient[0] = 1 - Math.exp(position[0]);
    return position[0] - Math.exp(position[0]);
  }

  /** A small usual force changes gear wherever the force is large, and long steps must split. */
  @ParameterizedTest
  @CsvSource({"2.5, Infinity, 0", "2.5, -49, 0", "0.7, -49, 5", "2.5, Infinity, 9"})
  void gearsSplitsAndLeastLengthsKeepTheTarget(
      double stepSize, double usualForce, double leastTime) {
    Nuts nuts =
        new Nuts(
            NutsTest::logExponential, Metric.diagonal(new double[] {1}), new double[1], Rng.of(1));
    Gears gears = new Gears(usualForce);
    double[] draws = new double[100_000];
    int shortened = 0;
    for (int k = 0; k < draws.length; k++) {
      Transition transition = nuts.next(stepSize, gears, new Length(leastTime, 10));
      shortened += transition.splits() > 0 || transition.stepSize() < stepSize ? 1 : 0;
      draws[k] = Math.exp(nuts.position()[0]);
    }
    DrawSummary summary = Summariser.of(draws);
    assertTrue(
        shortened > draws.length / 10 && summary.mcseMean() < 0.02, shortened + " " + summary);
    assertEquals(1, summary.mean(), 4 * summary.mcseMean());
    assertEquals(Math.log(20), summary.q95(), 0.15);
  }
}
