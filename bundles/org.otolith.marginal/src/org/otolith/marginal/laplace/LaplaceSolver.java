package org.otolith.marginal.laplace;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.otolith.graph.Expr;
import org.otolith.graph.internal.Special;
import org.otolith.graph.internal.compile.Tape;
import org.otolith.graph.internal.diff.SymbolicHessian;
import org.otolith.numerics.dense.Sums;
import org.otolith.numerics.dense.Vectors;
import org.otolith.numerics.sparse.FactorStructure;
import org.otolith.numerics.sparse.SelectedInverse;
import org.otolith.numerics.sparse.SparseCholesky;

/**
 * The Laplace approximation to minus the logarithm of the integral of {@code exp(-f)} over some
 * variables, with its exact gradient by the others (Kristensen, Nielsen, Berg, Skaug and Bell 2016,
 * Journal of Statistical Software 70(5)). For one thread.
 */
final class LaplaceSolver {
  /** Newton's method gains about one unit of a log scale a step until it is near the mode. */
  private static final int MOST_STEPS = 200;

  /**
   * The squared distance from the mode, in standard deviations, at which it has arrived. The log
   * determinant errs by the distance itself, and its gradient is differenced later.
   */
  private static final double ARRIVED = 1e-19;

  /** Within this squared distance, a step that gains no digit has met rounding error. */
  private static final double AT_ROUNDING = 1e-7;

  /** Within this squared distance a whole step is safe, and its gain may be lost in rounding. */
  private static final double NEAR = 1e-4;

  /** The share of its predicted gain that a step must make; the usual one (Armijo's rule). */
  private static final double SUFFICIENT_GAIN = 1e-4;

  /** A step is halved at most so often, which is to a trillionth. */
  private static final int HALVINGS = 40;

  /** Damping rises tenfold from this; above 1 it makes any finite matrix positive. */
  private static final double LEAST_DAMPING = 5e-4;

  private static final double MOST_DAMPING = 10;

  private final int[] states;
  private final List<Expr> derived;
  private final FactorStructure structure;
  private final SparseCholesky factor;

  /** The factor whose determinant counts: the same one, unless some states are stiffened. */
  private SparseCholesky spread;

  private SelectedInverse inverse;
  private double[] stiffening = {};

  /** Computes f, its gradient by the states, and the values of its Hessian, in that order. */
  private final Tape tape;

  private final double[] outputs;
  private final double[] weights;
  private final double[] slopes;
  private final double[] step;
  private final double[] origin;
  private final double[] byInput;

  /**
   * Differentiates and compiles f.
   *
   * @param inputs the length of a point
   * @param states the indices of the variables to integrate over, which are unbounded
   */
  LaplaceSolver(int inputs, Expr f, int[] states) {
    this.states = states;
    SymbolicHessian hessian = SymbolicHessian.of(f, states);
    derived = hessian.derived();
    structure = new FactorStructure(hessian.pattern());
    factor = new SparseCholesky(structure);
    spread = factor;
    inverse = new SelectedInverse(factor);
    List<Expr> all = new ArrayList<>(List.of(f));
    all.addAll(hessian.gradient());
    all.addAll(hessian.values());
    tape = Tape.compile(inputs, all);
    outputs = new double[all.size()];
    weights = new double[all.size()];
    slopes = new double[states.length];
    step = new double[states.length];
    origin = new double[states.length];
    byInput = new double[inputs];
  }

  /** What the factor's derived coordinates stand for. */
  List<Expr> derived() {
    return derived;
  }

  /** The factor of the Hessian at the mode last found. The next search overwrites it. */
  SparseCholesky factor() {
    return spread;
  }

  /** Adds precisions to the Hessian whose determinant counts; none if the array is empty. */
  void stiffen(double[] precisions) {
    stiffening = precisions;
    spread = precisions.length == 0 ? factor : new SparseCholesky(structure);
    inverse = new SelectedInverse(spread);
  }

  /** The variance of each state, after {@link #gradient}. */
  double[] variances() {
    return inverse.variances();
  }

  /** The covariances at the mode last found. The next search overwrites them. */
  SelectedInverse covariances() {
    inverse.compute();
    return inverse;
  }

  /** Moves a point's states to the minimum of f. False if there is none to be found from there. */
  boolean findMode(double[] point) {
    boolean defined = evaluate(point);
    double previous = Double.POSITIVE_INFINITY;
    for (int count = 0; defined && count < MOST_STEPS; count++) {
      double damping = factoriseWithLeastDamping();
      if (damping > MOST_DAMPING) {
        return false;
      }
      System.arraycopy(outputs, 1, slopes, 0, slopes.length);
      factor.solve(slopes, step);
      double distance = Sums.dot(slopes, step);
      if (distance < ARRIVED || distance < AT_ROUNDING && distance > previous / 10) {
        return damping == 0
            && (spread == factor || spread.factorisePlus(outputs, 1 + states.length, stiffening));
      }
      previous = distance;
      defined = takeStep(point, distance, damping == 0 && distance < NEAR);
    }
    return false;
  }

  private boolean evaluate(double[] point) {

    tape.forward(point, true);
    tape.read(outputs);
    double sum = Sums.of(outputs, 0, 1 + states.length);
    return Double.isFinite(sum);
  }

  private double factoriseWithLeastDamping() {
    double damping = 0;
    while (damping <= MOST_DAMPING && !factor.factorise(outputs, 1 + states.length, damping)) {
      damping = Math.max(LEAST_DAMPING, 10 * damping);
    }
    return damping;
  }

  private boolean takeStep(double[] point, double gain, boolean safe) {
    double before = outputs[0];
    for (int k = 0; k < states.length; k++) {
      origin[k] = point[states[k]];
    }
    double length = 1;
    for (int halving = 0; halving < HALVINGS; halving++) {
      for (int k = 0; k < states.length; k++) {
        point[states[k]] = origin[k] - length * step[k];
      }
      if (evaluate(point) && (safe || outputs[0] < before - SUFFICIENT_GAIN * length * gain)) {
        return true;
      }
      length /= 2;
    }
    return false;
  }

  /** The approximation at the mode last found. */
  double value() {
    return outputs[0] + spread.logDeterminant() / 2 - states.length * Special.HALF_LOG_2PI;
  }

  /** Writes the gradient of {@link #value} by every variable; that by the states is 0. */
  void gradient(double[] into) {
    Arrays.fill(weights, 0);
    weights[0] = 1;
    covariances().halfLogDeterminantGradient(weights, 1 + states.length);
    tape.backward(weights, into);
    // The mode moves with the other variables, by minus the inverse Hessian times the mixed one.
    for (int k = 0; k < states.length; k++) {
      slopes[k] = into[states[k]];
    }
    factor.solve(slopes, step);
    Arrays.fill(weights, 0);
    System.arraycopy(step, 0, weights, 1, step.length);
    tape.backward(weights, byInput);
    Vectors.add(into, -1, byInput);
  }

  /**
   * The position at which the states have their mean, to first order: the log determinant's slope
   * shows which way their distribution is skewed (Tierney, Kass and Kadane 1989, JASA 84).
   */
  double[] mean(double[] mode) {
    gradient(new double[mode.length]);
    double[] mean = mode.clone();
    for (int k = 0; k < states.length; k++) {
      mean[states[k]] -= step[k];
    }
    return mean;
  }

  /** About how many arithmetic operations one Newton step takes. */
  double operations() {
    return structure.operations() + tape.size();
  }
}
