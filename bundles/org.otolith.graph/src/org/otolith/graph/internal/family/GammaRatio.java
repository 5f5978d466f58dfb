package org.otolith.graph.internal.family;

import org.apache.commons.math3.special.Gamma;
import org.otolith.graph.Expr;
import org.otolith.graph.Functions;
import org.otolith.graph.Primitive;
import org.otolith.graph.internal.Special;
import org.otolith.graph.internal.diff.Polygamma;

/**
 * {@code ln Gamma(k + x) - ln Gamma(k) - x ln k}. It tends to 0 as k grows, where a difference of
 * two log gammas would be all rounding error.
 */
enum GammaRatio implements Primitive {
  LOG_GAMMA_RATIO;

  private static final int FEW = 24;
  private static final double LARGE = 15;

  static Expr of(Expr k, Expr x) {
    return Functions.call(LOG_GAMMA_RATIO, k, x);
  }

  @Override
  public String label() {
    return "log-gamma-ratio";
  }

  @Override
  public Kernel kernel(int calls, boolean[] varies) {
    double[] slope = new double[1];
    return (arguments, values, partials) -> {
      for (int i = 0; i < calls; i++) {
        double k = arguments[0][i];
        double x = arguments[1][i];
        values[i] = k > 0 && x >= 0 ? value(k, x, slope) : Double.NaN;
        if (partials != null) {
          partials[0][i] = slope[0];
          partials[1][i] = varies[1] ? Special.digamma(k + x) - Math.log(k) : 0;
        }
      }
    };
  }

  @Override
  public Expr partial(int position, Expr... arguments) {
    Expr k = arguments[0];
    Expr x = arguments[1];
    return Polygamma.digamma(k.plus(x))
        .minus(position == 0 ? Polygamma.digamma(k).plus(x.over(k)) : Functions.log(k));
  }

  private static double value(double k, double x, double[] slope) {
    if (x <= FEW && x == Math.rint(x) && k > 1e-10) {
      double product = 1;
      double sum = 0;
      for (int j = 1; j < x; j++) {
        product *= 1 + j / k;
        sum += j / (k + j);
      }
      slope[0] = -sum / k;
      return Math.log(product);
    }
    if (k < LARGE) {
      slope[0] = Special.digamma(k + x) - Special.digamma(k) - x / k;
      return Gamma.logGamma(k + x) - Gamma.logGamma(k) - x * Math.log(k);
    }
    double growth = Special.log1p(x / k);
    slope[0] = growth - x / k + 0.5 * x / (k * (k + x)) + stirlingSlope(k + x) - stirlingSlope(k);
    return (k + x - 0.5) * growth - x + stirling(k + x) - stirling(k);
  }

  /** What Stirling's formula leaves out of ln Gamma(z), for z of 15 or more. */
  private static double stirling(double z) {
    double r = 1 / (z * z);
    return (1.0 / 12 - r * (1.0 / 360 - r * (1.0 / 1260 - r / 1680))) / z;
  }

  private static double stirlingSlope(double z) {
    double r = 1 / (z * z);
    return -r * (1.0 / 12 - r * (1.0 / 120 - r * (1.0 / 252 - r / 240)));
  }
}
