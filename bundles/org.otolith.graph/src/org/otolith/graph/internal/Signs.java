package org.otolith.graph.internal;

import static org.otolith.graph.Functions.ifElse;
import static org.otolith.graph.Functions.lessOrEqual;

import org.otolith.graph.Expr;
import org.otolith.graph.Op;
import org.otolith.graph.Variable;

/** Tells from an expression's form that it cannot be negative, which spares a check or an abs. */
public final class Signs {
  private static final int DEPTH = 4;

  private Signs() {}

  /** Whether the expression is surely not negative. */
  public static boolean isNotNegative(Expr x) {
    return isNotNegative(x, DEPTH);
  }

  /** The density where the argument is not negative, and minus infinity elsewhere. */
  public static Expr requiringNotNegative(Expr argument, Expr density) {
    return isNotNegative(argument)
        ? density
        : ifElse(lessOrEqual(Expr.ZERO, argument), density, Expr.of(Double.NEGATIVE_INFINITY));
  }

  /** Whether the expression applies the built-in function of this name. */
  public static boolean isCallOf(String function, Expr x) {
    return x.op() == Op.CALL && function.equals(x.primitive().label());
  }

  private static boolean isNotNegative(Expr x, int depth) {
    if (x instanceof Variable variable) {
      return depth > 0 && isNotNegative(variable.distribution().lower(), depth - 1);
    }
    return switch (x.op()) {
      case CONSTANT -> x.constant() >= 0;
      case EXP -> true;
      case MULTIPLY -> x.argument(0).equals(x.argument(1)) || all(x, depth);
      case ADD, DIVIDE -> all(x, depth);
      case CALL -> isCallOf("sqrt", x) || isCallOf("abs", x) || isCallOf("inverse_logit", x);
      default -> false;
    };
  }

  private static boolean all(Expr x, int depth) {
    boolean all = depth > 0;
    for (int j = 0; all && j < x.arity(); j++) {
      all = isNotNegative(x.argument(j), depth - 1);
    }
    return all;
  }
}
