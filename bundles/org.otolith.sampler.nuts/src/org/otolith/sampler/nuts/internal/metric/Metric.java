package org.otolith.sampler.nuts.internal.metric;

import java.util.List;
import org.otolith.numerics.optimise.Preconditioner;
import org.otolith.sampler.nuts.internal.io.CheckpointReader;
import org.otolith.sampler.nuts.internal.io.CheckpointWriter;

/**
 * A matrix A such that the posterior's covariance is about AA'. Momenta live in the round
 * coordinates that A maps to positions, so it pushes a momentum to a velocity and pulls a gradient
 * to a force. One thread at a time uses it.
 */
public sealed interface Metric extends Preconditioner permits DenseMetric, SparseMetric {
  /** Up to this many dimensions, a dense matrix costs about as much as a gradient. */
  int MOST_DENSE = 800;

  /** The number of coordinates. */
  int dimension();

  /** The round coordinates that {@link #push} takes to an offset. */
  double[] round(double[] offset);

  /** The logarithm of A's determinant, which is the volume of a round unit cube. */
  double logDeterminant();

  /** The metric that draws and their gradients suggest, with this one where they say little. */
  Metric refined(List<double[]> draws, List<double[]> gradients, ParallelRunner threads);

  /** The same metric for another thread. */
  Metric copy();

  /** Writes it to a checkpoint. */
  void write(CheckpointWriter out);

  /** Reads what {@link #write} wrote. */
  static Metric read(CheckpointReader in) {
    return in.integer() == DenseMetric.TAG ? DenseMetric.read(in) : SparseMetric.read(in);
  }

  /** The metric of independent coordinates with these standard deviations. */
  static Metric diagonal(double[] scales) {
    return of(ScaledHessian.diagonal(scales));
  }

  /** The metric of the normal distribution that has this curvature. */
  static Metric of(ScaledHessian hessian) {
    return hessian.dimension() <= MOST_DENSE ? DenseMetric.of(hessian) : SparseMetric.of(hessian);
  }
}
