package org.otolith.observation.continuous.internal;

import static org.otolith.graph.Distributions.gamma;
import static org.otolith.graph.Functions.log;

import java.util.function.Function;
import org.otolith.core.model.ObservationContext;
import org.otolith.core.model.ObservationPlugin;
import org.otolith.core.model.Reading;
import org.otolith.graph.Distribution;
import org.otolith.graph.Distributions;
import org.otolith.graph.Expr;
import org.otolith.graph.Family;
import org.otolith.spec.Settings;

/** Noise with heavy tails, so that a few wild values do not drag the fit. */
public final class StudentTErrors implements ObservationPlugin {
  @Override
  public Likelihood define(ObservationContext context) {
    boolean logged = values(context.settings()) == Values.POSITIVE;
    Function<Reading, Expr> spread =
        logged ? ErrorScale.relative(context) : ErrorScale.absolute(context);
    // Above 1, the noise has a mean.
    Expr df =
        context.parameter(
            "df", "Degrees of freedom", gamma(2, 0.1).truncated(1, Double.POSITIVE_INFINITY));
    String ln = logged ? "ln " : "";
    context.equation(
        ln
            + context.name()
            + " ~ student-t(df, "
            + ln
            + "expected, "
            + ErrorScale.symbol(context)
            + ")");
    if (!logged) {
      return (reading, expected) -> Distributions.studentT(df, expected, spread.apply(reading));
    }
    Family family = new ExponentiatedFamily(Distributions.studentT(1, 0, 1).family());
    return (reading, expected) -> Distribution.of(family, df, log(expected), spread.apply(reading));
  }

  @Override
  public Values values(Settings settings) {
    return settings.text("scale").equals("log") ? Values.POSITIVE : Values.ANY;
  }
}
