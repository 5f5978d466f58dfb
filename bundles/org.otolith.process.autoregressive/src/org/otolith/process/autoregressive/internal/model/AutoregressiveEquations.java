package org.otolith.process.autoregressive.internal.model;

import static org.otolith.graph.Distributions.normal;

import java.util.List;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import org.otolith.core.model.Axis;
import org.otolith.core.model.ModelBuilder;
import org.otolith.core.model.ObservationSet;
import org.otolith.core.model.Parameter;
import org.otolith.core.model.Quantity;
import org.otolith.core.model.Rate;
import org.otolith.core.model.Reading;
import org.otolith.graph.Expr;
import org.otolith.process.autoregressive.internal.tables.TimeSeries;

/** The equations of docs/models/autoregressive.md, for state j, series k and year t. */
final class AutoregressiveEquations {
  private final ModelBuilder model;
  private final Quantity x;
  private final Axis states;
  private final Axis years;
  private final CovariateEffects effects;

  AutoregressiveEquations(ModelBuilder model, Quantity x, CovariateEffects effects) {
    this.model = model;
    this.x = x;
    this.effects = effects;
    states = x.axes().get(0);
    years = x.axes().get(1);
  }

  /** x[.,t] = B x[.,t-1] + u + covariate effects + noise with sd sigma_x[j]. */
  void process(ProcessParameters p, Rate growth) {
    int first = years.first();
    switch (p.firstState) {
      case "stationary" -> stationary(p, first);
      case "estimated" -> step(p, growth, first, p.stateBeforeData()::get);
      default -> {
        Parameter level = p.diffuseState(first);
        states.forEach(j -> x.set(level.get(j), j, first));
      }
    }
    for (int t : years.between(first + 1, years.last())) {
      step(p, growth, t, j -> x.get(j, t - 1));
    }
    model.equation(
        "x[j,t] = "
            + (p.isWalk()
                ? "x[j,t-1]"
                : p.isDiagonal() ? "B[j] x[j,t-1]" : "(sum over k of B[j,k] x[k,t-1])")
            + " + "
            + effects.describe(growth, "u[j]", "j")
            + " + noise,   noise ~ normal(0, sigma_x[j])"
            + (p.noise.isIndependent() ? "" : "; the noise has correlation[j,k] between states")
            + "; the first state is "
            + p.firstState);
  }

  private void step(ProcessParameters p, Rate growth, int t, IntFunction<Expr> previous) {
    IntFunction<Expr> mean =
        j ->
            p.actingOn(j)
                .mapToObj(i -> p.b(j, i).times(previous.apply(i)))
                .reduce(p.u.get(j), Expr::plus)
                .plus(effects.of(growth, j, t));
    p.noise.draw(x, t, mean, p.sigma::get);
  }

  /** Draws a year from the distribution that the process settles to without covariates. */
  private void stationary(ProcessParameters p, int t) {
    if (p.isDiagonal()) {
      IntFunction<Expr> mean = j -> p.u.get(j).over(Expr.ONE.minus(p.b(j, j)));
      p.noise.drawStationary(x, t, mean, p.sigma::get, j -> p.b(j, j));
    } else {
      BiFunction<Integer, Integer, Expr> covariance =
          (j, i) -> p.sigma.get(j).times(p.sigma.get(i)).times(p.noise.correlation(j, i));
      new StationaryDistribution(states.size(), p::b, p.u::get, covariance).draw(model, x, t);
    }
  }

  /** y[k,t] ~ normal(x[j,t] + offset[k] + covariate effects, sigma_obs[k]). */
  void observations(
      SeriesParameters p, Rate bias, List<TimeSeries> series, Quantity expected, ObservationSet y) {
    Axis names = expected.axes().get(0);
    for (int k : names) {
      int j = states.find(series.get(k).state()).orElseThrow();
      IntFunction<Expr> level = t -> x.get(j, t).plus(p.offset(k)).plus(effects.of(bias, k, t));
      for (Reading reading : series.get(k).readings()) {
        int t = reading.integer("year");
        Expr mean = level.apply(t);
        y.add(
            reading.at(names, k).at(years, t),
            normal(expected.set(mean, k, t), p.sigma.get(k)),
            mean);
      }
      y.forecast(
          "y", series.get(k).latest().at(names, k), t -> normal(level.apply(t), p.sigma.get(k)));
    }
    model.equation(
        "y[k,t] ~ normal("
            + effects.describe(bias, "x[j,t]", "k")
            + (names.size() > states.size() ? " + offset[k]" : "")
            + ", sigma_obs[k]); series k"
            + (model.settings().flag("log") ? ", logged," : "")
            + " observes state j");
  }
}
