package org.otolith.numerics.optimise;

import java.util.function.DoubleSupplier;
import java.util.function.DoubleUnaryOperator;

/** Chooses how much of a step to take. Both kinds back away from where a function is undefined. */
public enum LineSearch {
  /**
   * Meets the weak Wolfe conditions (Nocedal and Wright 2006, section 3.1), which also copes with
   * kinks. It is for an optimum that is wanted exactly.
   */
  WOLFE {
    @Override
    double find(
        double value, double slope, DoubleUnaryOperator valueAt, DoubleSupplier slopeThere) {
      double low = 0;
      double high = Double.POSITIVE_INFINITY;
      double length = 1;
      for (int trial = 0; trial < TRIALS; trial++) {
        double next = valueAt.applyAsDouble(length);
        if (!(next < value + WOLFE_FALL * length * slope)) {
          high = length;
        } else if (slopeThere.getAsDouble() < WOLFE_FLATTENING * slope && trial < TRIALS / 2) {
          low = length;
        } else {
          return length;
        }
        length = nextLength(low, high, slope, next - value);
      }
      return 0;
    }
  },

  /** Shortens the step until it falls enough (Armijo's rule). It is for a rough optimum. */
  BACKTRACKING {
    @Override
    double find(
        double value, double slope, DoubleUnaryOperator valueAt, DoubleSupplier slopeThere) {
      for (double length = 1; length > SHORTEST; length /= RESCALING) {
        if (valueAt.applyAsDouble(length) < value + ARMIJO_FALL * length * slope) {
          return length;
        }
      }
      return 0;
    }
  };

  /** The share of the predicted fall that a step must gain; Nocedal and Wright's c1. */
  private static final double WOLFE_FALL = 1e-4;

  /** The share of the slope that may be left after a step; their c2 for quasi-Newton methods. */
  private static final double WOLFE_FLATTENING = 0.9;

  /** Stricter than c1, since nothing else stops a step that leaps across a valley. */
  private static final double ARMIJO_FALL = 0.01;

  /** Enough to shorten a step to rounding error. */
  private static final int TRIALS = 30;

  /** A step shorter than this moves nothing but the last digits. */
  private static final double SHORTEST = 1e-14;

  /** The factor by which a step grows or shrinks where nothing suggests another. */
  private static final double RESCALING = 3;

  /**
   * The multiple of a step to take, which is the last one that it tried; 0 if none will do.
   *
   * @param slope the slope along the step at its start, which is negative
   * @param valueAt tries a multiple
   * @param slopeThere the slope at the multiple last tried
   */
  abstract double find(
      double value, double slope, DoubleUnaryOperator valueAt, DoubleSupplier slopeThere);

  private static double nextLength(double low, double high, double slope, double rise) {
    if (Double.isInfinite(high)) {
      return RESCALING * low;
    }
    if (low > 0) {
      return (low + high) / 2;
    }
    // The vertex of a parabola, kept between a tenth and a half of the step that failed.
    double vertex = -slope * high / (2 * (rise - slope * high));
    return high * (vertex > 0.1 ? Math.min(vertex, 0.5) : 0.1);
  }
}
