package org.otolith.diagnostics.internal.residuals;

import java.util.function.DoubleUnaryOperator;
import java.util.random.RandomGenerator;
import org.otolith.diagnostics.internal.numerics.SampleStatistics;
import org.otolith.graph.Predictive;

/**
 * Dunn and Smyth's (1996) randomised quantile residuals. At a single posterior draw they are
 * exactly standard normal and independent if the model is true (Thygesen et al. 2017), which those
 * from a posterior mean are not.
 */
final class QuantileResiduals {

  /** How many draws are tested; fewer where there are many values, whose tests vary less. */
  static int draws(int values) {
    return values > 4000 ? 3 : 5;
  }

  private QuantileResiduals() {}

  /** The residual of a value, with the distributions already moved to a draw. */
  static double of(
      Predictive predictive, int index, double value, boolean discrete, RandomGenerator random) {
    return of(x -> predictive.cdf(index, x), value, discrete, random);
  }

  /** The residual of a value that has this distribution function. */
  static double of(
      DoubleUnaryOperator cdf, double value, boolean discrete, RandomGenerator random) {
    double atOrBelow = cdf.applyAsDouble(value);
    double below = discrete ? cdf.applyAsDouble(value - 1) : atOrBelow;
    double p = discrete ? below + random.nextDouble() * (atOrBelow - below) : atOrBelow;
    return Double.isNaN(p) ? p : SampleStatistics.normalScore(p);
  }
}
