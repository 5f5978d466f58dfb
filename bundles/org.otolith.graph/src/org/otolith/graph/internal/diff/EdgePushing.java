package org.otolith.graph.internal.diff;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.otolith.graph.Expr;
import org.otolith.graph.Functions;
import org.otolith.graph.Op;
import org.otolith.graph.internal.Dag;
import org.otolith.graph.internal.DagNode;
import org.otolith.graph.internal.rewrite.ExprWalk;
import org.otolith.numerics.sparse.SparsePattern;

/**
 * Finds a {@link SymbolicHessian} in one sweep from a function back to its variables (Gower and
 * Mello 2012, Optimization Methods and Software 27). Each node holds second derivatives by itself
 * and an earlier node, and pushes them on to its arguments. A derived coordinate keeps its own.
 */
final class EdgePushing {
  private final Dag dag = new Dag();
  private final LocalDerivatives derivatives = new LocalDerivatives(dag);
  private final StateDependence dependence;
  private final int states;

  /** By node: the terms of the function's derivative by it. */
  private final Map<Integer, List<Expr>> adjoints = new HashMap<>();

  /** By node and then partner: the terms of the second derivative by the two. */
  private final Map<Integer, Map<Integer, List<Expr>>> pending = new HashMap<>();

  /** The same for pairs of coordinates, which go no further. */
  private final Map<Integer, Map<Integer, List<Expr>>> settled = new TreeMap<>();

  EdgePushing(Expr function, int[] variables) {
    termsOf(adjoints, dag.add(function)).add(Expr.ONE);
    dependence = new StateDependence(dag, derivatives, variables);
    states = variables.length;
  }

  SymbolicHessian run() {
    List<Expr> gradient = new ArrayList<>(Collections.nCopies(states, Expr.ZERO));
    for (int number = dag.size() - 1; number >= 0; number--) {
      if (!dependence.isActive(number)) {
        continue;
      }
      Expr adjoint = Functions.sum(adjoints.getOrDefault(number, List.of()));
      adjoints.remove(number);
      if (dag.node(number).op() == Op.VARIABLE) {
        gradient.set(dependence.coordinate(number), adjoint);
      } else {
        push(number, adjoint);
      }
    }
    List<Expr> values = new ArrayList<>();
    IntStream.Builder rows = IntStream.builder();
    IntStream.Builder columns = IntStream.builder();
    settled.forEach(
        (row, entries) ->
            entries.forEach(
                (column, terms) -> {
                  rows.add(row);
                  columns.add(column);
                  values.add(Functions.sum(terms));
                }));
    IntStream.Builder children = IntStream.builder();
    IntStream.Builder parents = IntStream.builder();
    Map<Integer, Map<Integer, Expr>> known = new HashMap<>();
    for (int number : dependence.derived()) {
      slopes(number, known)
          .forEach(
              (parent, slope) -> {
                children.add(dependence.coordinate(number));
                parents.add(parent);
                values.add(slope);
              });
    }
    SparsePattern pattern =
        new SparsePattern(
            states,
            dependence.derived().size(),
            rows.build().toArray(),
            columns.build().toArray(),
            children.build().toArray(),
            parents.build().toArray());
    List<Expr> derived = dependence.derived().stream().map(k -> dag.node(k).source()).toList();
    return new SymbolicHessian(gradient, pattern, values, derived);
  }

