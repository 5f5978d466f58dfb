package org.otolith.likelihood;

import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.otolith.graph.Expr;
import org.otolith.graph.Op;
import org.otolith.graph.internal.Signs;
import org.otolith.graph.internal.rewrite.ExprWalk;

/** Tells from their form which expressions cannot be negative, however deep they are. */
final class PositiveValues {
  private final Map<Expr, Boolean> answers = new IdentityHashMap<>();

  boolean holds(Expr expr) {
    ExprWalk.postOrder(
        expr, ExprWalk::arguments, answers::containsKey, next -> answers.put(next, judge(next)));
    return isKnown(expr);
  }

  private boolean judge(Expr expr) {
    List<Expr> arguments = ExprWalk.arguments(expr);
    return switch (expr.op()) {
      case ADD, MULTIPLY, DIVIDE -> arguments.stream().allMatch(this::isKnown);
      case SUBTRACT -> expr.argument(0).is(1) && isSurvival(expr.argument(1));
      case CALL ->
          Signs.isNotNegative(expr)
              || Signs.isCallOf("max", expr) && arguments.stream().anyMatch(this::isKnown)
              || (Signs.isCallOf("log1p", expr) || Signs.isCallOf("pow", expr))
                  && isKnown(expr.argument(0));
      default -> Signs.isNotNegative(expr);
    };
  }

  /** Whether it is exp(-Z) for a positive Z. */
  private boolean isSurvival(Expr expr) {
    if (expr.op() != Op.EXP) {
      return false;
    }
    Expr power = expr.argument(0);
    return power.op() == Op.MULTIPLY && power.argument(1).is(-1) && isKnown(power.argument(0));
  }

  private boolean isKnown(Expr expr) {
    return answers.getOrDefault(expr, false);
  }
}
