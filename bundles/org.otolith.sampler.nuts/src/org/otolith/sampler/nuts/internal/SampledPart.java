package org.otolith.sampler.nuts.internal;

import java.util.BitSet;
import java.util.Optional;
import org.otolith.base.InputException;
import org.otolith.gaussian.LinearGaussian;
import org.otolith.graph.Graph;
import org.otolith.graph.Variable;
import org.otolith.marginal.KalmanMarginalisation;
import org.otolith.marginal.Marginalisation;
import org.otolith.marginal.UninformedMarginalisation;

/** Chooses the part of a model that must be sampled. The rest is drawn afterwards. */
final class SampledPart {
  private SampledPart() {}

  static Marginalisation of(Graph graph, boolean integrate) {
    BitSet informed = graph.informed();
    graph.variables().forEach(variable -> check(variable, informed.get(variable.index())));
    Optional<LinearGaussian> found = integrate ? LinearGaussian.find(graph) : Optional.empty();
    return found.isPresent()
        ? new KalmanMarginalisation(found.get())
        : new UninformedMarginalisation(graph);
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
}
