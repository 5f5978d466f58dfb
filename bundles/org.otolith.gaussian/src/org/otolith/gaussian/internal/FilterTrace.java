package org.otolith.gaussian.internal;

/** What the filter keeps of one step for the backward passes. */
final class FilterTrace {
  /** The pivot of an observation that resolved no diffuse direction. */
  static final int ORDINARY = -1;

  /** The pivot of an observation that was known exactly beforehand, and so changed nothing. */
  static final int REDUNDANT = -2;

  /** The covariance of each register with the step's sum. */
  final double[] covariance;

  /** By column, the mean of the sum; for an observation, the innovation. */
  final double[] mean;

  /** How the sum depends on each diffuse direction. Stale unless {@link #diffuse}. */
  final double[] direction;

  /** How far an observation moves each register, for a unit innovation. */
  final double[] gain;

  /** The sources' covariances, means and directions before the step, if its loadings vary. */
  final double[][] sourceRows;

  /** The variance of the sum, its diffuse part aside. */
  double variance;

  /** Whether any source depended on an unresolved diffuse direction. */
  boolean diffuse;

  /** The diffuse direction that an observation resolved, or one of the two constants. */
  int pivot = ORDINARY;

  FilterTrace(FilterStep step, FilterProgram program, boolean differentiable) {
    covariance = new double[step.width()];
    mean = new double[program.columns()];
    direction = new double[program.diffuse()];
    gain = new double[step.kind() == FilterStep.Kind.OBSERVE ? step.width() : 0];
    int kept = differentiable && step.varying() ? step.sources().length : 0;
    sourceRows = new double[kept][step.width() + program.columns() + program.diffuse()];
  }

  /** Whether the step's sum has infinite variance given the earlier observations. */
  boolean isUnbounded() {
    if (diffuse) {
      for (double weight : direction) {
        if (weight != 0) {
          return true;
        }
      }
    }
    return false;
  }
}
