package org.otolith.graph.internal.family;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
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

  /** Polynomials for one tau repay their fitting from about this many calls on. */
  private static final int WORTH_FITTING = 300;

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
    double[] f = new double[MixtureDerivativeCells.ORDERS];
    Map<Double, MixtureDerivativeCells> byTau = new HashMap<>();
    LognormalMixture mixture = new LognormalMixture();
    return (arguments, values, partials) -> {
      prepare(byTau, arguments[1]);
      MixtureDerivativeCells cells = null;
      for (int i = 0; i < calls; i++) {
        double tau = arguments[1][i];
        cells = i == 0 || tau != arguments[1][i - 1] ? byTau.get(tau) : cells;
        if (cells == null || !cells.evaluate(arguments[2][i], arguments[0][i], f)) {
          mixture.evaluate(arguments[2][i], arguments[0][i], tau);
          mixture.derivativesByMu(tau, f);
        }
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

  /** Keeps polynomials for the taus of a batch, if it has few enough of them. */
  private static void prepare(Map<Double, MixtureDerivativeCells> byTau, double[] taus) {
    Set<Double> present = new HashSet<>();
    for (int i = 0; i < taus.length && present.size() * WORTH_FITTING <= taus.length; i++) {
      if (i == 0 || taus[i] != taus[i - 1]) {
        present.add(taus[i]);
      }
    }
    if (present.size() * WORTH_FITTING > taus.length) {
      present.clear();
    }
    byTau.keySet().retainAll(present);
    present.forEach(tau -> byTau.computeIfAbsent(tau, MixtureDerivativeCells::new));
  }
}
