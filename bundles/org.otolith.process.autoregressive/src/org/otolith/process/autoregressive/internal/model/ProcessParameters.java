package org.otolith.process.autoregressive.internal.model;

import static org.otolith.graph.Distributions.flat;
import static org.otolith.graph.Distributions.gamma;
import static org.otolith.graph.Distributions.normal;
import static org.otolith.graph.Distributions.uniform;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.otolith.base.InputException;
import org.otolith.core.model.Axis;
import org.otolith.core.model.CorrelatedNoise;
import org.otolith.core.model.CorrelatedNoise.Decay;
import org.otolith.core.model.ModelBuilder;
import org.otolith.core.model.Parameter;
import org.otolith.graph.Expr;
import org.otolith.process.autoregressive.internal.tables.TimeSeries;

/** B, u, the noise and the first state, with priors and starts that are scaled to the data. */
final class ProcessParameters {
  /** Short of 1, where the stationary variance would be infinite. */
  private static final double MOST_PERSISTENT = 0.999;

  private static final double USUAL_PERSISTENCE = 0.6;

  final Parameter u;
  final Parameter sigma;
  final CorrelatedNoise noise;

  /** How the first year is drawn: diffuse, stationary or estimated. */
  final String firstState;

  private final ModelBuilder model;
  private final Axis states;
  private final List<TimeSeries> leading;
  private final String interaction;

  /** For each state, the entries of its row of B that are not zero by structure, in order. */
  private final List<Map<Integer, Expr>> b;

  /**
   * Declares the parameters.
   *
   * @param leading for each state, the series that sets its level
   */
  ProcessParameters(ModelBuilder model, Axis states, List<TimeSeries> leading) {
    this.model = model;
    this.leading = leading;
    this.states = states;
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
      double persistence = b(j, j).isConstant() ? b(j, j).constant() : USUAL_PERSISTENCE;
      model.start(u.get(j), (1 - persistence) * leading.get(j).mean());
      model.start(sigma.get(j), 0.5 * leading.get(j).step());
    }
    noise = noise();
    if (isWalk() && "stationary".equals(firstState)) {
      throw new InputException(
          model.settings().location("first-state"),
          "a random walk has no stationary distribution; use `diffuse` or `estimated`, or set `interaction: diagonal`");
    }
  }

  /** Declares the states of the year before the data. */
  Parameter stateBeforeData() {
    Parameter x0 =
        model.parameter(
            "x0",
            "State a year before the data",
            states,
            j -> normal(leading.get(j).first(), 10 * leading.get(j).sd()));
    states.forEach(j -> model.start(x0.get(j), leading.get(j).first()));
    return x0;
  }

  /** Declares the states of the first year, with flat priors. */
  Parameter diffuseState(int first) {
    Parameter level = model.parameters("x_first", "State in the first year", states).asState();
    for (int j : states) {
      model.start(level.estimate(flat(), j), leading.get(j).first());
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
    return level;
  }

  /** The effect on state j of the last value of state k. */
  Expr b(int j, int k) {
    return b.get(j).getOrDefault(k, Expr.ZERO);
  }

  /** The states whose last values may act on state j. */
  IntStream actingOn(int j) {
    return b.get(j).keySet().stream().mapToInt(Integer::intValue);
  }

  boolean isWalk() {
    return "identity".equals(interaction);
  }

  boolean isDiagonal() {
    return "diagonal".equals(interaction);
  }

  private List<Map<Integer, Expr>> interactions() {
    List<Map<Integer, Expr>> matrix = new ArrayList<>();
    states.forEach(j -> matrix.add(new TreeMap<>(Map.of(j, Expr.ONE))));
    if (isDiagonal()) {
      Parameter own = model.parameters("B", "Persistence", states);
      boolean stable = "stationary".equals(firstState);
      if (stable) {
        own.within(-MOST_PERSISTENT, MOST_PERSISTENT);
      }
      states.forEach(
          j ->
              matrix
                  .get(j)
                  .put(
                      j,
                      own.estimate(
                          stable ? uniform(-MOST_PERSISTENT, MOST_PERSISTENT) : normal(0.5, 1),
                          j)));
    } else if (!isWalk()) {
      Parameter free =
          model.parameters("B", "Effect on a state of another's last value", states, states);
      for (int j : states) {
        for (int k : states) {
          matrix
              .get(j)
              .put(
                  k,
                  free.estimate(
                      normal(j == k ? 0.5 : 0, leading.get(j).sd() / leading.get(k).sd()), j, k));
        }
      }
    }
    states.forEach(
        j ->
            matrix
                .get(j)
                .forEach((k, entry) -> model.start(entry, j.equals(k) ? USUAL_PERSISTENCE : 0)));
    return matrix;
  }

  /** Wide enough to make up for whatever B does to the levels of the series. */
  private double interceptScale(int j) {
    TimeSeries own = leading.get(j);
    if (isWalk()) {
      return 2 * own.step();
    }
    double levels =
        actingOn(j)
            .filter(k -> !b(j, k).is(0))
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
