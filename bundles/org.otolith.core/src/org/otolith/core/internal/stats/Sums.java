package org.otolith.core.internal.stats;

/** Sums over part of an array, in four lanes so that each addition need not wait for the last. */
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

  /** The sum of the squares of all values. */
  public static double ofSquares(double[] values) {
    double lane0 = 0;
    double lane1 = 0;
    double lane2 = 0;
    double lane3 = 0;
    int i = 0;
    for (; i < values.length - 3; i += 4) {
      lane0 += values[i] * values[i];
      lane1 += values[i + 1] * values[i + 1];
      lane2 += values[i + 2] * values[i + 2];
      lane3 += values[i + 3] * values[i + 3];
    }
    for (; i < values.length; i++) {
      lane0 += values[i] * values[i];
    }
    return lane0 + lane1 + lane2 + lane3;
  }
}
