package org.otolith.core.internal.diagnostic;

import java.util.Arrays;
import org.apache.commons.math3.special.Erf;

/** Royston's (1995) approximations for the Shapiro-Wilk test, algorithm AS R94. */
public final class ShapiroWilk {

  /** The largest sample for which the approximations were fitted. */
  public static final int MOST_VALUES = 5000;

  private ShapiroWilk() {}

  /** W, of three or more sorted values that are not all equal. */
  public static double statistic(double[] sorted) {
    int n = sorted.length;
    double[] weights = weights(n);
    double mean = Arrays.stream(sorted).sum() / n;
    double squares = Arrays.stream(sorted).map(x -> (x - mean) * (x - mean)).sum();
    double slope = 0;
    for (int i = 0; i < weights.length; i++) {
      slope += weights[i] * (sorted[n - 1 - i] - sorted[i]);
    }
    return Math.min(1, slope * slope / squares);
  }

  /** The chance of a W so small in a normal sample of this size. */
  public static double pValue(double w, int n) {
    if (n == 3) {
      return Math.max(0, 6 / Math.PI * (Math.asin(Math.sqrt(w)) - Math.PI / 3));
    }
    double y = Math.log1p(-w);
    double mean;
    double logSd;
    if (n <= 11) {
      double limit = polynomial(n, -2.273, 0.459);
      if (y >= limit) {
        return 0;
      }
      y = -Math.log(limit - y);
      mean = polynomial(n, 0.544, -0.39978, 0.025054, -6.714e-4);
      logSd = polynomial(n, 1.3822, -0.77857, 0.062767, -0.0020322);
    } else {
      mean = polynomial(Math.log(n), -1.5861, -0.31082, -0.083751, 0.0038915);
      logSd = polynomial(Math.log(n), -0.4803, -0.082676, 0.0030302);
    }
    return Erf.erfc((y - mean) / Math.exp(logSd) / Math.sqrt(2)) / 2;
  }

  /** The weights of the upper half of the order statistics, the largest first. */
  private static double[] weights(int n) {
    if (n == 3) {
      return new double[] {Math.sqrt(0.5)};
    }
    double[] scores = new double[n / 2];
    Arrays.setAll(scores, i -> Math.sqrt(2) * Erf.erfInv(1 - 2 * (i + 0.625) / (n + 0.25)));
    double total = 2 * Arrays.stream(scores).map(m -> m * m).sum();
    double u = 1 / Math.sqrt(n);
    double[] corrections = {
      polynomial(u, 0, 0.221157, -0.147981, -2.071190, 4.434685, -2.706056),
      polynomial(u, 0, 0.042981, -0.293762, -1.752461, 5.682633, -3.582633)
    };
    int corrected = n > 5 ? 2 : 1;
    double[] weights = new double[scores.length];
    double scoresLeft = total;
    double weightLeft = 1;
    for (int i = 0; i < corrected; i++) {
      weights[i] = scores[i] / Math.sqrt(total) + corrections[i];
      scoresLeft -= 2 * scores[i] * scores[i];
      weightLeft -= 2 * weights[i] * weights[i];
    }
    for (int i = corrected; i < weights.length; i++) {
      weights[i] = scores[i] / Math.sqrt(scoresLeft / weightLeft);
    }
    return weights;
  }

  private static double polynomial(double x, double... coefficients) {
    double sum = 0;
    for (int i = coefficients.length - 1; i >= 0; i--) {
      sum = sum * x + coefficients[i];
    }
    return sum;
  }
}
