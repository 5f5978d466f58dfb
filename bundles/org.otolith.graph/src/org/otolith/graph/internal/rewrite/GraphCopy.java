package org.otolith.graph.internal.rewrite;

import java.util.List;
import java.util.function.Predicate;
import org.otolith.graph.Expr;
import org.otolith.graph.Graph;
import org.otolith.graph.GraphBuilder;
import org.otolith.graph.Observation;
import org.otolith.graph.Substitution;
import org.otolith.graph.Variable;

/** Builds a graph from some of another's variables, and terms that involve no others. */
public final class GraphCopy {
  private final GraphBuilder builder = new GraphBuilder();
  private final Substitution copies = new Substitution();

  /** Copies these variables with their starts, the chosen fitted observations, and all factors. */
  public GraphCopy(Graph graph, List<Variable> kept, Predicate<Observation> chosen) {
    this(graph, kept);
    for (Observation observation : graph.observations()) {
      if (!observation.heldOut() && chosen.test(observation)) {
        builder.observe(
            observation.name(), observation.value(), copies.apply(observation.distribution()));
      }
    }
    graph.factors().forEach(factor -> factor(factor.name(), factor.expr()));
  }

  private GraphCopy(Graph graph, List<Variable> kept) {
    for (Variable variable : kept) {
      Variable copy =
          builder.variable(variable.name(), variable.role(), copies.apply(variable.distribution()));
      builder.start(copy, graph.start(variable));
      copies.put(variable, copy);
    }
  }

  /** Copies these variables with their starts, and nothing else. */
  public static GraphCopy ofVariables(Graph graph, List<Variable> kept) {
    return new GraphCopy(graph, kept);
  }

  /** Adds a term of the log density, written in the original's variables. */
  public void factor(String name, Expr term) {
    builder.factor(name, copies.apply(term));
  }

  /** The copy, which reports nothing. */
  public Graph build() {
    return builder.build();
  }
}
