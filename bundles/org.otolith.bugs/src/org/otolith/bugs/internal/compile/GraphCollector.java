package org.otolith.bugs.internal.compile;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.otolith.base.Location;
import org.otolith.base.Numbers;
import org.otolith.base.Problems;
import org.otolith.bugs.internal.family.Categorical;
import org.otolith.graph.Distribution;
import org.otolith.graph.Expr;
import org.otolith.graph.Graph;
import org.otolith.graph.GraphBuilder;
import org.otolith.graph.Variable;
import org.otolith.language.Mistake;

/** Gathers a model block's stochastic nodes into a graph. */
final class GraphCollector implements NodeSink {
  private static final int MOST_UNKNOWNS = 200_000;

  private final GraphBuilder builder = new GraphBuilder();
  private final List<Definition> sources = new ArrayList<>();
  private final List<ObservedNode> observed = new ArrayList<>();

  @Override
  public Expr unknown(String name, Definition source, Distribution distribution) {
    if (sources.size() == MOST_UNKNOWNS) {
      throw new Mistake(
          "the model has more than "
              + Numbers.count(MOST_UNKNOWNS, "unknown")
              + ", which is the limit");
    }
    sources.add(source);
    return builder.state(name, distribution);
  }

  @Override
  public void observe(String name, Definition source, double value, Distribution distribution) {
    builder.observe(name, value, distribution);
    String event = source.selection().size() > 1 ? source.toString() : name;
    observed.add(
        new ObservedNode(
            source.array().name(), name, event, source.location(), value, distribution));
  }

  @Override
  public void factor(Definition source, Expr logDensity) {
    builder.factor(source.toString(), logDensity);
  }

  List<ObservedNode> observed() {
    return observed;
  }

  /** The graph, unless it has discrete unknowns that would need sampling. */
  Graph finish() {
    Graph graph = builder.build();
    if (graph.variables().stream().noneMatch(GraphCollector::isDiscrete)) {
      return graph;
    }
    Problems problems = new Problems();
    Set<Location> lines = new HashSet<>();
    graph.informed().stream()
        .mapToObj(graph.variables()::get)
        .filter(
            variable -> isDiscrete(variable) && lines.add(sources.get(variable.index()).location()))
        .forEach(
            variable ->
                problems.error(sources.get(variable.index()).location(), refusal(variable)));
    problems.throwIfErrors();
    return graph;
  }

  private static boolean isDiscrete(Variable variable) {
    return variable.distribution().family().isDiscrete();
  }

  private static String refusal(Variable variable) {
    Distribution distribution = variable.distribution();
    String hint;
    if (distribution.upper().is(1)) {
      hint = "p * (likelihood if it is 1) + (1 - p) * (likelihood if it is 0)";
    } else if (distribution.family() instanceof Categorical) {
      hint = "the sum over its categories k of p[k] * (likelihood if it is k)";
    } else {
      hint = "the sum over its values n, up to a safe bound, of P(n) * (likelihood if it is n)";
    }
    return variable.name()
        + " is a discrete unknown that the data inform, and gradients cannot sample it; sum it out, giving the data the likelihood "
        + hint
        + " by the zeros trick (docs/jags.md has an example)";
  }
}
