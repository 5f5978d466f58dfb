package org.otolith.observation.continuous.internal;

import static org.otolith.graph.Distributions.lognormal;
import static org.otolith.graph.Functions.log;

import java.util.function.Function;
import org.otolith.core.model.ObservationContext;
import org.otolith.core.model.ObservationPlugin;
import org.otolith.core.model.Reading;
import org.otolith.graph.Expr;
import org.otolith.spec.Settings;

/** Normal noise on the log scale. */
public final class LognormalErrors implements ObservationPlugin {
  @Override
  public Likelihood define(ObservationContext context) {
    Function<Reading, Expr> spread = ErrorScale.relative(context);
    boolean corrected = context.settings().flag("bias-correction");
    String symbol = ErrorScale.symbol(context);
    context.equation(
        "ln "
            + context.name()
            + " ~ normal(ln expected"
            + (corrected ? " - " + symbol + "^2 / 2" : "")
            + ", "
            + symbol
            + ")");
    return (reading, expected) -> {
      Expr sigma = spread.apply(reading);
      return lognormal(
          log(expected).minus(corrected ? sigma.squared().times(0.5) : Expr.ZERO), sigma);
    };
  }

  @Override
  public Values values(Settings settings) {
    return Values.POSITIVE;
  }
}
