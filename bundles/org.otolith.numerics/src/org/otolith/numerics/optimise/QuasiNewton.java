package org.otolith.numerics.optimise;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Predicate;
import org.otolith.numerics.dense.Vectors;

/**
 * Minimises a function from its gradient. Unlike the libraries' optimisers it steps back from where
 * the function is undefined, can hold coordinates still, and can go on to a finer tolerance.
 */
public final class QuasiNewton {
  /** Progress is judged over this many steps, since one short step proves little. */
  private static final int WINDOW = 5;

  /** A search gives up if a window gains less than this share of the way to a rival's value. */
  private static final double HOPELESS = 0.05;

  /** BFGS needs a few steps for each coordinate; these limits only end a search that runs away. */
  private static final int STEPS_ALLOWED = 200;

  private static final int STEPS_PER_COORDINATE = 40;

  private final Objective objective;
  private final InverseHessian curvature;
  private final LineSearch lineSearch;
  private final double[] step;
  private final double[] move;
  private int[] held;
  private double[] position;
  private double[] gradient;
  private double[] nextPosition;
  private double[] nextGradient;
  private double value;
  private double nextValue;

  /** Stands at a start, with some coordinates held where they are. */
  public QuasiNewton(
      Objective objective,
      InverseHessian curvature,
      LineSearch lineSearch,
      double[] start,
      int... held) {
    this.objective = objective;
    this.curvature = curvature;
    this.lineSearch = lineSearch;
    this.held = held.clone();
    position = start.clone();
    step = new double[start.length];
    move = new double[start.length];
    gradient = new double[start.length];
    nextPosition = new double[start.length];
    nextGradient = new double[start.length];
    value = evaluate(position, gradient);
  }

  /** The function's value where it now is. */
  public double value() {
    return value;
  }

  /** Where it now is. */
  public double[] position() {
    return position.clone();
  }

  /** What it has learnt of the curvature. */
  public InverseHessian curvature() {
    return curvature;
  }

  /** Lets go the held coordinates, and keeps what it has learnt of the others. */
  public void release() {
    held = new int[0];
    value = evaluate(position, gradient);
  }

  /** Takes one step, or forgets the curvature if that fails. False if no step is left to try. */
  public boolean advance() {
    if (tryStep()) {
      return true;
    }
    boolean steepestFailed = curvature.isFresh();
    curvature.reset();
    return !steepestFailed;
  }

  /**
   * Descends until the last few steps together gain less than a tolerance, or little of the way to
   * a rival's value.
   *
   * @param tolerance gives the tolerance for the value reached
   * @param abandon is asked now and then, and at the end, whether to give up
   * @return false if it gave up
   */
  public boolean minimise(
      DoubleUnaryOperator tolerance, double rival, Predicate<QuasiNewton> abandon) {
    double[] recent = new double[WINDOW];
    Arrays.fill(recent, Double.POSITIVE_INFINITY);
    int allowed = STEPS_ALLOWED + STEPS_PER_COORDINATE * position.length;
    for (int count = 0; count < allowed && Double.isFinite(value); count++) {
      double before = value;
      if (!advance()) {
        break;
      }
      double enough = Math.max(tolerance.applyAsDouble(value), HOPELESS * (value - rival));
      if (value < before && recent[count % WINDOW] - value < enough) {
        break;
      }
      if (count % (2 * WINDOW) == WINDOW && abandon.test(this)) {
        return false;
      }
      recent[count % WINDOW] = value;
    }
    return !abandon.test(this);
  }

  /** The same, with one tolerance for all values. */
  public boolean minimise(double tolerance, double rival, Predicate<QuasiNewton> abandon) {
    return minimise(anyValue -> tolerance, rival, abandon);
  }

  private boolean tryStep() {
    double slope = curvature.propose(gradient, step);
    clearHeld(step);
    double multiple =
        slope < 0
            ? lineSearch.find(value, slope, this::valueAt, () -> Vectors.dot(step, nextGradient))
            : 0;
    if (multiple == 0) {
      return false;
    }
    Arrays.setAll(move, i -> nextPosition[i] - position[i]);
    curvature.update(multiple, move, gradient, nextGradient);
    double[] sparePosition = position;
    double[] spareGradient = gradient;
    position = nextPosition;
    gradient = nextGradient;
    nextPosition = sparePosition;
    nextGradient = spareGradient;
    value = nextValue;
    return true;
  }

  private double valueAt(double multiple) {
    for (int i = 0; i < step.length; i++) {
      nextPosition[i] = position[i] + multiple * step[i];
    }
    nextValue = evaluate(nextPosition, nextGradient);
    return nextValue;
  }

  private double evaluate(double[] at, double[] gradientThere) {
    double found = objective.evaluate(at, gradientThere);
    clearHeld(gradientThere);
    return found;
  }

  private void clearHeld(double[] vector) {
    for (int coordinate : held) {
      vector[coordinate] = 0;
    }
  }
}
