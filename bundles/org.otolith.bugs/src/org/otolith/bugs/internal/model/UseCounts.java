package org.otolith.bugs.internal.model;

import java.util.IdentityHashMap;
import java.util.Map;
import org.otolith.graph.Expr;
import org.otolith.graph.internal.rewrite.ExprWalk;

/** Counts how often each expression is used by a growing set of roots and all that they need. */
final class UseCounts {
  private final Map<Expr, Integer> counts = new IdentityHashMap<>();

  void add(Expr root) {
    ExprWalk.postOrder(
        root,
        ExprWalk::parents,
        expr -> expr.isConstant() || counts.containsKey(expr),
        expr -> {
          counts.put(expr, 0);
          ExprWalk.parents(expr).forEach(this::count);
        });
    count(root);
  }

  private void count(Expr expr) {
    counts.computeIfPresent(expr, (same, count) -> count + 1);
  }

  int of(Expr expr) {
    return counts.getOrDefault(expr, 0);
  }
}
