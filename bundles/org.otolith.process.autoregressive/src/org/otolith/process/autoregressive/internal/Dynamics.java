package org.otolith.process.autoregressive.internal;

import static org.otolith.graph.Distributions.flat;
import static org.otolith.graph.Distributions.gamma;
import static org.otolith.graph.Distributions.normal;
import static org.otolith.graph.Distributions.uniform;

import java.util.List;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import org.otolith.base.InputException;
import org.otolith.core.model.Axis;
import org.otolith.core.model.CorrelatedNoise;
import org.otolith.core.model.CorrelatedNoise.Decay;
import org.otolith.core.model.ModelBuilder;
import org.otolith.core.model.Parameter;
import org.otolith.core.model.Quantity;
import org.otolith.graph.Expr;

/** The process, {@code x[t] = B x[t-1] + u + effects + noise}, with priors scaled to the data. */
final class Dynamics {
  /** Short of 1, where the stationary variance would be infinite. */
  private static final double MOST_PERSISTENT = 0.999;

  private static final double USUAL_PERSISTENCE = 0.6;

  private final ModelBuilder model;
  private final Quantity x;
  private final Axis states;
  private final List<Series> leading;
  private final String interaction;
  private final String firstState;
  private final Expr[][] b;
  private final Parameter u;
  private final Parameter sigma;
  private final CorrelatedNoise noise;

  /**
   * Declares the parameters.
   *
   * @param leading for each state, the series that sets its level
   */
  Dynamics(ModelBuilder model, Quantity x, List<Series> leading) {
    this.model = model;
    this.x = x;
    this.leading = leading;
    states = x.axes().get(0);
    interaction = model.settings().text("interaction");
    firstState =
        model.settings().isSet("first-state")
            ? model.settings().text("first-state")
            : isWalk() ? "diffuse" : "stationary";
    b = interactions();
    u =
        model.parameter(
            "u", isWalk() ? "Drift" : "Intercept", states, j -> normal(0, interceptScale(j)));
    sigma =
        model.parameter(
            "sigma_x", "Process noise", states, j -> gamma(2, 2 / leading.get(j).step()));
    for (int j : states) {
      double persistence = b[j][j].isConstant() ? b[j][j].constant() : USUAL_PERSISTENCE;
      model.start(u.get(j), (1 - persistence) * leading.get(j).mean());
      model.start(sigma.get(j), 0.5 * leading.get(j).step());
    }
    noise = noise();
  }

  /** Fills the states, given what the covariates add to each in each year. */
  void run(BiFunction<Integer, Integer, Expr> effects) {
    Axis years = x.axes().get(1);
    int first = years.first();
    switch (firstState) {
      case "stationary" -> startStationary(first);
      case "estimated" -> {
        Parameter x0 =
            model.parameter(
                "x0",
                "State a year before the data",
                states,
                j -> normal(leading.get(j).first(), 10 * leading.get(j).sd()));
        states.forEach(j -> model.start(x0.get(j), leading.get(j).first()));
        noise.draw(x, first, j -> next(j, x0::get).plus(effects.apply(j, first)), sigma::get);
      }
      default -> startDiffuse(first);
    }
    for (int t : years.between(first + 1, years.last())) {
      noise.draw(x, t, j -> next(j, k -> x.get(k, t - 1)).plus(effects.apply(j, t)), sigma::get);
    }
    String past =
        isWalk() ? "x[j,t-1]" : isDiagonal() ? "B[j] x[j,t-1]" : "sum over k of B[j,k] x[k,t-1]";
    model.equation(
        "x[j,t] = "
            + past
            + " + u[j] + noise,   noise ~ normal(0, sigma_x[j])"
            + (noise.isIndependent() ? "" : " with correlation[j,k] between states")
            + "; the first state is "
            + firstState);
  }

  private Expr next(int j, IntFunction<Expr> previous) {
    return states.stream()
        .mapToObj(k -> b[j][k].times(previous.apply(k)))
        .reduce(u.get(j), Expr::plus);
  }

  private void startDiffuse(int first) {
    Parameter level = model.parameters("x_first", "State in the first year", states).asState();
    for (int j : states) {
      model.start(x.set(level.estimate(flat(), j), j, first), leading.get(j).first());
      if (!isWalk() && leading.get(j).readings().get(0).integer("year") > first) {
        model
            .problems()
            .warning(
                model.settings().location("first-state"),
                "the data on "
                    + states.label(j)
                    + " begin after "
                    + first
                    + ", so a diffuse start draws B toward 0; use `first-state: stationary`");
      }
    }
  }

  private void startStationary(int first) {
    if (isWalk()) {
      throw new InputException(
          model.settings().location("first-state"),
          "a random walk has no stationary distribution; use `diffuse` or `estimated`, or set `interaction: diagonal`");
    }
    if (isDiagonal()) {
      noise.drawStationary(
          x, first, j -> u.get(j).over(Expr.ONE.minus(b[j][j])), sigma::get, j -> b[j][j]);
    } else {
      new Stationary(
              b, u::get, (j, k) -> sigma.get(j).times(sigma.get(k)).times(noise.correlation(j, k)))
          .draw(model, x, first);
    }
  }

  private boolean isWalk() {
    return "identity".equals(interaction);
  }

  private boolean isDiagonal() {
    return "diagonal".equals(interaction);
  }

  private Expr[][] interactions() {
    Expr[][] matrix = new Expr[states.size()][states.size()];
    states.forEach(j -> states.forEach(k -> matrix[j][k] = j.equals(k) ? Expr.ONE : Expr.ZERO));
    if (isDiagonal()) {
      Parameter own = model.parameters("B", "Persistence", states);
      boolean stable = "stationary".equals(firstState);
      if (stable) {
        own.within(-MOST_PERSISTENT, MOST_PERSISTENT);
      }
      states.forEach(
          j ->
              matrix[j][j] =
                  own.estimate(
                      stable ? uniform(-MOST_PERSISTENT, MOST_PERSISTENT) : normal(0.5, 1), j));
    } else if (!isWalk()) {
      Parameter free =
          model.parameters("B", "Effect on a state of another's last value", states, states);
      for (int j : states) {
        for (int k : states) {
          matrix[j][k] =
              free.estimate(
                  normal(j == k ? 0.5 : 0, leading.get(j).sd() / leading.get(k).sd()), j, k);
        }
      }
    }
    states.forEach(
        j -> states.forEach(k -> model.start(matrix[j][k], j.equals(k) ? USUAL_PERSISTENCE : 0)));
    return matrix;
  }

  /** Wide enough to make up for whatever B does to the levels of the series. */
  private double interceptScale(int j) {
    Series own = leading.get(j);
    if (isWalk()) {
      return 2 * own.step();
    }
    double levels =
        states.stream()
            .filter(k -> !b[j][k].is(0))
            .mapToDouble(k -> Math.abs(leading.get(k).mean()) / leading.get(k).sd())
            .sum();
    return own.sd() * (5 + 5 * levels) + Math.abs(own.mean());
  }

  private CorrelatedNoise noise() {
    return switch (model.settings().text("covariance")) {
      case "exchangeable" -> CorrelatedNoise.exchangeable(model, states);
      case "unstructured" -> CorrelatedNoise.unstructured(model, states);
      case "exponential" ->
          CorrelatedNoise.byDistance(model, states, Decay.EXPONENTIAL, model.table("positions"));
      case "gaussian" ->
          CorrelatedNoise.byDistance(model, states, Decay.GAUSSIAN, model.table("positions"));
      default -> CorrelatedNoise.independent(model, states);
    };
  }
}
