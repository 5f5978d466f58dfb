package org.otolith.sampler.nuts.internal.limits;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.otolith.graph.Distribution;
import org.otolith.graph.Evaluator;
import org.otolith.graph.Expr;
import org.otolith.graph.Graph;
import org.otolith.graph.Observation;
import org.otolith.graph.Variable;
import org.otolith.graph.internal.Dag;
import org.otolith.graph.internal.DagNode;
import org.otolith.numerics.dense.Sums;
import org.otolith.numerics.dense.Vectors;

/**
 * Finds the floors and ceilings on which most draws sit. They are mostly there to keep a density
 * defined, so a posterior that rests on one says more about that device than about the data.
 */
public final class ActiveLimits {
  /**
   * A clamp with one of its values known as the limit.
   *
   * @param active 1 where the limit is taken, and otherwise 0
   * @param bend whether it only shapes a curve, as in a hockey stick, where some places sit on it
   */
  private record Limit(Clamp clamp, String name, Expr active, boolean bend) {}

  /** An equation has at most so many limits of one kind. More values than that are data. */
  private static final int MOST_LIMITS = 3;

  private static final int MOST_NAMED = 3;

  private final Graph graph;
  private final Dag dag = new Dag();
  private final BitSet usesStates = new BitSet();
  private final Map<String, List<Clamp>> equations = new LinkedHashMap<>();

  /** Finds the clamps on which a graph's likelihood depends. */
  public ActiveLimits(Graph graph) {
    this.graph = graph;
    for (int i : graph.informed().stream().toArray()) {
      Variable variable = graph.variables().get(i);
      addClamps(variable.name(), arguments(variable.distribution()));
    }
    for (Observation observation : graph.observations()) {
      if (!observation.heldOut()) {
        addClamps(observation.name(), arguments(observation.distribution()));
      }
    }
    graph.factors().forEach(factor -> addClamps(factor.name(), List.of(factor.expr())));
  }

  /** Whether the model has no clamp. */
  public boolean isEmpty() {
    return equations.isEmpty();
  }

  /** A warning for each limit that is taken at most of some points. */
  public List<String> warnings(List<double[]> points) {
    Map<String, List<Limit>> limits = new LinkedHashMap<>();
    equations.forEach(
        (equation, clamps) ->
            limits(clamps)
                .forEach(
                    limit ->
                        limits
                            .computeIfAbsent(equation + limit.name(), key -> new ArrayList<>())
                            .add(limit)));
    return limits.values().stream().flatMap(places -> warning(places, points).stream()).toList();
  }

  private static List<Expr> arguments(Distribution distribution) {
    return distribution.inputs().subList(0, distribution.family().parameters().size());
  }

  private void addClamps(String user, List<Expr> inputs) {
    int known = dag.size();
    dag.addAll(inputs);
    for (int number = known; number < dag.size(); number++) {
      DagNode node = dag.node(number);
      usesStates.set(
          number,
          node.source() instanceof Variable variable
              ? variable.role() == Variable.Role.STATE
              : IntStream.range(0, node.arity()).map(node::argument).anyMatch(usesStates::get));
      Clamp.at(dag, number, user)
          .ifPresent(
              clamp ->
                  equations.computeIfAbsent(clamp.equation(), key -> new ArrayList<>()).add(clamp));
    }
  }

  /**
   * Tells each clamp's limit from what it limits. The limit is the value that the equation's clamps
   * share, as 0.001 is in max(B[t], 0.001). Failing that, it is what a datum is held to, as 0.9
   * B[t] is in min(catch[t], 0.9 B[t]).
   */
  private List<Limit> limits(List<Clamp> clamps) {
    Map<Integer, Integer> uses = new HashMap<>();
    for (Clamp clamp : clamps) {
      uses.merge(clamp.first(), 1, Integer::sum);
      uses.merge(clamp.second(), 1, Integer::sum);
    }
    List<Limit> limits = new ArrayList<>();
    for (Clamp clamp : clamps) {
      int firstUses = uses.getOrDefault(clamp.first(), 0);
      int secondUses = uses.getOrDefault(clamp.second(), 0);
      boolean shared = Math.max(firstUses, secondUses) * MOST_LIMITS >= clamps.size();
      if (shared && firstUses != secondUses) {
        limits.add(limit(clamp, firstUses > secondUses, true));
      } else if (value(clamp.first()).isConstant() != value(clamp.second()).isConstant()) {
        limits.add(limit(clamp, value(clamp.first()).isConstant() == shared, shared));
      }
    }
    return limits;
  }

  private Limit limit(Clamp clamp, boolean first, boolean shared) {
    Expr limit = value(first ? clamp.first() : clamp.second());
    boolean guard = limit.isConstant() && !limit.is(0);
    return new Limit(
        clamp,
        shared ? " of " + limit : "",
        first ? clamp.takesFirst() : Expr.ONE.minus(clamp.takesFirst()),
        !guard && !usesStates.get(clamp.first()) && !usesStates.get(clamp.second()));
  }

  private Expr value(int node) {
    return dag.node(node).source();
  }

  private Optional<String> warning(List<Limit> places, List<double[]> points) {
    Evaluator active = Evaluator.of(graph, places.stream().map(Limit::active).toList());
    List<double[]> taken = points.stream().map(active::evaluate).toList();
    double[] shares = Vectors.mean(taken);
    // Draws may sit on the limit in different places, so it is the draws that are counted.
    long needed = places.stream().allMatch(Limit::bend) ? places.size() : 1;
    long sitting = taken.stream().filter(draw -> Sums.of(draw, 0, draw.length) >= needed).count();
    if (2 * sitting <= points.size()) {
      return Optional.empty();
    }
    double often = Arrays.stream(shares).max().orElseThrow() / 2;
    List<String> users =
        IntStream.range(0, shares.length)
            .filter(k -> shares[k] >= often)
            .mapToObj(k -> places.get(k).clamp().user())
            .distinct()
            .toList();
    int unnamed = users.size() - MOST_NAMED;
    String kind = places.get(0).clamp().floor() ? "floor" : "ceiling";
    return Optional.of(
        "most draws sit on the "
            + kind
            + places.get(0).name()
            + " in the distribution of "
            + users.stream().limit(MOST_NAMED).collect(Collectors.joining(", "))
            + (unnamed > 0 ? " and " + unnamed + " more" : "")
            + ". The results then depend on where that "
            + kind
            + " was put. Unless that is meant, check the units of the data and the priors");
  }
}
