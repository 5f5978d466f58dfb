package org.otolith.observation.continuous.internal;

import static org.otolith.graph.Distributions.gamma;

import java.util.function.Function;
import java.util.stream.DoubleStream;
import org.otolith.base.InputException;
import org.otolith.base.Numbers;
import org.otolith.core.model.ObservationContext;
import org.otolith.core.model.Reading;
import org.otolith.graph.Distribution;
import org.otolith.graph.Expr;
import org.otolith.spec.Settings;

/** The scale of an observation model's noise: known from a column, or estimated. */
final class ErrorScale {
  private ErrorScale() {}

  /** The scale for noise on the log scale, which has no unit. */
  static Function<Reading, Expr> relative(ObservationContext context) {
    return of(context, gamma(2, 1));
  }

  /** The scale for noise in the data's own unit, with a prior that follows their spread. */
  static Function<Reading, Expr> absolute(ObservationContext context) {
    double[] values = context.readings().stream().mapToDouble(Reading::value).toArray();
    double mean = DoubleStream.of(values).average().orElse(0);
    double sd =
        Math.sqrt(DoubleStream.of(values).map(x -> (x - mean) * (x - mean)).average().orElse(0));
    return of(context, gamma(2, sd > 0 ? 2 / sd : 1));
  }

  private static Function<Reading, Expr> of(ObservationContext context, Distribution prior) {
    Settings settings = context.settings();
    if (!settings.isSet("sd")) {
      return context.parameter(
          "sigma_" + context.symbol(),
          "Observation error",
          prior,
          settings.optionalText("by").orElse(""));
    }
    if (settings.isSet("by")) {
      throw new InputException(
          settings.location("by"), "a known `sd` is not estimated; remove `by`");
    }
    String column = settings.text("sd");
    return reading -> {
      double sd = reading.number(column);
      if (sd <= 0) {
        throw new InputException(
            reading.location(),
            column + " " + Numbers.format(sd) + " is not positive; mend it or remove the row");
      }
      return Expr.of(sd);
    };
  }

  /** What equations call the scale. */
  static String symbol(ObservationContext context) {
    String by = context.settings().optionalText("by").map(column -> "[" + column + "]").orElse("");
    return context.settings().optionalText("sd").orElse("sigma_" + context.symbol() + by);
  }
}
