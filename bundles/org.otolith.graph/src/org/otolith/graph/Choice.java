package org.otolith.graph;

import java.util.Locale;

/** The choice between two values by a condition. */
enum Choice implements Primitive {
  IF_ELSE;

  @Override
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  @Override
  public Kernel kernel(int calls, boolean[] varies) {
    return (arguments, values, partials) -> {
      for (int i = 0; i < calls; i++) {
        double condition = arguments[0][i];
        int chosen = condition == 0 ? 2 : 1;
        values[i] = Double.isNaN(condition) ? condition : arguments[chosen][i];
        if (partials != null) {
          partials[0][i] = 0;
          partials[chosen][i] = 1;
          partials[3 - chosen][i] = 0;
        }
      }
    };
  }

  @Override
  public Expr partial(int position, Expr... arguments) {
    Expr isFalse = Functions.equal(arguments[0], Expr.ZERO);
    return position == 0 ? Expr.ZERO : position == 1 ? Expr.ONE.minus(isFalse) : isFalse;
  }
}
