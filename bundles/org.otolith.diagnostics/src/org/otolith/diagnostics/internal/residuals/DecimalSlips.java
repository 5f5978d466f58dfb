package org.otolith.diagnostics.internal.residuals;

import java.util.function.DoubleUnaryOperator;
import org.otolith.core.model.Datum;

/**
 * Tells whether a value looks like a slip of the decimal point. In noisy data ten times the right
 * value is only about four standard deviations out, which distance alone cannot tell from chance.
 */
final class DecimalSlips {
  /** How many times more likely a slip must make the value than chance does. */
  private static final double LEAST_LIKELIHOOD_RATIO = 300;

  private static final double LN_10 = Math.log(10);

  private DecimalSlips() {}

  /**
   * The logarithm of a value over its prediction; NaN unless its errors are normal on the log
   * scale.
   *
   * @param error the value less its prediction, on the scale of its errors
   */
  static double logRatio(Datum datum, double error) {
    double value = datum.observation().value();
    boolean lognormal = datum.observation().distribution().isLognormal();
    DoubleUnaryOperator logMovedBy =
        move -> Math.log(datum.reading().toData(lognormal ? value * Math.exp(move) : value + move));
    double up = logMovedBy.applyAsDouble(error) - logMovedBy.applyAsDouble(0);
    double down = logMovedBy.applyAsDouble(0) - logMovedBy.applyAsDouble(-error);
    return Math.abs(up - down) < 1e-6 * Math.abs(down) ? down : Double.NaN;
  }

  /**
   * Whether a power of ten explains a value that is so many standard deviations from its
   * prediction.
   */
  static boolean explains(double logRatio, double distance) {
    double slip = LN_10 * Math.max(1, Math.rint(Math.abs(logRatio) / LN_10));
    double left = distance * (1 - slip / Math.abs(logRatio));
    return (distance * distance - left * left) / 2 > Math.log(LEAST_LIKELIHOOD_RATIO);
  }
}
