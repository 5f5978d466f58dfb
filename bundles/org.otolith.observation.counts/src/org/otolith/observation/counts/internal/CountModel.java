package org.otolith.observation.counts.internal;

import java.util.function.Function;
import org.otolith.core.model.ObservationContext;
import org.otolith.core.model.ObservationPlugin;
import org.otolith.core.model.Reading;
import org.otolith.graph.Distributions;
import org.otolith.graph.Expr;
import org.otolith.spec.Settings;

/** What the observation models of counts share. */
abstract class CountModel implements ObservationPlugin {
  @Override
  public final Values values(Settings settings) {
    return Values.COUNTS;
  }

  /**
   * Declares the noise parameter: one, or one for each value of the column that {@code by} names.
   */
  static Function<Reading, Expr> noise(ObservationContext context, String name, String title) {
    String column = context.settings().optionalText("by").orElse("");
    return context.parameter(name, title, Distributions.gamma(2, 1), column);
  }
}
