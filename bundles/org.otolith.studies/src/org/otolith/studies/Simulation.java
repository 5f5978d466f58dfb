package org.otolith.studies;

import java.util.List;

/**
 * How data are simulated.
 *
 * @param truth where the true values come from
 * @param overrides {@code KEY=VALUE} changes to the model that simulates and not to the one that is
 *     fitted, to learn what a wrong assumption costs
 */
public record Simulation(Truth truth, List<String> overrides) {
  /** Copies the overrides. */
  public Simulation {
    overrides = List.copyOf(overrides);
  }

  /** Where the true values of a simulation come from. */
  public enum Truth {
    /** Parameters and first states from a fit, and a new history of the population from them. */
    PARAMETERS,
    /** Parameters and every state from a fit, so that only the observations are new. */
    STATES,
    /** Everything from the priors. */
    PRIOR
  }
}
