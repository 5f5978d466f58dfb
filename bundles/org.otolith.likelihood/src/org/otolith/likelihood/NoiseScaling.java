package org.otolith.likelihood;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.otolith.graph.Expr;
import org.otolith.graph.Graph;
import org.otolith.graph.Op;
import org.otolith.graph.Variable;
import org.otolith.graph.internal.Dag;
import org.otolith.graph.internal.DagNode;

/**
 * Tells whether an array of parameters is noise that is scaled by an unknown standard deviation.
 * Maximising over such an array would fit the data exactly and leave that scale undetermined.
 */
final class NoiseScaling {
  private final Dag dag = new Dag();
  private final BitSet ends = new BitSet();
  private final BitSet usesStates = new BitSet();

  NoiseScaling(Graph graph) {
    List<Expr> inputs = new ArrayList<>();
    graph.variables().forEach(variable -> inputs.addAll(variable.distribution().inputs()));
    graph.observations().forEach(one -> inputs.addAll(one.distribution().inputs()));
    graph.factors().forEach(factor -> inputs.add(factor.expr()));
    IntStream.of(dag.addAll(inputs)).forEach(ends::set);
    spread(usesStates, variable -> variable.role() == Variable.Role.STATE);
  }

  /**
   * Whether every path from the array passes only through linear combinations of it until it is
   * multiplied by a function of other parameters, and there are fewer such functions than values.
   *
   * @param standard whether its prior has a spread of 1. Only then may one value have several
   *     multipliers, as under a Cholesky factor.
   */
  boolean isScaled(List<Variable> array, boolean standard) {
    Set<Integer> members = array.stream().map(Variable::index).collect(Collectors.toSet());
    BitSet usesArray = new BitSet();
    spread(usesArray, variable -> members.contains(variable.index()));
    BitSet unscaled = new BitSet();
    Set<Integer> multipliers = new HashSet<>();
    for (int number = 0; number < dag.size(); number++) {
      DagNode node = dag.node(number);
      int[] noises = arguments(node).filter(unscaled::get).toArray();
      int[] others = arguments(node).filter(k -> !unscaled.get(k) && !isConstant(k)).toArray();
      if (node.op() == Op.VARIABLE && usesArray.get(number)) {
        unscaled.set(number);
      } else if (noises.length == 0) {
        continue;
      } else if (others.length == 0 && (isSum(node) || isProduct(node, noises))) {
        unscaled.set(number);
      } else if (isProduct(node, noises)
          && !usesArray.get(others[0])
          && !usesStates.get(others[0])) {
        multipliers.add(withoutConstantFactors(others[0]));
      } else if (!isSum(node) || !IntStream.of(others).allMatch(usesArray::get)) {
        return false;
      } else {
        // A recursion such as x[t] = rho x[t-1] + z[t] is still noise, and is scaled later.
        unscaled.set(number);
      }
    }
    return !unscaled.intersects(ends)
        && !multipliers.isEmpty()
        && multipliers.size() < (standard ? array.size() : 2);
  }

  private int withoutConstantFactors(int number) {
    DagNode node = dag.node(number);
    int[] unknown = arguments(node).filter(k -> !isConstant(k)).toArray();
    return node.op() == Op.MULTIPLY && unknown.length == 1 ? unknown[0] : number;
  }

  private static boolean isSum(DagNode node) {
    return node.op() == Op.ADD || node.op() == Op.SUBTRACT;
  }

  private static boolean isProduct(DagNode node, int[] noises) {
    return noises.length == 1
        && (node.op() == Op.MULTIPLY || node.op() == Op.DIVIDE && node.argument(0) == noises[0]);
  }

  private boolean isConstant(int number) {
    return dag.node(number).op() == Op.CONSTANT;
  }

  private static IntStream arguments(DagNode node) {
    return IntStream.range(0, node.arity()).map(node::argument);
  }

  /** Marks the nodes that are computed from a variable of some kind. */
  private void spread(BitSet marked, Predicate<Variable> kind) {
    for (int number = 0; number < dag.size(); number++) {
      DagNode node = dag.node(number);
      if (node.source() instanceof Variable variable
          ? kind.test(variable)
          : arguments(node).anyMatch(marked::get)) {
        marked.set(number);
      }
    }
  }
}
