package org.otolith.observation.counts.internal;

import static org.otolith.graph.Functions.log;

import java.util.function.Function;
import org.otolith.core.model.ObservationContext;
import org.otolith.core.model.Reading;
import org.otolith.graph.Distributions;
import org.otolith.graph.Expr;

/** Poisson counts with lognormal noise on their rate. */
public final class PoissonLognormalCounts extends CountModel {
  @Override
  public Likelihood define(ObservationContext context) {
    Function<Reading, Expr> tau = noise(context, "tau", "Noise of the log rate");
    context.equation(
        context.name() + " ~ Poisson(expected exp(eta - tau^2 / 2)), eta ~ normal(0, tau)");
    return (reading, expected) -> {
      Expr sd = tau.apply(reading);
      return sd.is(0)
          ? Distributions.poisson(expected)
          : Distributions.poissonLognormal(log(expected), sd);
    };
  }
}
