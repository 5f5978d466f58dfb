package org.otolith.sampler.kalman.internal;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import org.otolith.gaussian.internal.Vectors;

/**
 * BFGS with a line search for the weak Wolfe conditions, which also copes with kinks and with
 * regions where the likelihood is 0 (Nocedal and Wright 2006, chapter 6). It can be continued to a
 * finer tolerance.
 */
final class Descent {
  private static final double SUFFICIENT_FALL = 1e-4;
  private static final double FLATTENING = 0.9;
  private static final int TRIALS = 30;

  /** BFGS mends too little curvature much sooner than too much, so it starts with too little. */
  private static final double OPTIMISM = 5;

  /** The longest move of one coordinate, all of which have a natural size of about 1. */
  private static final double LONGEST_FIRST_MOVE = 0.3;

  /** Progress is judged over several steps, since one short step proves little. */
  private static final int WINDOW = 5;

  private static final double HOPELESS = 0.05;

  private final SquareFactors surface;
  private final int size;
  private final double[][] inverseHessian;
  private final double[] direction;
  private double[] position;
  private double[] slopes;
  private double[] nextPosition;
  private double[] nextSlopes;
  private double height;
  private boolean fresh = true;
  private int[] held = {};

  Descent(SquareFactors surface, double[] start) {
    this.surface = surface;
    size = start.length;
    inverseHessian = new double[size][size];
    direction = new double[size];
    position = start.clone();
    slopes = new double[size];
    nextPosition = new double[size];
    nextSlopes = new double[size];
    height = evaluate(position, slopes);
  }

  double height() {
    return height;
  }

  double[] position() {
    return position.clone();
  }

  /** Holds some coordinates where they are, before the first step. */
  void hold(int... coordinates) {
    held = coordinates.clone();
    for (int coordinate : held) {
      slopes[coordinate] = 0;
    }
  }

  /** Lets go the held coordinates, and keeps what it has learnt of the others. */
  void release() {
    held = new int[0];
    height = evaluate(position, slopes);
  }

  /** Starts from the curvature that a descent nearby has learnt, given the held coordinates. */
  void learnFrom(Descent other) {
    fresh = other.fresh;
    Arrays.setAll(inverseHessian, i -> other.inverseHessian[i].clone());
    for (int k = 0; k < held.length && !fresh; k++) {
      double[] row = inverseHessian[held[k]].clone();
      double own = row[held[k]];
      Vectors.subtractOuter(
          inverseHessian, DoubleStream.of(row).map(x -> x / own).toArray(), row, size);
      for (int i = 0; i < size; i++) {
        inverseHessian[i][held[k]] = 0;
        inverseHessian[held[k]][i] = 0;
      }
      inverseHessian[held[k]][held[k]] = own;
    }
  }

  private double evaluate(double[] at, double[] slopesThere) {
    double found = surface.height(at, slopesThere);
    for (int coordinate : held) {
      slopesThere[coordinate] = 0;
    }
    return found;
  }

  /**
   * Descends until the last few steps together gain less than the tolerance, or little of the way
   * to a rival's height.
   *
   * @param abandon is asked now and then, and at the end, whether to give up
   * @return false if it gave up
   */
  boolean run(double tolerance, double rival, Predicate<Descent> abandon) {
    return run(anyHeight -> tolerance, rival, abandon);
  }

  /** The same, with a tolerance that depends on the height reached. */
  boolean run(DoubleUnaryOperator tolerance, double rival, Predicate<Descent> abandon) {
    double[] recent = new double[WINDOW];
    Arrays.fill(recent, Double.POSITIVE_INFINITY);
    for (int step = 0; step < 200 + 40 * size && Double.isFinite(height); step++) {
      boolean steepest = fresh;
      boolean stuck = !step();
      double gain = recent[step % WINDOW] - height;
      if (stuck
          ? steepest
          : gain < Math.max(tolerance.applyAsDouble(height), HOPELESS * (height - rival))) {
        break;
      }
      if (step % (2 * WINDOW) == WINDOW && abandon.test(this)) {
        return false;
      }
      fresh |= stuck;
      recent[step % WINDOW] = height;
    }
    return !abandon.test(this);
  }

  private boolean step() {
    chooseDirection();
    double slope = dot(direction, slopes);
    if (!(slope < 0)) {
      return false;
    }
    double low = 0;
    double high = Double.POSITIVE_INFINITY;
    double length = 1;
    for (int trial = 0; trial < TRIALS; trial++) {
      for (int i = 0; i < size; i++) {
        nextPosition[i] = position[i] + length * direction[i];
      }
      double next = evaluate(nextPosition, nextSlopes);
      if (!(next < height + SUFFICIENT_FALL * length * slope)) {
        high = length;
      } else if (dot(direction, nextSlopes) < FLATTENING * slope && trial < TRIALS / 2) {
        low = length;
      } else {
        accept(next);
        return true;
      }
      length = nextLength(low, high, slope, next - height);
    }
    return false;
  }

  private static double nextLength(double low, double high, double slope, double rise) {
    if (Double.isInfinite(high)) {
      return 3 * low;
    }
    if (low > 0) {
      return (low + high) / 2;
    }
    double vertex = -slope * high / (2 * (rise - slope * high));
    return high * (vertex > 0.1 ? Math.min(vertex, 0.5) : 0.1);
  }

  private void chooseDirection() {
    if (fresh) {
      double steepest = Arrays.stream(slopes).map(Math::abs).max().orElse(0);
      for (int i = 0; i < size; i++) {
        direction[i] = -slopes[i] * LONGEST_FIRST_MOVE / Math.max(steepest, 1);
      }
    } else {
      Vectors.multiply(direction, inverseHessian, slopes, size);
      for (int i = 0; i < size; i++) {
        direction[i] = -direction[i];
      }
    }
  }

  private void accept(double next) {
    double[] move = position;
    double[] turn = slopes;
    for (int i = 0; i < size; i++) {
      move[i] = nextPosition[i] - move[i];
      turn[i] = nextSlopes[i] - turn[i];
    }
    learnCurvature(move, turn);
    position = nextPosition;
    slopes = nextSlopes;
    nextPosition = move;
    nextSlopes = turn;
    height = next;
  }

  private void learnCurvature(double[] move, double[] turn) {
    double curvature = dot(move, turn);
    if (!(curvature > 0)) {
      return;
    }
    if (fresh) {
      double scale = OPTIMISM * curvature / dot(turn, turn);
      for (int i = 0; i < size; i++) {
        Arrays.fill(inverseHessian[i], 0);
        inverseHessian[i][i] = scale;
      }
      fresh = false;
    }
    double[] mapped = direction;
    Vectors.multiply(mapped, inverseHessian, turn, size);
    double weight = (1 + dot(mapped, turn) / curvature) / 2;
    for (int i = 0; i < size; i++) {
      mapped[i] = (mapped[i] - weight * move[i]) / curvature;
    }
    Vectors.subtractOuter(inverseHessian, mapped, move, size);
    Vectors.subtractOuter(inverseHessian, move, mapped, size);
  }

  static double dot(double[] left, double[] right) {
    return Vectors.dot(left, right, left.length);
  }
}
