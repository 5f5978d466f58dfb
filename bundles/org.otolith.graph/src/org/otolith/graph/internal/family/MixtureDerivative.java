package org.otolith.graph.internal.family;

import org.otolith.graph.Expr;
import org.otolith.graph.Functions;
import org.otolith.graph.Primitive;

/**
 * The f of {@link LognormalMixture}, or one of its derivatives by mu, as a function of (mu, tau,
 * count). Since {@code exp(f)} obeys the heat equation, the derivatives by tau follow from those.
 *
 * @param order how often it is differentiated, from 0 to 2
 */
record MixtureDerivative(int order) implements Primitive {
  private static final int HIGHEST = 2;

  @Override
  public String label() {
    return "lognormal-mixture-" + order;
  }

  @Override
  public Expr partial(int position, Expr... arguments) {
    if (position == 0 && order < HIGHEST) {
      return Functions.call(new MixtureDerivative(order + 1), arguments);
    }
    if (position == 1 && order == 0) {
      Expr first = partial(0, arguments);
      Expr second = Functions.call(new MixtureDerivative(2), arguments);
      return arguments[1].times(second.plus(first.squared()));
    }
    return position == 2 ? Expr.ZERO : Primitive.super.partial(position, arguments);
  }

  @Override
  public Kernel kernel(int calls, boolean[] varies) {
    double[] f = new double[5];
    LognormalMixture mixture = new LognormalMixture();
    return (arguments, values, partials) -> {
      for (int i = 0; i < calls; i++) {
        double tau = arguments[1][i];
        mixture.evaluate(arguments[2][i], arguments[0][i], tau);
        mixture.derivativesByMu(tau, f);
        values[i] = f[order];
        if (partials != null) {
          double ofSquaredSlope =
              order == 0
                  ? f[1] * f[1]
                  : order == 1 ? 2 * f[1] * f[2] : 2 * (f[2] * f[2] + f[1] * f[3]);
          partials[0][i] = f[order + 1];
          partials[1][i] = tau * (f[order + 2] + ofSquaredSlope);
          partials[2][i] = 0;
        }
      }
    };
  }
}
