package org.otolith.core.sampler;

import java.util.Optional;
import org.otolith.core.model.Model;

/** A method that finds the maximum-likelihood estimate. */
public non-sealed interface Estimator extends SamplerPlugin {
  /**
   * Fits the model.
   *
   * @throws org.otolith.base.InputException if this method cannot fit it
   */
  Estimate estimate(Model model, SamplerContext context);

  /**
   * The uncertainty about a maximum that was found earlier, from which a forecast takes as many
   * draws as it needs. If it is empty, the forecast reuses the few that the run stored.
   *
   * @param best the run's best point
   * @since 1.1
   */
  default Optional<Uncertainty> uncertainty(Model model, double[] best, long seed) {
    return Optional.empty();
  }
}
