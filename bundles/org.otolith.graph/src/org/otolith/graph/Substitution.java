package org.otolith.graph;

import java.util.IdentityHashMap;
import java.util.Map;
import org.eclipse.jdt.annotation.Nullable;
import org.otolith.graph.internal.rewrite.ExprWalk;

/** Rewrites expressions with others in place of their variables, keeping what they share shared. */
public final class Substitution {
  private final Map<Expr, @Nullable Expr> rewritten = new IdentityHashMap<>();

  /** Replaces a variable, or any other expression, in all that has not been rewritten yet. */
  public void put(Expr original, Expr replacement) {
    rewritten.put(original, replacement);
  }

  /** The expression with the replacements made. */
  public Expr apply(Expr expr) {
    if (!isDone(expr)) {
      ExprWalk.postOrder(
          expr, ExprWalk::arguments, this::isDone, next -> rewritten.put(next, rebuild(next)));
    }
    return known(expr);
  }

  /** The distribution with the replacements made in its arguments and bounds. */
  public Distribution apply(Distribution distribution) {
    return distribution.map(this::apply);
  }

  private boolean isDone(Expr expr) {
    return expr.arity() == 0 || rewritten.containsKey(expr);
  }

  private Expr known(Expr expr) {
    Expr replacement = expr.isConstant() ? null : rewritten.get(expr);
    return replacement == null ? expr : replacement;
  }

  private Expr rebuild(Expr expr) {
    Expr[] arguments = new Expr[expr.arity()];
    boolean changed = false;
    for (int j = 0; j < arguments.length; j++) {
      arguments[j] = known(expr.argument(j));
      changed |= arguments[j] != expr.argument(j);
    }
    return changed ? expr.withArguments(arguments) : expr;
  }
}
