package org.otolith.graph.internal.diff;

import org.otolith.graph.Expr;
import org.otolith.graph.Functions;
import org.otolith.graph.Primitive;

/**
 * A weight times a derivative, which is 0 wherever the weight is. Within a branch that is not taken
 * the weight is 0 and the derivative may be undefined.
 */
enum GuardedProduct implements Primitive {
  GUARDED_PRODUCT;

  static Expr of(Expr weight, Expr derivative) {
    return weight.isConstant() || derivative.isConstant() && Double.isFinite(derivative.constant())
        ? weight.times(derivative)
        : Functions.call(GUARDED_PRODUCT, weight, derivative);
  }

  @Override
  public String label() {
    return "guarded-product";
  }

  @Override
  public Kernel kernel(int calls, boolean[] varies) {
    return (arguments, values, partials) -> {
      for (int i = 0; i < calls; i++) {
        double weight = arguments[0][i];
        double derivative = weight == 0 && !Double.isFinite(arguments[1][i]) ? 0 : arguments[1][i];
        values[i] = weight * derivative;
        if (partials != null) {
          partials[0][i] = derivative;
          partials[1][i] = weight;
        }
      }
    };
  }
}
