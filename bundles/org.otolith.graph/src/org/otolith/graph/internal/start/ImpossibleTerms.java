package org.otolith.graph.internal.start;

import java.util.ArrayList;
import java.util.List;
import org.otolith.graph.Distribution;
import org.otolith.graph.Evaluator;
import org.otolith.graph.Expr;
import org.otolith.graph.Graph;
import org.otolith.graph.Named;
import org.otolith.graph.Observation;
import org.otolith.graph.Variable;

/** Explains why a model has no density at a point. */
public final class ImpossibleTerms {
  private ImpossibleTerms() {}

  /** Names the first term that is not finite. */
  public static String at(Graph graph, double[] point) {
    List<Named> terms = new ArrayList<>();
    for (Variable variable : graph.variables()) {
      Distribution distribution = variable.distribution();
      terms.add(
          new Named(variable.name() + " ~ " + distribution, distribution.logDensity(variable)));
    }
    for (Observation observation : graph.observations()) {
      String name = observation.name() + " = " + Expr.of(observation.value());
      terms.add(new Named(name + " ~ " + observation.distribution(), observation.logLikelihood()));
    }
    terms.addAll(graph.factors());
    double[] values = Evaluator.of(graph, terms.stream().map(Named::expr).toList()).evaluate(point);
    for (int k = 0; k < values.length; k++) {
      if (!Double.isFinite(values[k])) {
        return terms.get(k).name() + (Double.isNaN(values[k]) ? " is undefined" : " is impossible");
      }
    }
    return "the density has no finite gradient";
  }
}
