package org.otolith.sampler.nuts.internal.metric;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.otolith.numerics.dense.Vectors;
import org.otolith.numerics.sparse.IncompleteCholesky;
import org.otolith.sampler.nuts.internal.io.CheckpointReader;
import org.otolith.sampler.nuts.internal.io.CheckpointWriter;

/**
 * A metric whose inverse is sparse, as that of a state-space model nearly is: A = diag(scales)
 * times the inverse of L' times diag(widths), for an incomplete factor L of the curvature. Its cost
 * and memory grow in step with the model.
 */
final class SparseMetric implements Metric {
  static final int TAG = 1;

  /** How many draws the widths so far are worth. */
  private static final double PRIOR_DRAWS = 2;

  /**
   * Where the two variances multiply to more than this, a coordinate is far from normal and mixes
   * slowly. It is widened toward the spread of its draws: among so many, a few stiff ones cost
   * little.
   */
  private static final double MISFIT = 1.5;

  private static final double WIDENING_POWER = 0.35;
  private static final double MOST_WIDENING = 2.5;

  private final double[] scales;
  private final IncompleteCholesky factor;
  private final double[] widths;
  private final double[] work;

  private SparseMetric(double[] scales, IncompleteCholesky factor, double[] widths) {
    this.scales = scales;
    this.factor = factor;
    this.widths = widths;
    this.work = new double[scales.length];
  }

  static SparseMetric of(ScaledHessian hessian) {
    IncompleteCholesky factor = IncompleteCholesky.of(hessian.neighbours(), hessian.couplings());
    double[] widths = Arrays.stream(factor.pivots()).map(pivot -> 1 / Math.sqrt(pivot)).toArray();
    return new SparseMetric(hessian.scales(), factor, widths);
  }

  static SparseMetric read(CheckpointReader in) {
    return new SparseMetric(
        in.numbers(),
        new IncompleteCholesky(
            in.integers(), in.integers(), in.integers(), in.numbers(), in.numbers()),
        in.numbers());
  }

  @Override
  public void write(CheckpointWriter out) {
    out.integer(TAG).numbers(scales);
    out.integers(factor.order()).integers(factor.starts()).integers(factor.rows());
    out.numbers(factor.entries()).numbers(factor.pivots()).numbers(widths);
  }

  @Override
  public int dimension() {
    return scales.length;
  }

  @Override
  public Metric copy() {
    return new SparseMetric(scales, factor, widths);
  }

  @Override
  public void push(double[] round, double[] into) {
    int[] order = factor.order();
    for (int k = 0; k < work.length; k++) {
      work[k] = widths[k] * round[k];
    }
    factor.solveTransposed(work);
    for (int k = 0; k < work.length; k++) {
      into[order[k]] = scales[order[k]] * work[k];
    }
  }

  @Override
  public void pull(double[] gradient, double[] into) {
    int[] order = factor.order();
    for (int k = 0; k < work.length; k++) {
      into[k] = scales[order[k]] * gradient[order[k]];
    }
    factor.solve(into);
    for (int k = 0; k < work.length; k++) {
      into[k] *= widths[k];
    }
  }

  /** Rescales each round coordinate so that its draws and its gradients vary alike. */
  @Override
  public Metric refined(List<double[]> draws, List<double[]> gradients, ParallelRunner threads) {
    List<double[]> forces = new ArrayList<>();
    for (double[] gradient : gradients) {
      double[] force = new double[gradient.length];
      pull(gradient, force);
      forces.add(force);
    }
    double[] ofDraws = Vectors.variances(draws.stream().map(this::round).toList());
    double[] ofForces = Vectors.variances(forces);
    double prior = PRIOR_DRAWS / draws.size();
    double[] refined = new double[widths.length];
    for (int k = 0; k < refined.length; k++) {
      double spread = ofDraws[k] + prior;
      double stiffness = ofForces[k] + prior;
      double widening = Math.pow(Math.max(1, spread * stiffness / MISFIT), WIDENING_POWER);
      refined[k] =
          widths[k] * Math.pow(spread / stiffness, 0.25) * Math.min(MOST_WIDENING, widening);
    }
    return Vectors.isFinite(refined) ? new SparseMetric(scales, factor, refined) : this;
  }

  @Override
  public double logDeterminant() {
    return IntStream.range(0, scales.length)
        .mapToDouble(k -> Math.log(scales[k] * widths[k]))
        .sum();
  }

  @Override
  public double[] round(double[] draw) {
    int[] order = factor.order();
    double[] round = new double[draw.length];
    for (int k = 0; k < round.length; k++) {
      round[k] = draw[order[k]] / scales[order[k]];
    }
    factor.multiplyTransposed(round);
    for (int k = 0; k < round.length; k++) {
      round[k] /= widths[k];
    }
    return round;
  }
}
