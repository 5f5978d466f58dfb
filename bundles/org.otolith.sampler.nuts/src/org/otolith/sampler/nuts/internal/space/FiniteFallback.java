package org.otolith.sampler.nuts.internal.space;

import org.otolith.graph.Expr;
import org.otolith.graph.Functions;
import org.otolith.graph.Primitive;

/**
 * Stands in for a value that is undefined. Coordinates are built from parts of the model evaluated
 * at other points than the draw; a NaN there must not put part of the posterior out of reach.
 */
enum FiniteFallback implements Primitive {
  UNLESS_FINITE;

  static Expr unlessFinite(Expr value, double otherwise) {
    return Functions.call(UNLESS_FINITE, value, Expr.of(otherwise));
  }

  @Override
  public String label() {
    return "unless-finite";
  }

  @Override
  public Kernel kernel(int calls, boolean[] varies) {
    return (arguments, values, partials) -> {
      for (int i = 0; i < calls; i++) {
        boolean finite = Double.isFinite(arguments[0][i]);
        values[i] = arguments[finite ? 0 : 1][i];
        if (partials != null) {
          partials[0][i] = finite ? 1 : 0;
        }
      }
    };
  }
}
