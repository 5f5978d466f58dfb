package org.otolith.numerics.dense;

/** Sums over arrays, in four lanes so that each addition need not wait for the last. */
public final class Sums {
  private Sums() {}

  /** The sum of a range. */
  public static double of(double[] values, int from, int to) {
    double lane0 = 0;
    double lane1 = 0;
    double lane2 = 0;
    double lane3 = 0;
    int i = from;
    for (; i < to - 3; i += 4) {
      lane0 += values[i];
      lane1 += values[i + 1];
      lane2 += values[i + 2];
      lane3 += values[i + 3];
    }
    for (; i < to; i++) {
      lane0 += values[i];
    }
    return lane0 + lane1 + lane2 + lane3;
  }

  /** The inner product. */
  public static double dot(double[] left, double[] right) {
    double lane0 = 0;
    double lane1 = 0;
    double lane2 = 0;
    double lane3 = 0;
    int i = 0;
    for (; i < left.length - 3; i += 4) {
      lane0 += left[i] * right[i];
      lane1 += left[i + 1] * right[i + 1];
      lane2 += left[i + 2] * right[i + 2];
      lane3 += left[i + 3] * right[i + 3];
    }
    for (; i < left.length; i++) {
      lane0 += left[i] * right[i];
    }
    return lane0 + lane1 + lane2 + lane3;
  }
}
