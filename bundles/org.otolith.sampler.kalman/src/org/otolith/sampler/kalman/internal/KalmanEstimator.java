package org.otolith.sampler.kalman.internal;

import org.otolith.core.model.Model;
import org.otolith.core.sampler.Estimate;
import org.otolith.core.sampler.Estimator;
import org.otolith.core.sampler.SamplerContext;
import org.otolith.likelihood.MaximumLikelihood;

/** The {@code kalman} sampler. */
public final class KalmanEstimator implements Estimator {
  @Override
  public Estimate estimate(Model model, SamplerContext context) {
    return new MaximumLikelihood(
            model.graph(), model.specification().settings().location("process"))
        .fit(
            context.settings().optionalInteger("starts"),
            context.settings().flag("conditional-errors"),
            context.seed(),
            context::cancelled);
  }
}
