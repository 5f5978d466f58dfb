package org.otolith.likelihood;

import java.util.List;
import java.util.stream.IntStream;
import org.otolith.gaussian.Moments;
import org.otolith.graph.Evaluator;
import org.otolith.graph.Expr;
import org.otolith.graph.Graph;
import org.otolith.graph.Variable;
import org.otolith.graph.internal.start.ImpossibleTerms;
import org.otolith.marginal.StateIntegral;
import org.otolith.marginal.laplace.LaplaceMarginalisation;

/** Explains why a model has no likelihood at any start. */
final class NoLikelihood {
  private NoLikelihood() {}

  static String explain(Graph graph, StateIntegral model, double[] marginalPoint) {
    if (model instanceof LaplaceMarginalisation laplace) {
      double[] guess = laplace.guess(marginalPoint);
      return Double.isFinite(Evaluator.of(graph, graph.logDensity()).value(guess))
          ? "the states have no single most probable value at any start that was tried, so the"
              + " Laplace approximation does not exist. Look for a state with a flat prior that the"
              + " data do not determine, or use --sampler nuts"
          : "found no values at which the model is possible; at the first guess, "
              + ImpossibleTerms.at(graph, guess)
              + ". Look for standard deviations fixed at 0, and for bounds under priors";
    }
    double[] point =
        graph.variables().stream()
            .mapToDouble(v -> Double.isNaN(graph.start(v)) ? 0.5 : graph.start(v))
            .toArray();
    List<Variable> diffuse =
        model.integrated().stream().filter(state -> state.distribution().isFlat()).toList();
    List<Moments> moments = model.moments(point, List.<Expr>copyOf(diffuse));
    List<String> unknown =
        IntStream.range(0, diffuse.size())
            .filter(i -> Double.isInfinite(moments.get(i).variance()))
            .mapToObj(i -> diffuse.get(i).name())
            .toList();
    return unknown.isEmpty()
        ? "the data are impossible under the model at every start that was tried; look for standard deviations fixed at 0, and for bounds under priors"
        : "the data do not determine the diffuse "
            + MaximumNotes.list(unknown)
            + "; add data, or give a normal prior in place of the flat one";
  }
}
