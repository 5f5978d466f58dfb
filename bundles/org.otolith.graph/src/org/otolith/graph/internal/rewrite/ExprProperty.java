package org.otolith.graph.internal.rewrite;

import java.util.IdentityHashMap;
import java.util.Map;
import java.util.function.Predicate;
import org.otolith.graph.Expr;
import org.otolith.graph.Variable;

/** Tells whether expressions use any variable of some kind. It looks at each just once. */
public final class ExprProperty {
  private final Predicate<Variable> kind;
  private final Map<Expr, Boolean> answers = new IdentityHashMap<>();

  /** For the variables that pass a test, which is put to each on first sight. */
  public ExprProperty(Predicate<Variable> kind) {
    this.kind = kind;
  }

  /** Whether an expression is, or is computed from, such a variable. */
  public boolean holds(Expr expr) {
    ExprWalk.postOrder(
        expr,
        ExprWalk::arguments,
        next -> next.isConstant() || answers.containsKey(next),
        next ->
            answers.put(
                next,
                next instanceof Variable variable
                    ? kind.test(variable)
                    : ExprWalk.arguments(next).stream().anyMatch(this::isKnownToHold)));
    return isKnownToHold(expr);
  }

  private boolean isKnownToHold(Expr expr) {
    return answers.getOrDefault(expr, false);
  }
}
