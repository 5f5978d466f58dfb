package org.otolith.core.internal.model.observations;

import java.util.Set;
import java.util.stream.DoubleStream;
import org.otolith.core.internal.model.GraphDraft;
import org.otolith.graph.Distribution;
import org.otolith.graph.Expr;
import org.otolith.graph.Graph;
import org.otolith.graph.Substitution;
import org.otolith.graph.Variable;

/** What expressions come to with each unknown at its start, or else at the median of its prior. */
final class RoughValues {
  private final Substitution values = new Substitution();

  /**
   * Takes the unknowns that have been declared so far.
   *
   * @param zeros those to take as 0
   */
  RoughValues(GraphDraft draft, Set<Expr> zeros) {
    Graph graph = draft.builder().build();
    for (Variable variable : graph.variables()) {
      values.put(variable, Expr.of(zeros.contains(variable) ? 0 : guess(graph, variable)));
    }
  }

  /** The value; NaN if there is none. */
  double of(Expr expr) {
    Expr value = values.apply(expr);
    return value.isConstant() ? value.constant() : Double.NaN;
  }

  private double guess(Graph graph, Variable variable) {
    if (!Double.isNaN(graph.start(variable))) {
      return graph.start(variable);
    }
    Distribution given = values.apply(variable.distribution());
    double[] inputs = given.constantInputs();
    return DoubleStream.of(inputs).anyMatch(Double::isNaN)
        ? Double.NaN
        : given.quantile(0.5, inputs);
  }
}
