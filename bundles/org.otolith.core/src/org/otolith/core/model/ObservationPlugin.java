package org.otolith.core.model;

import org.otolith.graph.Distribution;
import org.otolith.graph.Expr;
import org.otolith.spec.Settings;

/**
 * A contribution to {@code org.otolith.core.observationModels}: the noise about an expected value.
 * The core joins the rows to the observed quantity, and applies timing, power, effort, catchability
 * and its covariates.
 */
@FunctionalInterface
public interface ObservationPlugin {
  /**
   * Declares the parameters of one set of observations, and says how its values are distributed.
   */
  Likelihood define(ObservationContext context);

  /** The values that it can observe, with these settings. */
  default Values values(Settings settings) {
    return Values.ANY;
  }

  /** The distribution of each observed value. */
  @FunctionalInterface
  interface Likelihood {
    /** The distribution of a reading's value, on the data's own scale. */
    Distribution of(Reading reading, Expr expected);
  }

  /** The values that an observation model can observe. */
  enum Values {
    /** Any number. */
    ANY,
    /** A zero is left out with a warning, and a negative value is an error. */
    POSITIVE,
    /** A negative or fractional value is an error. Rows with equal keys are repeated samples. */
    COUNTS
  }
}
