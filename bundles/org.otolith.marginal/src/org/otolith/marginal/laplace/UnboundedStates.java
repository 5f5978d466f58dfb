package org.otolith.marginal.laplace;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.otolith.graph.Distribution;
import org.otolith.graph.Distributions;
import org.otolith.graph.Evaluator;
import org.otolith.graph.Expr;
import org.otolith.graph.Functions;
import org.otolith.graph.Graph;
import org.otolith.graph.Substitution;
import org.otolith.graph.Variable;
import org.otolith.graph.internal.BoundTransform;

/**
 * A graph's states on unbounded scales: the logarithm of one with a bound, and the log odds of one
 * with two. A normal or lognormal state may instead be non-centred, which is to say given by its
 * standardised noise. In a <em>position</em>, each state's place holds its value on its scale.
 */
final class UnboundedStates {

  private final List<Variable> states;
  private final BitSet nonCentred;
  private final Substitution natural = new Substitution();
  private final Map<Variable, Expr> logSlopes = new HashMap<>();
  private final Evaluator toNatural;
  private final Evaluator toUnbounded;

  UnboundedStates(Graph graph, List<Variable> states, BitSet nonCentred) {

    this.states = states;
    this.nonCentred = nonCentred;
    List<Expr> unbounded = new ArrayList<>();
    for (Variable state : states) {
      Distribution own = state.distribution();
      if (nonCentred.get(state.index())) {
        unbounded.add(noiseOf(state));
        Expr normal =
            natural.apply(own.argument(0)).plus(natural.apply(own.argument(1)).times(state));
        natural.put(state, own.isLognormal() ? Functions.exp(normal) : normal);
        continue;
      }
      unbounded.add(new BoundTransform(own.lower(), own.upper(), 0).free(state));
      BoundTransform transform =
          new BoundTransform(natural.apply(own.lower()), natural.apply(own.upper()), 0);
      if (transform.hasLower() || transform.hasUpper()) {
        natural.put(state, transform.constrain(state));
        logSlopes.put(state, transform.logSlope(state));
      }
    }
    toNatural = Evaluator.of(graph, states.stream().map(this::ofPosition).toList());
    toUnbounded = Evaluator.of(graph, unbounded);
  }

  /** The standardised noise of a normal or lognormal state. */
  static Expr noiseOf(Variable state) {
    Distribution own = state.distribution();
    return (own.isLognormal() ? Functions.log(state) : state)
        .minus(own.argument(0))
        .over(own.argument(1));
  }

  /** The indices of the states that are non-centred, in a new set. */
  BitSet nonCentred() {
    return (BitSet) nonCentred.clone();
  }

  /** An expression of a point, as one of a position. */
  Expr ofPosition(Expr ofPoint) {
    return logSlopes.isEmpty() && nonCentred.isEmpty() ? ofPoint : natural.apply(ofPoint);
  }

  /** The log density of a state on its scale. */
  Expr logDensity(Variable state) {
    return nonCentred.get(state.index())
        ? Distributions.normal(0, 1).logDensity(state)
        : ofPosition(state.distribution().logDensity(state))
            .plus(logSlopes.getOrDefault(state, Expr.ZERO));
  }

  synchronized double[] point(double[] position) {
    return convert(toNatural, position);
  }

  synchronized double[] position(double[] point) {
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
