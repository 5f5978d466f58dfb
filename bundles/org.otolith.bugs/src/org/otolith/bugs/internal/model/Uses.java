package org.otolith.bugs.internal.model;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.Map;
import org.otolith.graph.Expr;
import org.otolith.graph.Variable;

/** Counts how often each expression is used by a growing set of roots and all that they need. */
final class Uses {
  private final Map<Expr, Integer> counts = new IdentityHashMap<>();

  void add(Expr root) {
    Deque<Expr> open = new ArrayDeque<>();
    open.push(root);
    while (!open.isEmpty()) {
      Expr expr = open.pop();
      if (expr.isConstant() || counts.merge(expr, 1, Integer::sum) > 1) {
        continue;
      }
      if (expr instanceof Variable variable) {
        variable.distribution().inputs().forEach(open::push);
      }
      for (int j = 0; j < expr.arity(); j++) {
        open.push(expr.argument(j));
      }
    }
  }

  int of(Expr expr) {
    return counts.getOrDefault(expr, 0);
  }
}
