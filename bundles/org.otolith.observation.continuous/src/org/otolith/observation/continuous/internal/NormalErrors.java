package org.otolith.observation.continuous.internal;

import static org.otolith.graph.Distributions.normal;

import java.util.function.Function;
import org.otolith.core.model.ObservationContext;
import org.otolith.core.model.ObservationPlugin;
import org.otolith.core.model.Reading;
import org.otolith.graph.Expr;

/** Normal noise in the data's own unit. */
public final class NormalErrors implements ObservationPlugin {
  @Override
  public Likelihood define(ObservationContext context) {
    Function<Reading, Expr> spread = ErrorScale.absolute(context);
    context.equation(context.name() + " ~ normal(expected, " + ErrorScale.symbol(context) + ")");
    return (reading, expected) -> normal(expected, spread.apply(reading));
  }
}
