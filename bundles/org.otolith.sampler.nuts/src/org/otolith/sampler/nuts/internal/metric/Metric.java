package org.otolith.sampler.nuts.internal.metric;

import java.util.List;
import org.otolith.sampler.nuts.internal.io.Decoder;
import org.otolith.sampler.nuts.internal.io.Encoder;

/**
 * A matrix A such that the posterior's covariance is about AA'. Momenta live in the round
 * coordinates that A maps to positions. One thread at a time uses it.
 */
public sealed interface Metric permits DenseMetric, SparseMetric {
  /** Up to this many dimensions, a dense matrix costs about as much as a gradient. */
  int MOST_DENSE = 800;

  /** The number of coordinates. */
  int dimension();

  /** Writes A times a round vector: the velocity of a momentum. */
  void push(double[] round, double[] into);

  /** Writes A' times a gradient: the force in round coordinates. */
  void pull(double[] gradient, double[] into);

  /** The metric that draws and their gradients suggest, with this one where they say little. */
  Metric refined(List<double[]> draws, List<double[]> gradients, Team team);

  /** The same metric for another thread. */
  Metric copy();

  /** Writes it to a checkpoint. */
  void write(Encoder out);

  /** Reads what {@link #write} wrote. */
  static Metric read(Decoder in) {
    return in.integer() == DenseMetric.TAG ? DenseMetric.read(in) : SparseMetric.read(in);
  }

  /** The metric of independent coordinates with these standard deviations. */
  static Metric diagonal(double[] scales) {
    return of(Hessian.diagonal(scales));
  }

  /** The metric of the normal distribution that has this curvature. */
  static Metric of(Hessian hessian) {
    return hessian.dimension() <= MOST_DENSE ? DenseMetric.of(hessian) : SparseMetric.of(hessian);
  }
}
