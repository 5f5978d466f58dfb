package org.otolith.numerics.dense;

import java.util.List;

/** Loops over arrays, in the forms that the Java compiler vectorises. */
public final class Vectors {
  private Vectors() {}

  /** Adds a multiple of x to y. */
  public static void add(double[] y, double scale, double[] x) {
    add(y, scale, x, 0, y.length);
  }

  /** Adds a multiple of x to the first entries of y. */
  public static void addScaled(double[] y, double scale, double[] x, int length) {
    for (int i = 0; i < length; i++) {
      y[i] += scale * x[i];
    }
  }

  /** Adds a multiple of x to a range of y. */
  public static void add(double[] y, double scale, double[] x, int from, int to) {
    for (int i = from; i < to; i++) {
      y[i] += scale * x[i];
    }
  }

  /** The inner product of short vectors. For long ones {@link Sums#dot} is quicker. */
  public static double dot(double[] left, double[] right) {
    return dot(left, right, left.length);
  }

  /** The inner product of the first entries. */
  public static double dot(double[] left, double[] right, int length) {
    double sum = 0;
    for (int i = 0; i < length; i++) {
      sum += left[i] * right[i];
    }
    return sum;
  }

  /** The mean of rows. */
  public static double[] mean(List<double[]> rows) {
    double[] mean = new double[rows.get(0).length];
    for (double[] row : rows) {
      add(mean, 1.0 / rows.size(), row);
    }
    return mean;
  }

  /** The variance of each column of some rows. */
  public static double[] variances(List<double[]> rows) {
    double[] mean = mean(rows);
    double[] variances = new double[mean.length];
    for (double[] row : rows) {
      for (int i = 0; i < mean.length; i++) {
        variances[i] += (row[i] - mean[i]) * (row[i] - mean[i]) / rows.size();
      }
    }
    return variances;
  }

  /** Whether every element is finite. */
  public static boolean isFinite(double[] values) {
    for (double value : values) {
      if (!Double.isFinite(value)) {
        return false;
      }
    }
    return true;
  }
}
