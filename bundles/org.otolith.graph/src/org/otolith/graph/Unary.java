package org.otolith.graph;

import java.util.Locale;
import org.apache.commons.math3.special.Gamma;
import org.otolith.graph.internal.Discontinuous;
import org.otolith.graph.internal.Special;
import org.otolith.graph.internal.diff.Polygamma;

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

  @Override
  public Expr partial(int position, Expr... arguments) {
    Expr x = arguments[0];
    Expr y = Functions.call(this, x);
    return switch (this) {
      case LOG1P -> Expr.ONE.over(x.plus(1));
      case EXPM1 -> y.plus(1);
      case SOFTPLUS -> Functions.inverseLogit(x);
      case INVERSE_LOGIT -> y.times(Functions.inverseLogit(x.negate()));
      case SQRT -> Expr.of(0.5).over(y);
      case ABS -> Functions.less(Expr.ZERO, x).minus(Functions.less(x, Expr.ZERO));
      case FLOOR -> Expr.ZERO;
      case SIN -> Functions.cos(x);
      case COS -> Functions.sin(x).negate();
      case ASIN -> Expr.ONE.minus(x.squared()).pow(-0.5);
      case ATAN -> Expr.ONE.over(x.squared().plus(1));
      case TANH -> Expr.ONE.minus(y.squared());
      case LOG_GAMMA -> Polygamma.digamma(x);
      case PHI -> Functions.exp(logNormalDensity(x));
      case LOG_PHI -> Functions.exp(logNormalDensity(x).minus(y));
      case PROBIT -> Functions.exp(logNormalDensity(y).negate());
    };
  }

  private static Expr logNormalDensity(Expr x) {
    return x.squared().times(-0.5).minus(Special.HALF_LOG_2PI);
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
