package org.otolith.graph;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.otolith.graph.internal.rewrite.ExprWalk;

/**
 * An immutable model: variables, observations and the values to report. A <em>point</em> of it is
 * an array with a value for each variable, in its natural units, at {@link Variable#index()}.
 */
public final class Graph {
  private final Map<Class<?>, Object> shared = new ConcurrentHashMap<>();
  private final List<Variable> variables;
  private final double[] starts;
  private final List<Observation> observations;
  private final List<Named> factors;
  private final List<Named> reported;

  Graph(
      List<Variable> variables,
      double[] starts,
      List<Observation> observations,
      List<Named> factors,
      List<Named> reported) {
    this.variables = List.copyOf(variables);
    this.starts = starts;
    this.observations = List.copyOf(observations);
    this.factors = List.copyOf(factors);
    this.reported = List.copyOf(reported);
  }

  /** The variables, each after those that it depends on. */
  public List<Variable> variables() {
    return variables;
  }

  /** The number of variables, which is the length of a point. */
  public int size() {
    return variables.size();
  }

  /** The model's suggestion for a starting value; NaN if it has none. */
  public double start(Variable variable) {
    return starts[variable.index()];
  }

  /** The observations, held-out ones included. */
  public List<Observation> observations() {
    return observations;
  }

  /** The terms of the log likelihood that are not observations. */
  public List<Named> factors() {
    return factors;
  }

  /** The values that a run reports, in order. */
  public List<Named> reported() {
    return reported;
  }

  /** The log likelihood: the factors, and the observations that are not held out. */
  public Expr logLikelihood() {
    List<Expr> terms = new ArrayList<>();
    for (Observation observation : observations) {
      if (!observation.heldOut()) {
        terms.add(observation.logLikelihood());
      }
    }
    factors.forEach(factor -> terms.add(factor.expr()));
    return Functions.sum(terms);
  }

  /** The summed log densities of the variables that have this role. */
  public Expr logDensity(Variable.Role role) {
    List<Expr> terms = new ArrayList<>();
    for (Variable variable : variables) {
      if (variable.role() == role) {
        terms.add(variable.distribution().logDensity(variable));
      }
    }
    return Functions.sum(terms);
  }

  /** The joint log density of variables and data, at a point within the variables' bounds. */
  public Expr logDensity() {
    return Functions.sum(
        logDensity(Variable.Role.PARAMETER), logDensity(Variable.Role.STATE), logLikelihood());
  }

  /**
   * A costly value that follows from this graph alone, kept for as long as the graph is. Threads
   * share it, and two that ask at once may both compute it.
   */
  public <T> T shared(Class<T> key, Function<Graph, T> compute) {
    if (!shared.containsKey(key)) {
      shared.putIfAbsent(key, Objects.requireNonNull(compute.apply(this)));
    }
    return key.cast(shared.get(key));
  }

  /**
   * The indices of the variables on which the likelihood depends, directly or through others. The
   * rest, such as forecasts, can be simulated once these are known.
   */
  public BitSet informed() {
    List<Expr> terms = new ArrayList<>();
    for (Observation observation : observations) {
      if (!observation.heldOut()) {
        terms.addAll(observation.distribution().inputs());
      }
    }
    factors.forEach(factor -> terms.add(factor.expr()));
    return ExprWalk.ancestorsOf(terms);
  }

  /** This graph, with the same variables, and these observations held out as well. */
  public Graph holdingOut(Predicate<Observation> chosen) {
    return withObservations(
        old ->
            new Observation(
                old.index(),
                old.name(),
                old.value(),
                old.distribution(),
                old.heldOut() || chosen.test(old)));
  }

  /** This graph, with the same variables, and another value for each observation, by index. */
  public Graph withObservedValues(double[] values) {
    return withObservations(
        old ->
            new Observation(
                old.index(), old.name(), values[old.index()], old.distribution(), old.heldOut()));
  }

  private Graph withObservations(UnaryOperator<Observation> change) {
    return new Graph(
        variables, starts, observations.stream().map(change).toList(), factors, reported);
  }
}
