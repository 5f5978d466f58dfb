package org.otolith.diagnostics.internal.numerics;

import java.util.Arrays;

/**
 * Fits {@code regional + local exp(-distance / range)} to sets of correlations at the same
 * distances, by least squares. The range is sought on a grid; the rest is linear.
 */
public final class DecayCurves {

  private static final int RANGES = 60;

  private final double[] ranges = new double[RANGES];
  private final double[][] shapes = new double[RANGES][];

  /** A fitted curve. */
  public record Curve(double regional, double local, double range) {

    /** The correlation at a distance. */
    public double at(double distance) {
      return regional + local * Math.exp(-distance / range);
    }
  }

  /** Prepares for ranges from a hundredth of the longest distance to twice that distance. */
  public DecayCurves(double[] distances) {
    double longest = Arrays.stream(distances).max().orElse(1);
    for (int g = 0; g < RANGES; g++) {
      ranges[g] = longest / 100 * Math.pow(200, g / (RANGES - 1.0));
      shapes[g] = new double[distances.length];
      for (int i = 0; i < distances.length; i++) {
        shapes[g][i] = Math.exp(-distances[i] / ranges[g]);
      }
    }
  }

  /** Fits the correlations that are not NaN. */
  public Curve fit(double[] correlations) {
    double[] present = SampleStatistics.finite(correlations);
    double mean = SampleStatistics.mean(present);
    Curve best = new Curve(mean, 0, ranges[0]);
    double mostExplained = 0;
    for (int g = 0; g < RANGES; g++) {
      double[] shape = shapes[g];
      double sum = 0;
      double squares = 0;
      double products = 0;
      for (int i = 0; i < correlations.length; i++) {
        if (!Double.isNaN(correlations[i])) {
          sum += shape[i];
          squares += shape[i] * shape[i];
          products += shape[i] * (correlations[i] - mean);
        }
      }
      double slope = products / (squares - sum * sum / present.length);
      // A steeper curve would leave [-1, 1] short of the nearest pair.
      if (slope * products > mostExplained && Math.abs(slope) <= 2) {
        mostExplained = slope * products;
        best = new Curve(mean - slope * sum / present.length, slope, ranges[g]);
      }
    }
    return best;
  }
}
