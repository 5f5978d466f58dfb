package org.otolith.graph.internal.diff;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.otolith.graph.Expr;
import org.otolith.graph.Op;
import org.otolith.graph.Substitution;
import org.otolith.graph.internal.rewrite.ExprWalk;

/** A primitive that is read from a table, which is too rough to differentiate more than once. */
public interface Approximated {
  /** The same function of some arguments, to rounding error and with exact derivatives. */
  Expr exact(Expr... arguments);

  /** An expression with each such primitive in it replaced by its exact form. */
  static Expr madeExact(Expr expr) {
    Substitution exact = new Substitution();
    Map<Expr, Approximated> calls = new LinkedHashMap<>();
    ExprWalk.forEach(
        List.of(expr),
        ExprWalk::arguments,
        next -> {
          if (next.op() == Op.CALL && next.primitive() instanceof Approximated primitive) {
            calls.put(next, primitive);
          }
        });
    calls.forEach(
        (call, primitive) ->
            exact.put(
                call,
                primitive.exact(
                    ExprWalk.arguments(call).stream().map(exact::apply).toArray(Expr[]::new))));
    return calls.isEmpty() ? expr : exact.apply(expr);
  }
}
