package org.otolith.gaussian.internal;

import org.otolith.numerics.dense.Vectors;

/**
 * The mean of every node given all the data, from a backward pass over a filter's last run. The
 * scores are the vector {@code r} of Durbin and Koopman (2012, section 4.4); the diffuse states
 * follow by back-substitution in the observations that resolved them. Not thread-safe.
 */
final class MeanSmoother {
  private final Filter filter;
  private final int columns;
  private final double[][] scores;
  private final double[][] diffuseStates;
  private final double[] weights;

  MeanSmoother(Filter filter) {
    this.filter = filter;
    columns = filter.program.columns();
    scores = new double[filter.program.registers()][columns];
    diffuseStates = new double[filter.program.diffuse()][columns];
    weights = new double[columns];
  }

  /**
   * Writes the mean of each defined node, and the smoothing error {@code u} of each observed one.
   */
  void smooth(double[] coefficients, double[] byNode) {
    FilterAlgebra.clear(scores);
    FilterAlgebra.clear(diffuseStates);
    for (int i = filter.steps.length - 1; i >= 0; i--) {
      FilterStep step = filter.steps[i];
      FilterTrace trace = filter.traces[i];
      if (step.kind() != FilterStep.Kind.OBSERVE) {
        define(step, trace, coefficients, byNode);
      } else if (trace.pivot != FilterTrace.REDUNDANT) {
        observe(step, trace, coefficients);
        keepWeights(step, byNode);
      }
    }
  }

  private void define(FilterStep step, FilterTrace trace, double[] c, double[] byNode) {
    System.arraycopy(trace.mean, 0, weights, 0, columns);
    addShift(weights, 1, trace);
    keepWeights(step, byNode);
    System.arraycopy(scores[step.target()], 0, weights, 0, columns);
    FilterAlgebra.clear(scores[step.target()], columns);
    passToSources(step, c);
  }

  private void keepWeights(FilterStep step, double[] byNode) {
    for (int column = 0; column < columns; column++) {
      byNode[step.nodes()[column]] = weights[column];
    }
  }

  private void observe(FilterStep step, FilterTrace trace, double[] c) {
    FilterAlgebra.setScaled(
        weights, trace.pivot >= 0 ? 0 : 1 / trace.variance, trace.mean, columns);
    FilterAlgebra.addRows(weights, -1, trace.gain, scores, step.width());
    if (trace.pivot >= 0) {
      double[] rest = trace.mean.clone();
      addShift(rest, -1, trace);
      Vectors.addScaled(rest, -trace.variance, weights, columns);
      double weight = trace.direction[trace.pivot];
      FilterAlgebra.setScaled(diffuseStates[trace.pivot], 1 / weight, rest, columns);
    }
    passToSources(step, c);
  }

  /** Adds how far the later data move the step's sum. */
  private void addShift(double[] to, double sign, FilterTrace trace) {
    FilterAlgebra.addRows(to, sign, trace.covariance, scores, trace.covariance.length);
    FilterAlgebra.addRows(
        to, sign, trace.direction, diffuseStates, trace.diffuse ? diffuseStates.length : 0);
  }

  private void passToSources(FilterStep step, double[] c) {
    for (int i = 0; i < step.sources().length; i++) {
      FilterAlgebra.addColumns(scores[step.sources()[i]], c[step.loadings()[i]], weights);
    }
  }
}
