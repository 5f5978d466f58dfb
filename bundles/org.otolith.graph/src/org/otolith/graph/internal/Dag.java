package org.otolith.graph.internal;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.otolith.graph.Expr;
import org.otolith.graph.Op;

/** Expressions as numbered nodes, each after its arguments, with equal subexpressions made one. */
public final class Dag {
  private final List<Node> nodes = new ArrayList<>();
  private final Map<Node, Integer> numbers = new HashMap<>();
  private final Map<Expr, Integer> added = new IdentityHashMap<>();

  /** Adds an expression, and returns the number of its node. */
  public int add(Expr expr) {
    // A stack of our own, since a century of years nests deeper than the thread's stack allows.
    Deque<Expr> open = new ArrayDeque<>();
    open.push(expr);
    int last = -1;
    while (!open.isEmpty()) {
      Expr top = open.getFirst();
      last = numberOf(top);
      if (last < 0) {
        int waiting = open.size();
        int[] arguments = new int[top.arity()];
        for (int j = arguments.length - 1; j >= 0; j--) {
          arguments[j] = numberOf(top.argument(j));
          if (arguments[j] < 0) {
            open.push(top.argument(j));
          }
        }
        if (open.size() > waiting) {
          continue;
        }
        last = intern(top, arguments);
        added.put(top, last);
      }
      open.pop();
    }
    return last;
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
  public Node node(int number) {
    return nodes.get(number);
  }

  private int numberOf(Expr expr) {
    return expr.arity() == 0 ? intern(expr, new int[0]) : added.getOrDefault(expr, -1);
  }

  private int intern(Expr expr, int[] arguments) {
    if (expr.op() == Op.ADD || expr.op() == Op.MULTIPLY) {
      Arrays.sort(arguments);
    }
    Node node = new Node(expr, arguments);
    int number = numbers.getOrDefault(node, -1);
    if (number < 0) {
      number = nodes.size();
      nodes.add(node);
      numbers.put(node, number);
    }
    return number;
  }
}
