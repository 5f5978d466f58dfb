package org.otolith.testkit;

import java.util.List;
import java.util.random.RandomGenerator;
import org.otolith.graph.Distribution;
import org.otolith.graph.Evaluator;
import org.otolith.graph.Graph;
import org.otolith.graph.Rng;
import org.otolith.graph.Variable;

/** A point of a graph near its starts and medians, but off them, where faults could hide. */
final class TypicalPoint {
  final Graph graph;
  final double[] values;

  TypicalPoint(Graph graph) {
    this.graph = graph;
    values = new double[graph.size()];
    RandomGenerator random = Rng.of(1);
    for (Variable variable : graph.variables()) {
      values[variable.index()] = choose(variable, random.nextDouble(-0.1, 0.1));
    }
  }

  private double choose(Variable variable, double offset) {
    Distribution distribution = variable.distribution();
    double start = graph.start(variable) * (1 + offset / 100);
    if (isInside(distribution, start) && !distribution.family().isDiscrete()) {
      return start;
    }
    if (!distribution.isFlat()) {
      return distribution.quantile(0.5 + offset, inputs(distribution));
    }
    double[] bounds = bounds(distribution);
    if (Double.isFinite(bounds[0]) && Double.isFinite(bounds[1])) {
      return bounds[0] + (0.5 + offset) * (bounds[1] - bounds[0]);
    }
    return Math.min(Math.max(0, bounds[0] + 1), bounds[1] - 1) + offset;
  }

  private boolean isInside(Distribution distribution, double x) {
    double[] bounds = bounds(distribution);
    return x > bounds[0] && x < bounds[1];
  }

  /** The values of a distribution's inputs here. */
  double[] inputs(Distribution distribution) {
    return Evaluator.of(graph, distribution.inputs()).evaluate(values);
  }

  /** Its least and greatest possible values here. */
  double[] bounds(Distribution distribution) {
    if (distribution.lower().isConstant() && distribution.upper().isConstant()) {
      return new double[] {distribution.lower().constant(), distribution.upper().constant()};
    }
    return Evaluator.of(graph, List.of(distribution.lower(), distribution.upper()))
        .evaluate(values);
  }
}
