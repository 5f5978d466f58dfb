package org.otolith.benchmark;

import java.util.Arrays;
import org.otolith.gaussian.LinearGaussian;
import org.otolith.graph.Distribution;
import org.otolith.graph.Evaluator;
import org.otolith.graph.Graph;
import org.otolith.graph.internal.AncestralWalk;

/** A model's log density, with linear-Gaussian states integrated out, and a point to try it at. */
final class CompiledGradient {
  private final Evaluator density;
  private final double[] point;
  private final double[] gradient;

  CompiledGradient(Graph full) {
    Graph graph = LinearGaussian.find(full).map(LinearGaussian::marginal).orElse(full);
    density = Evaluator.of(graph, graph.logDensity());
    point = start(graph);
    gradient = new double[point.length];
    // An impossible point can return early, and would look fast.
    if (!Double.isFinite(evaluate()) || !Arrays.stream(gradient).allMatch(Double::isFinite)) {
      throw new IllegalStateException("the density is not finite at the model's starting values");
    }
  }

  int dimensions() {
    return point.length;
  }

  double evaluate() {
    return density.gradient(point, gradient);
  }

  private static double[] start(Graph graph) {
    double[] point = new double[graph.size()];
    new AncestralWalk(graph, variable -> true)
        .run(
            point,
            (variable, inputs) -> {
              double hint = graph.start(variable);
              return Double.isNaN(hint) ? middle(variable.distribution(), inputs) : hint;
            });
    return point;
  }

  private static double middle(Distribution distribution, double[] inputs) {
    return distribution.isFlat() ? 0 : distribution.quantile(0.5, inputs);
  }
}
