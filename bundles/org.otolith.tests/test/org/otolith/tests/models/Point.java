package org.otolith.tests.models;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.otolith.core.model.Datum;
import org.otolith.core.model.Model;
import org.otolith.graph.Distribution;
import org.otolith.graph.Evaluator;
import org.otolith.graph.Expr;
import org.otolith.graph.Graph;
import org.otolith.graph.Rng;
import org.otolith.graph.Substitution;
import org.otolith.graph.Variable;

/** A random point of a model near its starts, whose values are read by name. */
final class Point {
  final double[] values;
  private final Model model;
  private final Map<String, Double> byName = new HashMap<>();

  Point(Model model, long seed) {
    this.model = model;
    Graph graph = model.graph();
    values = new double[graph.size()];
    Substitution known = new Substitution();
    for (Variable variable : graph.variables()) {
      Random random = new Random(Rng.of(seed, variable.name().hashCode()).nextLong());
      Distribution given = known.apply(variable.distribution());
      double start = graph.start(variable);
      double centre = Double.isNaN(start) ? given.quantile(0.5, given.constantInputs()) : start;
      double noise = 0.05 * random.nextGaussian();
      values[variable.index()] = given.lower().is(0) ? centre * Math.exp(noise) : centre + noise;
      known.put(variable, Expr.of(values[variable.index()]));
      byName.put(variable.name(), values[variable.index()]);
    }
  }

  double get(String name, Object... at) {
    String cell = Stream.of(at).map(String::valueOf).collect(Collectors.joining(",", "[", "]"));
    return Objects.requireNonNull(byName.get(at.length == 0 ? name : name + cell), name + cell);
  }

  double of(Expr expr) {
    return Evaluator.of(model.graph(), expr).value(values);
  }

  double cell(String quantity, int... at) {
    return of(model.quantity(quantity).get(at));
  }

  Variable variable(String name) {
    return model.graph().variables().stream()
        .filter(v -> v.name().equals(name))
        .findFirst()
        .orElseThrow();
  }

  /** The mean of a normal state's distribution. */
  double mean(String state) {
    return of(variable(state).distribution().argument(0));
  }

  Datum datum(String name) {
    return model.data().stream()
        .filter(d -> d.observation().name().equals(name))
        .findFirst()
        .orElseThrow();
  }

  static double dnorm(double x, double mean, double sd) {
    return -0.5 * Math.pow((x - mean) / sd, 2) - Math.log(sd * Math.sqrt(2 * Math.PI));
  }

  static double dlnorm(double x, double logMean, double sd) {
    return dnorm(Math.log(x), logMean, sd) - Math.log(x);
  }

  /** The gamma with shape 2 and rate 1. */
  static double dgamma(double x) {
    return Math.log(x) - x;
  }
}
