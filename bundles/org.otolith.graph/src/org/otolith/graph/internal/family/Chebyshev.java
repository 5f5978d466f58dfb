package org.otolith.graph.internal.family;

import java.util.Arrays;

/** Polynomial interpolation at the Chebyshev nodes. */
final class Chebyshev {
  private Chebyshev() {}

  /** One of so many nodes between -1 and 1. */
  static double node(int index, int count) {
    return Math.cos(Math.PI * (index + 0.5) / count);
  }

  /** The coefficients, in rising powers, of the polynomial with these values at radius * node. */
  static double[] powers(double[] values, double radius) {
    int count = values.length;
    double[] x = new double[count];
    Arrays.setAll(x, i -> radius * node(i, count));
    // Bjorck and Pereyra (1970): divided differences, then Newton's form multiplied out.
    double[] c = values.clone();
    for (int k = 1; k < count; k++) {
      for (int i = count - 1; i >= k; i--) {
        c[i] = (c[i] - c[i - 1]) / (x[i] - x[i - k]);
      }
    }
    for (int k = count - 2; k >= 0; k--) {
      for (int i = k; i < count - 1; i++) {
        c[i] -= x[k] * c[i + 1];
      }
    }
    return c;
  }
}
