package org.otolith.gaussian;

import org.otolith.graph.Observation;

/**
 * How far an observation fell from what the earlier ones, or all the others, predicted. For a
 * lognormal observation it is on the log scale.
 *
 * @param observation the observation
 * @param error its value minus the prediction
 * @param variance the variance of the error, which is positive and finite
 */
public record Innovation(Observation observation, double error, double variance) {
  /** The error over its standard deviation. It is N(0, 1) if the model is true. */
  public double standardised() {
    return error / Math.sqrt(variance);
  }

  /** The log density that the prediction gave to the observed value, on the value's own scale. */
  public double logDensity() {
    double jacobian = observation.distribution().isLognormal() ? Math.log(observation.value()) : 0;
    return -0.5 * (Math.log(2 * Math.PI * variance) + error * error / variance) - jacobian;
  }
}
