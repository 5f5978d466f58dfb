package org.otolith.graph.internal.diff;

import org.otolith.graph.Expr;
import org.otolith.graph.Functions;
import org.otolith.graph.Primitive;
import org.otolith.graph.internal.Special;

/**
 * A derivative of ln Gamma, for positive arguments.
 *
 * @param order 0 for the first derivative, which is digamma, 1 for the second, and so on
 */
public record Polygamma(int order) implements Primitive {
  /** From here on the asymptotic series reaches rounding error for the orders that are needed. */
  private static final double LARGE = 20;

  /** The Bernoulli numbers B2, B4 and so on. */
  private static final double[] BERNOULLI = {1.0 / 6, -1.0 / 30, 1.0 / 42, -1.0 / 30, 5.0 / 66};

  /** The digamma function. */
  public static Expr digamma(Expr x) {
    return Functions.call(new Polygamma(0), x);
  }

  @Override
  public String label() {
    return "polygamma-" + order;
  }

  @Override
  public Expr partial(int position, Expr... arguments) {
    return Functions.call(new Polygamma(order + 1), arguments);
  }

  @Override
  public Kernel kernel(int calls, boolean[] varies) {
    return (arguments, values, partials) -> {
      for (int i = 0; i < calls; i++) {
        values[i] = value(order, arguments[0][i]);
        if (partials != null) {
          partials[0][i] = value(order + 1, arguments[0][i]);
        }
      }
    };
  }

  /** By the recurrence and the series of Abramowitz and Stegun (1964, 6.4.6 and 6.4.11). */
  private static double value(int n, double x) {
    if (n == 0 || !(x > 0)) {
      return Special.digamma(x);
    }
    double sum = 0;
    double y = x;
    for (; y < LARGE; y++) {
      sum += Math.pow(y, -n - 1);
    }
    double term = Math.pow(y, -n) / n;
    sum += term * (1 + n / (2 * y));
    for (int k = 1; k <= BERNOULLI.length; k++) {
      term *= (2 * k + n - 2) * (2 * k + n - 1) / (2 * k * (2 * k - 1) * y * y);
      sum += BERNOULLI[k - 1] * term;
    }
    for (int k = 1; k <= n; k++) {
      sum *= -k;
    }
    return -sum;
  }
}
