package org.otolith.core.internal.stats;

/** Half chains of equal length, and the diagnostics that follow from their moments. */
public abstract class SplitChains {
  private static final int SHORTEST_FOR_ESS = 3;
  private static final int UNUSED_LAGS = 5;

  final int count;
  final int length;
  final double[] means;

  SplitChains(int count, int length) {
    this.count = count;
    this.length = length;
    means = new double[count];
  }

  /** The mean over chains of the sample variance. */
  abstract double withinVariance();

  /** The sum over chains of lagged products of deviations. Lags are asked in order from 1. */
  abstract double laggedProducts(int lag);

  /** The potential scale reduction factor. */
  public double rhat() {
    return Math.sqrt(varianceOfMeans() / withinVariance() + (length - 1.0) / length);
  }

  /** The effective sample size, by Geyer's initial monotone sequence. */
  public double effectiveSize() {
    double within = withinVariance();
    double total = within * (length - 1) / length + varianceOfMeans();
    if (length < SHORTEST_FOR_ESS || !(total > 0)) {
      return Double.NaN;
    }
    double even = 1;
    double pair = even + correlation(1, within, total);
    double ceiling = pair;
    double sum = 0;
    int lag = 0;
    while (lag < length - UNUSED_LAGS && pair > 0) {
      ceiling = Math.min(ceiling, pair);
      sum += ceiling;
      lag += 2;
      even = correlation(lag, within, total);
      pair = even + correlation(lag + 1, within, total);
    }
    double last = even > 0 || pair >= 0 ? even : 0;
    double time = lag == 0 ? 2 : 2 * sum - 1 + last;
    double size = (double) count * length;
    return size / Math.max(time, 1 / Math.log10(size));
  }

  private double correlation(int lag, double within, double total) {
    return 1 - (within - laggedProducts(lag) / count / length) / total;
  }

  private double varianceOfMeans() {
    double mean = 0;
    for (double each : means) {
      mean += each / count;
    }
    double squares = 0;
    for (double each : means) {
      squares += (each - mean) * (each - mean);
    }
    return squares / (count - 1);
  }
}
