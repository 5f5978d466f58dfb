package org.otolith.sampler.laplace.internal;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.otolith.base.Problem;
import org.otolith.core.model.Model;
import org.otolith.core.sampler.Estimate;
import org.otolith.core.sampler.Estimator;
import org.otolith.core.sampler.SamplerContext;
import org.otolith.core.sampler.Uncertainty;
import org.otolith.likelihood.MaximumLikelihood;
import org.otolith.likelihood.UnknownRoles;

/** The {@code laplace} sampler. */
public final class LaplaceEstimator implements Estimator {
  @Override
  public Estimate estimate(Model model, SamplerContext context) {
    return MaximumLikelihood.byLaplace(model).fit(MaximumLikelihood.Options.of(context));
  }

  @Override
  public List<Problem> review(Model model) {
    UnknownRoles roles = new UnknownRoles(model);
    return Stream.concat(Stream.of(roles.listing()), roles.priorNotes().stream()).toList();
  }

  @Override
  public Optional<Uncertainty> uncertainty(Model model, double[] best, long seed) {
    return MaximumLikelihood.byLaplace(model).about(best, seed);
  }
}
