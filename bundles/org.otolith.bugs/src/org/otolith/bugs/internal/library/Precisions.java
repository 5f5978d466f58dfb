package org.otolith.bugs.internal.library;

import static org.otolith.graph.Functions.abs;
import static org.otolith.graph.Functions.exp;
import static org.otolith.graph.Functions.sqrt;

import org.otolith.graph.Expr;
import org.otolith.graph.Op;
import org.otolith.graph.internal.Signs;

/** Turns precisions into standard deviations, undoing the arithmetic that made them of one. */
final class Precisions {
  private static final int DEPTH = 3;

  private Precisions() {}

  /** 1 / sqrt(precision), which for {@code 1 / sigma^2} is sigma itself. */
  static Expr toSd(Expr precision) {
    if (precision.op() == Op.EXP) {
      return exp(precision.argument(0).times(-0.5));
    }
    if (precision.op() == Op.DIVIDE) {
      Expr above = precision.argument(0);
      Expr below = precision.argument(1);
      if (above.op() == Op.DIVIDE && above.argument(1).equals(below)) {
        return toSd(above.argument(0).over(below.squared()));
      }
      if (Signs.isNotNegative(above)) {
        return root(below, DEPTH).over(root(above, DEPTH));
      }
    }
    return Expr.ONE.over(root(precision, DEPTH));
  }

  private static Expr root(Expr x, int depth) {
    if (x.op() != Op.MULTIPLY || depth == 0) {
      return sqrt(x);
    }
    Expr a = x.argument(0);
    Expr b = x.argument(1);
    if (a.equals(b)) {
      return Signs.isNotNegative(a) ? a : abs(a);
    }
    boolean separable = a.isConstant() && a.constant() > 0 || b.isConstant() && b.constant() > 0;
    return separable ? root(a, depth - 1).times(root(b, depth - 1)) : sqrt(x);
  }
}
