package org.otolith.graph.internal;

import java.util.function.DoubleUnaryOperator;

/** Inverts rising functions. */
public final class Bisection {
  private Bisection() {}

  /** The least x at which a rising function is not negative; NaN if the function is undefined. */
  public static double firstNotNegative(DoubleUnaryOperator rising, boolean whole) {
    double low = -1;
    double high = 1;
    if (Double.isNaN(rising.applyAsDouble(high))) {
      return Double.NaN;
    }
    while (rising.applyAsDouble(high) < 0 && high < 1e300) {
      low = high;
      high *= high < 1e6 ? 2 : 1024;
    }
    while (rising.applyAsDouble(low) >= 0 && low > -1e300) {
      high = low;
      low *= low > -1e6 ? 2 : 1024;
    }
    while (true) {
      double middle = whole ? Math.floor(low / 2 + high / 2) : between(low, high);
      if (middle <= low || middle >= high) {
        return high;
      }
      if (rising.applyAsDouble(middle) < 0) {
        low = middle;
      } else {
        high = middle;
      }
    }
  }

  /** Halves the count of doubles between two, so that 64 steps reach a root of any size. */
  private static double between(double low, double high) {
    if (low < 0 && high > 0) {
      return 0;
    }
    long bits =
        Double.doubleToLongBits(Math.abs(low)) + Double.doubleToLongBits(Math.abs(high)) >>> 1;
    return Math.copySign(Double.longBitsToDouble(bits), low < 0 ? -1 : 1);
  }
}
