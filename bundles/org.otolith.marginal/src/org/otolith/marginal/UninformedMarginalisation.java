package org.otolith.marginal;

import java.util.BitSet;
import java.util.List;
import org.otolith.gaussian.Completer;
import org.otolith.graph.Graph;
import org.otolith.graph.Observation;
import org.otolith.graph.Simulator;
import org.otolith.graph.Variable;
import org.otolith.graph.internal.rewrite.GraphCopy;

/** Leaves out only what no data inform, such as forecasts. That is simulated afterwards. */
public final class UninformedMarginalisation implements Marginalisation {
  private final Graph graph;
  private final BitSet informed;
  private final List<Variable> kept;
  private final Graph marginal;

  /** Finds what the data inform in a graph. */
  public UninformedMarginalisation(Graph graph) {
    this.graph = graph;
    informed = graph.informed();
    kept = informed.stream().mapToObj(graph.variables()::get).toList();
    boolean whole =
        kept.size() == graph.size()
            && graph.observations().stream().noneMatch(Observation::heldOut);
    marginal = whole ? graph : new GraphCopy(graph, kept, any -> true).build();
  }

  @Override
  public Graph marginal() {
    return marginal;
  }

  @Override
  public List<Variable> kept() {
    return kept;
  }

  @Override
  public List<Variable> integrated() {
    return List.of();
  }

  @Override
  public Completer completer() {
    Simulator simulator = Simulator.of(graph, variable -> !informed.get(variable.index()));
    int[] indices = informed.stream().toArray();
    return (marginalPoint, point, random) -> {
      for (int i = 0; i < indices.length; i++) {
        point[indices[i]] = marginalPoint[i];
      }
      simulator.draw(point, random);
    };
  }
}
