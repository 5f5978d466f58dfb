package org.otolith.graph.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.otolith.graph.Expr;
import org.otolith.graph.Op;
import org.otolith.graph.internal.rewrite.ExprWalk;

/** Expressions as numbered nodes, each after its arguments, with equal subexpressions made one. */
public final class Dag {
  private final List<DagNode> nodes = new ArrayList<>();
  private final Map<DagNode, Integer> numbers = new HashMap<>();
  private final Map<Expr, Integer> added = new IdentityHashMap<>();

  /** Adds an expression, and returns the number of its node. */
  public int add(Expr expr) {
    int number = numberOf(expr);
    if (number >= 0) {
      return number;
    }
    ExprWalk.postOrder(
        expr, ExprWalk::arguments, next -> numberOf(next) >= 0, this::addAfterArguments);
    return numberOf(expr);
  }

  private void addAfterArguments(Expr expr) {
    int[] arguments = new int[expr.arity()];
    for (int j = 0; j < arguments.length; j++) {
      arguments[j] = numberOf(expr.argument(j));
    }
    added.put(expr, intern(expr, arguments));
  }

  /** Adds expressions, and returns the numbers of their nodes. */
  public int[] addAll(List<? extends Expr> exprs) {
    int[] numbered = new int[exprs.size()];
    for (int i = 0; i < numbered.length; i++) {
      numbered[i] = add(exprs.get(i));
    }
    return numbered;
  }

  /** The number of nodes. */
  public int size() {
    return nodes.size();
  }

  /** The node with this number. */
  public DagNode node(int number) {
    return nodes.get(number);
  }

  /** Numbers a constant or variable on first sight; -1 for an operation not yet added. */
  private int numberOf(Expr expr) {
    int number = added.getOrDefault(expr, -1);
    if (number < 0 && expr.arity() == 0) {
      number = intern(expr, new int[0]);
      added.put(expr, number);
    }
    return number;
  }

  private int intern(Expr expr, int[] arguments) {
    if (expr.op() == Op.ADD || expr.op() == Op.MULTIPLY) {
      Arrays.sort(arguments);
    }
    DagNode node = new DagNode(expr, arguments);
    int number = numbers.getOrDefault(node, -1);
    if (number < 0) {
      number = nodes.size();
      nodes.add(node);
      numbers.put(node, number);
    }
    return number;
  }
}
