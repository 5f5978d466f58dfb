package org.otolith.graph;

import java.util.Locale;
import org.apache.commons.math3.special.Gamma;
import org.otolith.graph.internal.Discontinuous;
import org.otolith.graph.internal.Special;

/** The built-in functions of one argument. */
enum Unary implements Primitive, Discontinuous {
  LOG1P,
  EXPM1,
  SOFTPLUS,
  INVERSE_LOGIT,
  SQRT,
  ABS,
  FLOOR,
  SIN,
  COS,
  ASIN,
  ATAN,
  TANH,
  LOG_GAMMA,
  PHI,
  LOG_PHI,
  PROBIT;

  @Override
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  @Override
  public boolean jumps() {
    return this == FLOOR;
  }

  @Override
  public Kernel kernel(int calls, boolean[] varies) {
    return (arguments, values, partials) -> {
      double[] x = arguments[0];
      for (int i = 0; i < calls; i++) {
        values[i] = value(x[i]);
      }
      if (partials != null) {
        double[] slopes = partials[0];
        for (int i = 0; i < calls; i++) {
          slopes[i] = slope(x[i], values[i]);
        }
      }
    };
  }

  private double value(double x) {
    return switch (this) {
      case LOG1P -> Special.log1p(x);
      case EXPM1 -> Special.expm1(x);
      case SOFTPLUS -> Special.softplus(x);
      case INVERSE_LOGIT -> Special.inverseLogit(x);
      case SQRT -> Math.sqrt(x);
      case ABS -> Math.abs(x);
      case FLOOR -> Math.floor(x);
      case SIN -> Math.sin(x);
      case COS -> Math.cos(x);
      case ASIN -> Math.asin(x);
      case ATAN -> Math.atan(x);
      case TANH -> Math.tanh(x);
      case LOG_GAMMA -> x == 0 ? Double.POSITIVE_INFINITY : Gamma.logGamma(x);
      case PHI -> Special.phi(x);
      case LOG_PHI -> Special.logPhi(x);
      case PROBIT -> Special.probit(x);
    };
  }

  private double slope(double x, double y) {
    return switch (this) {
      case LOG1P -> 1 / (1 + x);
      case EXPM1 -> y + 1;
      case SOFTPLUS -> Special.inverseLogit(x);
      case INVERSE_LOGIT -> y * (1 - y);
      case SQRT -> 0.5 / y;
      case ABS -> Math.signum(x);
      case FLOOR -> 0;
      case SIN -> Math.cos(x);
      case COS -> -Math.sin(x);
      case ASIN -> 1 / Math.sqrt(1 - x * x);
      case ATAN -> 1 / (1 + x * x);
      case TANH -> 1 - y * y;
      case LOG_GAMMA -> Special.digamma(x);
      case PHI -> Math.exp(Special.logNormalDensity(x));
      case LOG_PHI -> Math.exp(Special.logNormalDensity(x) - y);
      case PROBIT -> Math.exp(-Special.logNormalDensity(y));
    };
  }
}
