package org.otolith.core.stats;

import java.util.Arrays;

/** Sample quantiles, interpolated as R's {@code quantile} does by default (type 7). */
public final class Quantiles {
  private Quantiles() {}

  /** One quantile for each probability; NaN if there are no values or one of them is NaN. */
  public static double[] of(double[] values, double... probabilities) {
    double[] sorted = values.clone();
    Arrays.sort(sorted);
    return Arrays.stream(probabilities).map(p -> ofSorted(sorted, p)).toArray();
  }

  /** The quantile of values that are already in ascending order. */
  public static double ofSorted(double[] sorted, double probability) {
    if (sorted.length == 0 || Double.isNaN(sorted[sorted.length - 1])) {
      return Double.NaN;
    }
    double position = (sorted.length - 1) * probability;
    double below = sorted[(int) Math.floor(position)];
    double above = sorted[(int) Math.ceil(position)];
    double weight = position - Math.floor(position);
    return below == above ? below : (1 - weight) * below + weight * above;
  }
}