  private void push(int number, Expr adjoint) {
    DagNode node = dag.node(number);
    int[] positions = passing(node);
    Expr[] slopes = new Expr[positions.length];
    for (int j = 0; j < positions.length; j++) {
      slopes[j] = slope(number, positions[j]);
      termsOf(adjoints, node.argument(positions[j])).add(times(number, adjoint, slopes[j]));
    }
    Expr own = Expr.ZERO;
    for (var entry : pending.getOrDefault(number, Map.of()).entrySet()) {
      int partner = entry.getKey();
      Expr weight = Functions.sum(entry.getValue());
      own = partner == number ? weight : own;
      for (int j = 0; partner != number && j < positions.length; j++) {
        addBothWays(partner, node.argument(positions[j]), times(number, weight, slopes[j]));
      }
    }
    pending.remove(number);
    if (own.is(0) && node.op() == Op.ADD) {
      return;
    }
    for (int j = 0; j < positions.length; j++) {
      Expr scaled = times(number, own, slopes[j]);
      for (int k = j; k < positions.length; k++) {
        Expr bend = times(number, adjoint, derivatives.second(node, positions[j], positions[k]));
        Expr term = times(number, scaled, slopes[k]).plus(bend);
        if (j == k) {
          add(node.argument(positions[j]), node.argument(positions[j]), term);
        } else {
          addBothWays(node.argument(positions[j]), node.argument(positions[k]), term);
        }
      }
    }
  }

  private int[] passing(DagNode node) {
    int[] positions = new int[node.arity()];
    int count = 0;
    for (int j = 0; j < positions.length; j++) {
      if (dependence.passes(node, j)) {
        positions[count++] = j;
      }
    }
    return count == positions.length ? positions : Arrays.copyOf(positions, count);
  }

  private Expr slope(int number, int position) {
    return dependence.onlyBranch(number) == position
        ? Expr.ONE
        : derivatives.first(dag.node(number), position);
  }

  private Expr times(int number, Expr weight, Expr derivative) {
    return dependence.isInBranch(number)
        ? GuardedProduct.of(weight, derivative)
        : weight.times(derivative);
  }

  /** Adds a term to an entry and its mirror image, which on the diagonal are one. */
  private void addBothWays(int one, int other, Expr term) {
    add(one, other, one == other ? term.times(2) : term);
  }

  private void add(int one, int other, Expr term) {
    if (term.is(0)) {
      return;
    }
    int first = dependence.coordinate(one);
    int second = dependence.coordinate(other);
    if (first >= 0 && second >= 0) {
      termsOf(rowOf(settled, Math.max(first, second)), Math.min(first, second)).add(term);
    } else {
      // The holder is the one that the sweep will take apart first.
      int holder = first >= 0 ? other : second >= 0 ? one : Math.max(one, other);
      termsOf(rowOf(pending, holder), one + other - holder).add(term);
    }
  }

  /** The derivatives of a node by the nearest coordinates behind it. */
  private Map<Integer, Expr> slopes(int root, Map<Integer, Map<Integer, Expr>> known) {
    ExprWalk.postOrder(
        root,
        number ->
            IntStream.of(passing(dag.node(number))).mapToObj(dag.node(number)::argument).toList(),
        number -> known.containsKey(number) || number != root && dependence.coordinate(number) >= 0,
        number -> known.put(number, chain(number, known)));
    return known.getOrDefault(root, Map.of());
  }

  private Map<Integer, Expr> chain(int number, Map<Integer, Map<Integer, Expr>> known) {
    DagNode node = dag.node(number);
    Map<Integer, List<Expr>> terms = new TreeMap<>();
    for (int j : passing(node)) {
      int argument = node.argument(j);
      Expr outer = slope(number, j);
      if (dependence.coordinate(argument) >= 0) {
        termsOf(terms, dependence.coordinate(argument)).add(outer);
      } else {
        known
            .getOrDefault(argument, Map.of())
            .forEach((parent, inner) -> termsOf(terms, parent).add(times(argument, outer, inner)));
      }
    }
    Map<Integer, Expr> sums = new TreeMap<>();
    terms.forEach((parent, parts) -> sums.put(parent, Functions.sum(parts)));
    return sums;
  }

  private static Map<Integer, List<Expr>> rowOf(
      Map<Integer, Map<Integer, List<Expr>>> rows, int key) {
    return rows.computeIfAbsent(key, absent -> new TreeMap<>());
  }

  private static List<Expr> termsOf(Map<Integer, List<Expr>> sums, int key) {
    return sums.computeIfAbsent(key, absent -> new ArrayList<>(2));
  }
}
