package org.otolith.graph;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Collects a model's variables, observations and results. Each is made after what it depends on.
 */
public final class GraphBuilder {
  private final List<Variable> variables = new ArrayList<>();
  private final Set<String> variableNames = new HashSet<>();
  private final Map<Integer, Double> starts = new HashMap<>();
  private final List<Observation> observations = new ArrayList<>();
  private final List<Named> factors = new ArrayList<>();
  private final Map<String, Named> reported = new LinkedHashMap<>();

  /** Adds a parameter with its prior. */
  public Variable parameter(String name, Distribution prior) {
    return variable(name, Variable.Role.PARAMETER, prior);
  }

  /** Adds a latent state with its process distribution. */
  public Variable state(String name, Distribution distribution) {
    return variable(name, Variable.Role.STATE, distribution);
  }

  /**
   * Adds a variable. It is not reported unless {@link #report} names it.
   *
   * @throws IllegalArgumentException if the name is taken
   */
  public Variable variable(String name, Variable.Role role, Distribution distribution) {
    if (!variableNames.add(name)) {
      throw new IllegalArgumentException("there are two variables named " + name);
    }
    Variable variable = new Variable(variables.size(), name, role, distribution);
    variables.add(variable);
    return variable;
  }

  /** Suggests a rough value to start from. Samplers pass over one that is impossible. */
  public void start(Variable variable, double value) {
    starts.put(variable.index(), value);
  }

  /** Adds an observed value. */
  public Observation observe(String name, double value, Distribution distribution) {
    Observation observation =
        new Observation(observations.size(), name, value, distribution, false);
    observations.add(observation);
    return observation;
  }

  /** Adds a term to the log likelihood that is not one observation's, and cannot be simulated. */
  public void factor(String name, Expr logDensity) {
    factors.add(new Named(name, logDensity));
  }

  /**
   * Adds a value to the results.
   *
   * @throws IllegalArgumentException if the name is taken
   */
  public void report(String name, Expr value) {
    if (reported.containsKey(name)) {
      throw new IllegalArgumentException("there are two results named " + name);
    }
    reported.put(name, new Named(name, value));
  }

  /** The number of variables so far. */
  public int size() {
    return variables.size();
  }

  /** The graph of everything added so far. */
  public Graph build() {
    double[] hints = new double[variables.size()];
    Arrays.fill(hints, Double.NaN);
    starts.forEach((index, value) -> hints[index] = value);
    return new Graph(variables, hints, observations, factors, List.copyOf(reported.values()));
  }
}
