package org.otolith.marginal.laplace;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Stream;
import org.otolith.graph.Distribution;
import org.otolith.graph.Expr;
import org.otolith.graph.Graph;
import org.otolith.graph.Observation;
import org.otolith.graph.Variable;
import org.otolith.graph.internal.rewrite.ExprProperty;

/** Sorts a graph's variables into parameters, states to integrate out, and the rest to simulate. */
final class LaplaceUnknowns {
  final Graph graph;
  final List<Variable> kept = new ArrayList<>();
  final List<Variable> states = new ArrayList<>();
  private final BitSet known;
  private final ExprProperty usesStates = new ExprProperty(v -> v.role() == Variable.Role.STATE);
  private final ExprProperty usesSimulated;

  LaplaceUnknowns(Graph graph) {
    this.graph = graph;
    known = graph.informed();
    usesSimulated = new ExprProperty(variable -> !isKnown(variable.index()));
    for (Variable variable : graph.variables()) {
      if (isKnown(variable.index()) || integratesToOne(variable)) {
        known.set(variable.index());
        (variable.role() == Variable.Role.STATE ? states : kept).add(variable);
      }
    }
  }

  /**
   * Whether the approximation is exact for a state that no data inform. Taking it in then changes
   * no likelihood, and gives it a standard error like any other's.
   */
  private boolean integratesToOne(Variable variable) {
    return variable.role() == Variable.Role.STATE
        && hasPlainNoise(variable)
        && variable.distribution().inputs().stream().noneMatch(this::usesSimulated);
  }

  /** Whether a variable is normal or lognormal, with a spread that depends on no state. */
  boolean hasPlainNoise(Variable variable) {
    Distribution own = variable.distribution();
    return (own.isNormal() || own.isLognormal()) && !usesStates(own.argument(1));
  }

  /** Whether the variable with this index is a parameter or a state, and not simulated. */
  boolean isKnown(int index) {
    return known.get(index);
  }

  synchronized boolean usesStates(Expr value) {
    return usesStates.holds(value);
  }

  synchronized boolean usesSimulated(Expr value) {
    return usesSimulated.holds(value);
  }

  Stream<Observation> fitted() {
    return graph.observations().stream().filter(observation -> !observation.heldOut());
  }

  int[] stateIndices() {
    return states.stream().mapToInt(Variable::index).toArray();
  }

  /** A copy of a point or position, with the parameters of a marginal point. */
  double[] withParameters(double[] full, double[] marginalPoint) {
    double[] copy = full.clone();
    for (int i = 0; i < marginalPoint.length; i++) {
      copy[kept.get(i).index()] = marginalPoint[i];
    }
    return copy;
  }
}
