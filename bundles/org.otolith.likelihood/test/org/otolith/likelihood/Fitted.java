package org.otolith.likelihood;

import java.util.Optional;
import java.util.OptionalInt;
import org.otolith.base.Location;
import org.otolith.core.sampler.Estimate;
import org.otolith.graph.Graph;
import org.otolith.marginal.StateIntegral;

/** Fits bare graphs. */
final class Fitted {
  private Fitted() {}

  static Estimate byFilter(Graph graph, boolean conditional) {
    return fit(graph, StateIntegrals.byFilter(graph, Location.NONE), false, conditional);
  }

  static Estimate byLaplace(Graph graph) {
    return fit(graph, StateIntegrals.byLaplace(graph, false, Location.NONE), true, false);
  }

  static Estimate.Row row(Estimate estimate, String name) {
    return estimate.rows().stream()
        .filter(row -> row.variable().equals(name))
        .findAny()
        .orElseThrow();
  }

  private static Estimate fit(
      Graph graph, StateIntegral integral, boolean strict, boolean conditional) {
    return new MaximumLikelihood(graph, integral, Location.NONE, strict, point -> 0)
        .fit(
            new MaximumLikelihood.Options(
                OptionalInt.empty(), conditional, 1, Optional.empty(), () -> false, warning -> {}));
  }
}
