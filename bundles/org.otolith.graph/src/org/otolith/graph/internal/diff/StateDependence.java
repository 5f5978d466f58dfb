package org.otolith.graph.internal.diff;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.otolith.graph.Op;
import org.otolith.graph.internal.Dag;
import org.otolith.graph.internal.DagNode;
import org.otolith.graph.internal.Signs;

/**
 * How the nodes of a function depend on chosen variables, its <em>states</em>.
 *
 * <p>A node that depends on many states and is then used nonlinearly would couple all of them in
 * the Hessian. Such a node is made a derived coordinate instead, which the nodes after it count as
 * one state. That keeps a model sparse however its recursions are written.
 */
final class StateDependence {
  /**
   * The most coordinates behind a node that is not derived. It adds half their square in entries.
   */
  private static final int WIDEST = 6;

  private static final int[] NONE = {};

  private final Dag dag;
  private final LocalDerivatives derivatives;
  private final BitSet active = new BitSet();
  private final BitSet alwaysUsed = new BitSet();
  private final BitSet usedNonlinearly;
  private final int[] coordinates;
  private final List<Integer> derived = new ArrayList<>();

  /**
   * Analyses the last node of a dag.
   *
   * @param states the indices of the states' variables, in the order of their coordinates
   */
  StateDependence(Dag dag, LocalDerivatives derivatives, int[] states) {
    this.dag = dag;
    this.derivatives = derivatives;
    coordinates = new int[dag.size()];
    Arrays.fill(coordinates, -1);
    findActive(states);
    usedNonlinearly = findUsedNonlinearly();
    findAlwaysUsed();
    chooseDerived(usedNonlinearly, states.length);
  }

  /** Whether a node changes smoothly with some state. */
  boolean isActive(int number) {
    return active.get(number);
  }

  /** Whether it changes so through its argument at a position. */
  boolean passes(DagNode node, int position) {
    return active.get(node.argument(position)) && !derivatives.isFlat(node, position);
  }

  /** Whether it matters only within branches, and so may be undefined where the whole is not. */
  boolean isInBranch(int number) {
    return !alwaysUsed.get(number);
  }

  /** The coordinate of a state or a derived node; -1 for any other node. */
  int coordinate(int number) {
    return coordinates[number];
  }

  /** The derived nodes, in the order of their coordinates. */
  List<Integer> derived() {
    return derived;
  }

  /**
   * The position of the only argument of a choice that can be chosen without making the whole
   * impossible, as in a check of a density's bounds; -1 for any other node.
   */
  int onlyBranch(int number) {
    DagNode node = dag.node(number);
    if (!isChoice(node) || usedNonlinearly.get(number) || isInBranch(number)) {
      return -1;
    }
    return isImpossible(node.argument(2)) ? 1 : isImpossible(node.argument(1)) ? 2 : -1;
  }

  private static boolean isChoice(DagNode node) {
    return Signs.isCallOf("if_else", node.source());
  }

  private boolean isImpossible(int number) {
    return dag.node(number).source().is(Double.NEGATIVE_INFINITY);
  }

  private void findActive(int[] states) {
    int[] byVariable = new int[Arrays.stream(states).max().orElse(-1) + 1];
    Arrays.fill(byVariable, -1);
    IntStream.range(0, states.length).forEach(k -> byVariable[states[k]] = k);
    for (int number = 0; number < dag.size(); number++) {
      DagNode node = dag.node(number);
      if (node.op() == Op.VARIABLE && node.variable() < byVariable.length) {
        coordinates[number] = byVariable[node.variable()];
      }
      boolean found = coordinates[number] >= 0;
      for (int j = 0; !found && j < node.arity(); j++) {
        found = passes(node, j);
      }
      if (found) {
        active.set(number);
      }
    }
  }

  private void findAlwaysUsed() {
    alwaysUsed.set(dag.size() - 1);
    for (int number = dag.size() - 1; number >= 0; number--) {
      DagNode node = dag.node(number);
      for (int j = 0; alwaysUsed.get(number) && j < node.arity(); j++) {
        if (!isChoice(node) || j == 0 || j == onlyBranch(number)) {
          alwaysUsed.set(node.argument(j));
        }
      }
    }
  }

  private BitSet findUsedNonlinearly() {
    BitSet found = new BitSet();
    for (int number = active.length() - 1;
        number >= 0;
        number = active.previousSetBit(number - 1)) {
      DagNode node = dag.node(number);
      if (found.get(number) || !isLinear(node)) {
        for (int j = 0; j < node.arity(); j++) {
          if (passes(node, j)) {
            found.set(node.argument(j));
          }
        }
      }
    }
    return found;
  }

  private boolean isLinear(DagNode node) {
    return switch (node.op()) {
      case CONSTANT, VARIABLE, ADD, SUBTRACT -> true;
      case MULTIPLY -> !passes(node, 0) || !passes(node, 1);
      case DIVIDE -> !passes(node, 1);
      case EXP, LOG -> false;
      case CALL -> isChoice(node);
    };
  }

  private void chooseDerived(BitSet candidates, int states) {
    int[][] behind = new int[dag.size()][];
    for (int number = candidates.nextSetBit(0);
        number >= 0;
        number = candidates.nextSetBit(number + 1)) {
      DagNode node = dag.node(number);
      int[] union = NONE;
      for (int j = 0; j < node.arity() && union.length <= WIDEST; j++) {
        union = passes(node, j) ? union(union, behind[node.argument(j)]) : union;
      }
      if (union.length > WIDEST) {
        coordinates[number] = states + derived.size();
        derived.add(number);
      }
      behind[number] = coordinates[number] >= 0 ? new int[] {coordinates[number]} : union;
    }
  }

  private static int[] union(int[] one, int[] other) {
    if (one.length == 0) {
      return other;
    }
    int[] both = Arrays.copyOf(one, one.length + other.length);
    int size = one.length;
    for (int member : other) {
      int at = 0;
      while (at < one.length && one[at] != member) {
        at++;
      }
      if (at == one.length) {
        both[size++] = member;
      }
    }
    return size == one.length ? one : Arrays.copyOf(both, size);
  }
}
