package org.otolith.sampler.nuts.internal;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.otolith.base.InputException;
import org.otolith.gaussian.Completer;
import org.otolith.gaussian.LinearGaussian;
import org.otolith.graph.Graph;
import org.otolith.graph.Observation;
import org.otolith.graph.Simulator;
import org.otolith.graph.Variable;
import org.otolith.graph.internal.GraphCopy;

/**
 * The part of a model that must be sampled. Linear-Gaussian states are integrated out, variables
 * that no data inform are left out, and both are drawn afterwards.
 *
 * @param sampled the graph of the remaining variables
 * @param kept those variables in the full graph
 * @param integrated the number of states that are integrated out
 * @param completers makes what turns a draw of the one graph into a draw of the other, for one
 *     thread
 */
record Reduction(
    Graph sampled, List<Variable> kept, int integrated, Supplier<Completer> completers) {

  static Reduction of(Graph graph, boolean integrate) {
    BitSet informed = graph.informed();
    graph.variables().forEach(variable -> check(variable, informed.get(variable.index())));
    Optional<LinearGaussian> found = integrate ? LinearGaussian.find(graph) : Optional.empty();
    if (found.isPresent()) {
      LinearGaussian states = found.get();
      return new Reduction(
          states.marginal(), states.kept(), states.states().size(), states::completer);
    }
    List<Variable> kept = graph.variables().stream().filter(v -> informed.get(v.index())).toList();
    boolean whole =
        kept.size() == graph.size()
            && graph.observations().stream().noneMatch(Observation::heldOut);
    return new Reduction(
        whole ? graph : new GraphCopy(graph, kept, any -> true).build(),
        kept,
        0,
        () -> completer(graph, kept, informed));
  }

  private static void check(Variable variable, boolean informed) {
    if (informed && variable.distribution().family().isDiscrete()) {
      throw new InputException(
          variable.name()
              + " is a discrete unknown that the data inform, which NUTS cannot sample;"
              + " sum it out of the likelihood");
    }
    if (!informed && variable.distribution().isFlat()) {
      throw new InputException(
          variable.name()
              + " has a flat prior and no data inform it, so it has no posterior;"
              + " give it a proper prior, such as normal(0, 10), or fix it");
    }
  }

  private static Completer completer(Graph graph, List<Variable> kept, BitSet informed) {
    Simulator simulator = Simulator.of(graph, variable -> !informed.get(variable.index()));
    int[] indices = kept.stream().mapToInt(Variable::index).toArray();
    return (sampledPoint, point, random) -> {
      for (int i = 0; i < indices.length; i++) {
        point[indices[i]] = sampledPoint[i];
      }
      simulator.draw(point, random);
    };
  }

  /** A point of the full graph, without the variables that are not sampled. */
  double[] restrict(double[] point) {
    return kept.stream().mapToDouble(variable -> point[variable.index()]).toArray();
  }
}
