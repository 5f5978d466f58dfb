package org.otolith.diagnostics.internal.numerics;

import java.util.Arrays;
import org.apache.commons.math3.special.Erf;

/** Small summaries of arrays of numbers. */
public final class SampleStatistics {

  private static final double SMALLEST_TAIL = 1e-15;

  private SampleStatistics() {}

  /** The sum. */
  public static double sum(double[] values) {
    double sum = 0;
    for (double value : values) {
      sum += value;
    }
    return sum;
  }

  /** The mean. */
  public static double mean(double[] values) {
    return sum(values) / values.length;
  }

  /** The sample variance. */
  public static double variance(double[] values) {
    return covariance(values, values);
  }

  /** The sample standard deviation. */
  public static double sd(double[] values) {
    return Math.sqrt(variance(values));
  }

  /** The sample covariance. */
  public static double covariance(double[] x, double[] y) {
    double meanX = mean(x);
    double meanY = mean(y);
    double sum = 0;
    for (int i = 0; i < x.length; i++) {
      sum += (x[i] - meanX) * (y[i] - meanY);
    }
    return sum / (x.length - 1);
  }

  /** The standard error of the sum of independent values. */
  public static double errorOfSum(double[] values) {
    return Math.sqrt(values.length * variance(values));
  }

  /** The values that are numbers. */
  public static double[] finite(double[] values) {
    double[] kept = new double[values.length];
    int count = 0;
    for (double value : values) {
      if (Double.isFinite(value)) {
        kept[count++] = value;
      }
    }
    return Arrays.copyOf(kept, count);
  }

  /**
   * The heights of a histogram of so many bins, scaled so that all the values have an area of 1.
   */
  public static double[] density(double[] values, double from, double width, int bins) {
    double[] heights = new double[bins];
    for (double value : values) {
      double bin = (value - from) / width;
      if (bin >= 0 && bin < bins) {
        heights[(int) bin] += 1 / width / values.length;
      }
    }
    return heights;
  }

  /** The value that would stand at a rank once sorted. Smaller ones are moved before it. */
  public static double select(double[] values, int rank) {
    int low = 0;
    int high = values.length - 1;
    while (low < high) {
      double pivot = values[rank];
      int i = low;
      int j = high;
      while (i <= j) {
        while (values[i] < pivot) {
          i++;
        }
        while (values[j] > pivot) {
          j--;
        }
        if (i <= j) {
          double swapped = values[i];
          values[i++] = values[j];
          values[j--] = swapped;
        }
      }
      low = j < rank ? i : low;
      high = rank < i ? j : high;
    }
    return values[rank];
  }

  /** The quantile that lies nearest to a probability. The values are reordered. */
  public static double quantile(double[] values, double probability) {
    return values.length == 0
        ? Double.NaN
        : select(values, (int) Math.min(values.length - 1, probability * values.length));
  }

  /** The standard normal quantile, kept finite at probabilities of 0 and 1. */
  public static double normalScore(double probability) {
    double p = Math.max(SMALLEST_TAIL, Math.min(1 - SMALLEST_TAIL, probability));
    return Math.sqrt(2) * Erf.erfInv(2 * p - 1);
  }

  /** The chance of a standard normal value at least so far from zero. */
  public static double twoSided(double z) {
    return Double.isNaN(z) ? z : Erf.erfc(Math.abs(z) / Math.sqrt(2));
  }
}
