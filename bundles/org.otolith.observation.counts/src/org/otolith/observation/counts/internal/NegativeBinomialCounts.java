package org.otolith.observation.counts.internal;

import java.util.function.Function;
import org.otolith.core.model.ObservationContext;
import org.otolith.core.model.Reading;
import org.otolith.graph.Distributions;
import org.otolith.graph.Expr;

/**
 * Negative binomial counts. The parameter is the rate's coefficient of variation and not the usual
 * size, so that the Poisson limit lies at 0, within a prior's reach, and not at infinity.
 */
public final class NegativeBinomialCounts extends CountModel {
  @Override
  public Likelihood define(ObservationContext context) {
    Function<Reading, Expr> dispersion = noise(context, "dispersion", "Extra-Poisson variation");
    context.equation(
        context.name()
            + " ~ negative binomial, with mean expected and variance expected + (dispersion expected)^2");
    return (reading, expected) -> {
      Expr variation = dispersion.apply(reading);
      return variation.is(0)
          ? Distributions.poisson(expected)
          : Distributions.negativeBinomial(expected, variation.pow(-2));
    };
  }
}
