package org.otolith.graph.internal;

import org.apache.commons.math3.special.Erf;

/** Special functions that the libraries lack, or give too slowly or too coarsely for a gradient. */
public final class Special {
  /** Half of ln(2 pi). */
  public static final double HALF_LOG_2PI = 0.9189385332046728;

  private static final double SQRT_2 = Math.sqrt(2);

  private Special() {}

  /** ln(1 + x). On Java 17 {@code Math.log1p} is a native call, several times slower. */
  public static double log1p(double x) {
    double u = 1 + x;
    // The second term restores what was rounded away in forming 1 + x.
    return u > 0 && u < 1e15 ? Elementary.log(u) + (x - (u - 1)) / u : Math.log(u);
  }

  /** exp(x) - 1. On Java 17 {@code Math.expm1} is a native call, several times slower. */
  public static double expm1(double x) {
    if (Math.abs(x) < 0.02) {
      double tail = 1.0 / 24 + x * (1.0 / 120 + x * (1.0 / 720 + x * (1.0 / 5040)));
      return x + x * x * (0.5 + x * (1.0 / 6 + x * tail));
    }
    return Elementary.exp(x) - 1;
  }

  /** ln(1 + exp(x)). */
  public static double softplus(double x) {
    return Math.max(x, 0) + log1p(Elementary.exp(-Math.abs(x)));
  }

  /** 1 / (1 + exp(-x)). */
  public static double inverseLogit(double x) {
    return 1 / (1 + Elementary.exp(-x));
  }

  /** The log density of the standard normal. */
  public static double logNormalDensity(double x) {
    return -0.5 * x * x - HALF_LOG_2PI;
  }

  /** The standard normal distribution function. */
  public static double phi(double x) {
    return NormalTail.above(-x);
  }

  /** The logarithm of {@link #phi}. */
  public static double logPhi(double x) {
    if (x < -30) {
      double r = 1 / (x * x);
      double series = r * (-1 + r * (3 + r * (-15 + r * (105 - 945 * r))));
      return logNormalDensity(x) - Math.log(-x) + log1p(series);
    }
    return x > 0 ? log1p(-phi(-x)) : Math.log(phi(x));
  }

  /** The inverse of {@link #phi}. */
  public static double probit(double p) {
    if (!(p >= 0 && p <= 1)) {
      return Double.NaN;
    }
    if (p > 0.5) {
      return -probit(1 - p);
    }
    if (p > 1e-3 || p == 0) {
      return SQRT_2 * Erf.erfInv(2 * p - 1);
    }
    // Forming 2p - 1 would lose the tail, so solve for it by Newton's method.
    double target = Math.log(p);
    double x = -Math.sqrt(-2 * target);
    for (int step = 0; step < 6; step++) {
      double reached = logPhi(x);
      x -= (reached - target) * Math.exp(reached - logNormalDensity(x));
    }
    return x;
  }

  /** The derivative of ln Gamma, for positive x. Commons Math's is good to only 1e-8. */
  public static double digamma(double x) {
    if (!(x > 0)) {
      return Double.NaN;
    }
    double shift = 0;
    double y = x;
    while (y < 10) {
      shift -= 1 / y;
      y += 1;
    }
    double r = 1 / (y * y);
    double series = 1.0 / 12 - r * (1.0 / 120 - r * (1.0 / 252 - r * (1.0 / 240 - r / 132)));
    return shift + Math.log(y) - 0.5 / y - r * series;
  }

  /** The w for which w + ln w = z. */
  public static double wrightOmega(double z) {
    if (z < -37) {
      return Math.exp(z);
    }
    double w = z > 1 ? z - Math.log(z) : softplus(z);
    for (int step = 0; step < 6; step++) {
      w += (z - w - Math.log(w)) * (w / (1 + w));
    }
    return w;
  }
}
