package org.otolith.core.sampler;

import org.otolith.core.model.Model;

/** A method that finds the maximum-likelihood estimate. */
public non-sealed interface Estimator extends SamplerPlugin {
  /**
   * Fits the model.
   *
   * @throws org.otolith.base.InputException if this method cannot fit it
   */
  Estimate estimate(Model model, SamplerContext context);
}
