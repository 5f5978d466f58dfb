package org.otolith.graph.internal.family;

import java.util.Comparator;
import java.util.stream.IntStream;

/** The arrays of a batch of {@link PoissonLognormalMass} calls, in another order. */
final class Reordering {
  private final int[] order;
  private final double[][] arguments;
  private final double[] values;
  private final double[][] slopes;

  /** Sorts the calls by these keys. */
  Reordering(double[] keys) {
    order =
        IntStream.range(0, keys.length)
            .boxed()
            .sorted(Comparator.comparingDouble(i -> keys[i]))
            .mapToInt(Integer::intValue)
            .toArray();
    arguments = new double[3][keys.length];
    values = new double[keys.length];
    slopes = new double[2][keys.length];
  }

  double[] values() {
    return values;
  }

  double[][] slopes() {
    return slopes;
  }

  /** The arguments in the new order. */
  double[][] gather(double[][] original) {
    for (int j = 0; j < arguments.length; j++) {
      double[] from = original[j];
      double[] to = arguments[j];
      for (int i = 0; i < order.length; i++) {
        to[i] = from[order[i]];
      }
    }
    return arguments;
  }

  /** Writes the results back in the original order. */
  void scatter(double[] originalValues, double[][] originalSlopes) {
    scatter(values, originalValues);
    scatter(slopes[0], originalSlopes[0]);
    scatter(slopes[1], originalSlopes[1]);
  }

  private void scatter(double[] from, double[] to) {
    for (int i = 0; i < order.length; i++) {
      to[order[i]] = from[i];
    }
  }
}
