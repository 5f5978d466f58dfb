package org.otolith.gaussian;

import org.otolith.graph.Observation;

/**
 * How far an observation fell from what the earlier ones predicted. For a lognormal observation it
 * is on the log scale.
 *
 * @param observation the observation
 * @param error its value minus the prediction
 * @param variance the variance of the error, which is positive and finite
 */
public record Innovation(Observation observation, double error, double variance) {
  /** The error over its standard deviation. If the model is true these are independent N(0, 1). */
  public double standardised() {
    return error / Math.sqrt(variance);
  }
}
