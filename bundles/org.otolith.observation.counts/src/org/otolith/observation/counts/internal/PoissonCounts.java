package org.otolith.observation.counts.internal;

import org.otolith.core.model.ObservationContext;
import org.otolith.graph.Distributions;

/** Poisson counts. */
public final class PoissonCounts extends CountModel {
  @Override
  public Likelihood define(ObservationContext context) {
    context.equation(context.name() + " ~ Poisson(expected)");
    return (reading, expected) -> Distributions.poisson(expected);
  }
}
