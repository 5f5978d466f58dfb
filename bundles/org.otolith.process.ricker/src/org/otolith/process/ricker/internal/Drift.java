package org.otolith.process.ricker.internal;

import static org.otolith.graph.Distributions.flat;
import static org.otolith.graph.Distributions.gamma;
import static org.otolith.graph.Distributions.uniform;

import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import org.otolith.core.model.Axis;
import org.otolith.core.model.CorrelatedNoise;
import org.otolith.core.model.ModelBuilder;
import org.otolith.core.model.Parameter;
import org.otolith.core.model.Quantity;
import org.otolith.graph.Expr;

/** How a coefficient of the curve moves through the years: not at all, at random, or as AR(1). */
final class Drift {
  /** Short of 1, where the stationary variance would be infinite. */
  private static final double MOST_PERSISTENT = 0.999;

  private final ModelBuilder model;
  private final Axis stocks;
  private final Axis years;
  private final IntToDoubleFunction usualStep;
  private final Tails tails;

  /**
   * Prepares to fill coefficients.
   *
   * @param usualStep a rough yearly step in each stock's log survival, to start from
   */
  Drift(ModelBuilder model, Stocks data, IntToDoubleFunction usualStep) {
    this.model = model;
    this.usualStep = usualStep;
    stocks = data.axis();
    years = data.years();
    tails = new Tails(model, "process-noise", "nu");
  }

  void hold(Quantity x, IntToDoubleFunction start) {
    Parameter first = level(x, "first", start);
    stocks.forEach(j -> years.forEach(t -> x.set(first.get(j), j, t)));
    model.equation(x.name() + "[j,t] = " + first.name() + "[j]");
  }

  /**
   * Fills a coefficient that varies.
   *
   * @param unit the change in it that moves a stock's log survival by about 1
   */
  void vary(
      Quantity x, CorrelatedNoise noise, IntToDoubleFunction start, IntToDoubleFunction unit) {
    String name = x.name();
    Parameter sigma =
        model.parameter(
            "sigma_" + name,
            "Yearly step in " + name,
            stocks,
            j -> gamma(2, 2 / unit.applyAsDouble(j)));
    stocks.forEach(
        j -> model.start(sigma.get(j), usualStep.applyAsDouble(j) * unit.applyAsDouble(j)));
    String step =
        ",   step ~ "
            + model.settings().text("process-noise")
            + "(0, sigma_"
            + name
            + "[j])"
            + (noise.isIndependent() ? "" : " with correlation[j,k] between stocks");
    if ("ar1".equals(model.settings().text("dynamics"))) {
      revert(x, noise, sigma, level(x, "mean", start));
      model.equation(
          String.format(
                  "%1$s[j,t] = %1$s_mean[j] + phi_%1$s[j] (%1$s[j,t-1] - %1$s_mean[j]) + step",
                  name)
              + step
              + "; the first year is stationary");
    } else {
      Parameter first = level(x, "first", start);
      stocks.forEach(j -> x.set(first.get(j), j, years.first()));
      for (int t : years.between(years.first() + 1, years.last())) {
        noise.draw(x, t, j -> x.get(j, t - 1), stepSd(x, noise, sigma, t));
      }
      model.equation(name + "[j,t] = " + name + "[j,t-1] + step" + step);
    }
  }

  private void revert(Quantity x, CorrelatedNoise noise, Parameter sigma, Parameter mean) {
    Parameter phi =
        model
            .parameters("phi_" + x.name(), "Persistence of " + x.name(), stocks)
            .within(-MOST_PERSISTENT, MOST_PERSISTENT);
    stocks.forEach(
        j -> model.start(phi.estimate(uniform(-MOST_PERSISTENT, MOST_PERSISTENT), j), 0.7));
    noise.drawStationary(x, years.first(), mean::get, sigma::get, phi::get);
    for (int t : years.between(years.first() + 1, years.last())) {
      noise.draw(
          x,
          t,
          j -> mean.get(j).plus(phi.get(j).times(x.get(j, t - 1).minus(mean.get(j)))),
          stepSd(x, noise, sigma, t));
    }
  }

  /** Correlated stocks share one random scale a year, which makes their steps multivariate t. */
  private IntFunction<Expr> stepSd(Quantity x, CorrelatedNoise noise, Parameter sigma, int t) {
    if (noise.isIndependent()) {
      return j -> sigma.get(j).times(tails.stretch(x.name(j, t)));
    }
    Expr stretch = tails.stretch(x.name() + "[" + t + "]");
    return j -> sigma.get(j).times(stretch);
  }

  private Parameter level(Quantity x, String kind, IntToDoubleFunction start) {
    Parameter level =
        model
            .parameters(
                x.name() + "_" + kind,
                x.title() + (kind.equals("mean") ? " in the long run" : " in the first year"),
                stocks)
            .asState();
    stocks.forEach(j -> model.start(level.estimate(flat(), j), start.applyAsDouble(j)));
    return level;
  }
}
