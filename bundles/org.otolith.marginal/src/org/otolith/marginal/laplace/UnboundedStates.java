package org.otolith.marginal.laplace;

import java.util.ArrayList;
import java.util.List;
import org.otolith.graph.Distribution;
import org.otolith.graph.Evaluator;
import org.otolith.graph.Expr;
import org.otolith.graph.Functions;
import org.otolith.graph.Graph;
import org.otolith.graph.Substitution;
import org.otolith.graph.Variable;
import org.otolith.graph.internal.BoundTransform;

/**
 * A graph's states on unbounded scales: the logarithm of one with a bound, and the log odds of one
 * with two. In a <em>position</em>, each state's place in a point holds its value on that scale.
 */
final class UnboundedStates {
  private final Graph graph;
  private final List<Variable> states;
  private final Substitution natural = new Substitution();
  private final List<Expr> logSlopes = new ArrayList<>();
  private final Evaluator toNatural;
  private final Evaluator toUnbounded;

  UnboundedStates(Graph graph, List<Variable> states) {
    this.graph = graph;
    this.states = states;
    List<Expr> unbounded = new ArrayList<>();
    for (Variable state : states) {
      Distribution own = state.distribution();
      unbounded.add(new BoundTransform(own.lower(), own.upper(), 0).free(state));
      BoundTransform transform =
          new BoundTransform(natural.apply(own.lower()), natural.apply(own.upper()), 0);
      if (transform.hasLower() || transform.hasUpper()) {
        natural.put(state, transform.constrain(state));
        logSlopes.add(transform.logSlope(state));
      }
    }
    toNatural = Evaluator.of(graph, states.stream().map(this::ofPosition).toList());
    toUnbounded = Evaluator.of(graph, unbounded);
  }

  /** An expression of a point, as one of a position. */
  Expr ofPosition(Expr ofPoint) {
    return logSlopes.isEmpty() ? ofPoint : natural.apply(ofPoint);
  }

  /** The log density of the states on their unbounded scales, with the graph's factors. */
  Expr logDensity() {
    List<Expr> terms = new ArrayList<>(logSlopes);
    states.forEach(state -> terms.add(ofPosition(state.distribution().logDensity(state))));
    graph.factors().forEach(factor -> terms.add(ofPosition(factor.expr())));
    return Functions.sum(terms);
  }

  double[] point(double[] position) {
    return convert(toNatural, position);
  }

  double[] position(double[] point) {
    return convert(toUnbounded, point);
  }

  private double[] convert(Evaluator evaluator, double[] from) {
    double[] values = evaluator.evaluate(from);
    double[] to = from.clone();
    for (int k = 0; k < values.length; k++) {
      to[states.get(k).index()] = values[k];
    }
    return to;
  }
}
