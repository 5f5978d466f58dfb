package org.example.surplus;

import static org.otolith.graph.Distributions.gamma;

import org.otolith.core.model.ObservationContext;
import org.otolith.core.model.ObservationPlugin;
import org.otolith.graph.Expr;
import org.otolith.spec.Settings;

/** Positive values whose mean is the expected one, with a constant coefficient of variation. */
public final class GammaObservations implements ObservationPlugin {
  @Override
  public Likelihood define(ObservationContext context) {
    Expr shape = context.parameter("cv", "Coefficient of variation", gamma(2, 5)).pow(-2);
    context.equation(context.name() + " ~ gamma(1 / cv^2, 1 / (cv^2 expected))");
    return (reading, expected) -> gamma(shape, shape.over(expected));
  }

  @Override
  public Values values(Settings settings) {
    return Values.POSITIVE;
  }
}
