package org.otolith.sampler.nuts.internal.space;

/**
 * A term of the log density, taken as normal about a point: -(residual - row . change)^2 / (2
 * variance).
 */
final class NormalEvidence {
  /** The observation of evidence that is not the mean of a single observation. */
  static final int NONE = -1;

  final Sensitivities.Row row;
  final int observation;
  double residual;
  double variance;

  NormalEvidence(Sensitivities.Row row, int observation, double residual, double variance) {
    this.row = row;
    this.observation = observation;
    this.residual = residual;
    this.variance = variance;
  }

  boolean isUsable() {
    return variance > 0 && Double.isFinite(variance + residual);
  }
}
