package org.otolith.graph.internal;

/**
 * The normal's upper tail to about 1e-13 of its size, from Taylor series of Mills' ratio (Marsaglia
 * 2004, Journal of Statistical Software 11(4)). It costs one exponential.
 */
public final class NormalTail {
  private static final int PER_UNIT = 8;
  private static final int TERMS = 10;
  private static final int END = 39;
  private static final double[] SERIES = series();

  private NormalTail() {}

  /** The probability that a standard normal exceeds z. */
  public static double above(double z) {
    double x = Math.abs(z);
    if (!(x < END)) {
      return Double.isNaN(z) ? z : z > 0 ? 0 : 1;
    }
    int node = (int) (x * PER_UNIT + 0.5);
    double step = x - (double) node / PER_UNIT;
    double ratio = 0;
    for (int k = TERMS - 1; k >= 0; k--) {
      ratio = ratio * step + SERIES[node * TERMS + k];
    }
    double tail = ratio * Math.exp(Special.logNormalDensity(x));
    return z > 0 ? tail : 1 - tail;
  }

  private static double[] series() {
    double[] series = new double[(END * PER_UNIT + 1) * TERMS];
    for (int node = 0; node <= END * PER_UNIT; node++) {
      double x = (double) node / PER_UNIT;
      int at = node * TERMS;
      series[at] = millsRatio(x);
      series[at + 1] = x * series[at] - 1;
      for (int k = 2; k < TERMS; k++) {
        series[at + k] = (x * series[at + k - 1] + series[at + k - 2]) / k;
      }
    }
    return series;
  }

  private static double millsRatio(double x) {
    double sum = 0;
    if (x < 2) {
      double term = x;
      for (int k = 3; term > 1e-18; k += 2) {
        sum += term;
        term *= x * x / k;
      }
      return 0.5 / Math.exp(Special.logNormalDensity(x)) - sum;
    }
    for (int k = 10 + (int) (500 / (x * x)); k > 0; k--) {
      sum = k / (x + sum);
    }
    return 1 / (x + sum);
  }
}
