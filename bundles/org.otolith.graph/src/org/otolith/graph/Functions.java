package org.otolith.graph;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;

/** Functions of expressions, meant for static import. Conditions are numbers: 0 is false. */
public final class Functions {
  private Functions() {}

  /** The exponential. */
  public static Expr exp(Expr x) {
    return x.isConstant() ? Expr.of(Math.exp(x.constant())) : new Expr(Op.EXP, null, x);
  }

  /** The natural logarithm. It undoes {@link #exp} exactly, in a factor too. */
  public static Expr log(Expr x) {
    if (x.isConstant()) {
      return Expr.of(Math.log(x.constant()));
    }
    if (x.op() == Op.EXP) {
      return x.argument(0);
    }
    boolean product = x.op() == Op.MULTIPLY;
    if ((product || x.op() == Op.DIVIDE) && x.argument(1).op() == Op.EXP) {
      return plainLog(x.argument(0)).plus(x.argument(1).argument(0).times(product ? 1 : -1));
    }
    if (product && x.argument(0).op() == Op.EXP) {
      return plainLog(x.argument(1)).plus(x.argument(0).argument(0));
    }
    return plainLog(x);
  }

  /** Looks no deeper than one level, so that a long chain of products costs no recursion. */
  private static Expr plainLog(Expr x) {
    return x.isConstant() || x.op() == Op.EXP ? log(x) : new Expr(Op.LOG, null, x);
  }

  /** ln(1 + x), precise for small x. */
  public static Expr log1p(Expr x) {
    return call(Unary.LOG1P, x);
  }

  /** exp(x) - 1, precise for small x. */
  public static Expr expm1(Expr x) {
    return call(Unary.EXPM1, x);
  }

  /** ln(1 + exp(x)), without overflow. */
  public static Expr softplus(Expr x) {
    return call(Unary.SOFTPLUS, x);
  }

  /** 1 / (1 + exp(-x)). */
  public static Expr inverseLogit(Expr x) {
    return call(Unary.INVERSE_LOGIT, x);
  }

  /** ln(p / (1 - p)). */
  public static Expr logit(Expr p) {
    return log(p).minus(log1p(p.negate()));
  }

  /** The square root. */
  public static Expr sqrt(Expr x) {
    return call(Unary.SQRT, x);
  }

  /** A base to a power. */
  public static Expr pow(Expr base, Expr exponent) {
    if (!base.isConstant() && exponent.isConstant()) {
      double power = exponent.constant();
      if (power == 0 || power == 1 || power == 2) {
        return power == 0 ? Expr.ONE : power == 1 ? base : base.squared();
      }
      if (power == 0.5) {
        return sqrt(base);
      }
      if (power == -0.5 || power == -1 || power == -2) {
        return Expr.ONE.over(pow(base, exponent.negate()));
      }
    }
    return base.op() == Op.EXP
        ? exp(base.argument(0).times(exponent))
        : call(Binary.POW, base, exponent);
  }

  /** The absolute value. */
  public static Expr abs(Expr x) {
    return call(Unary.ABS, x);
  }

  /** The largest whole number not above x. */
  public static Expr floor(Expr x) {
    return call(Unary.FLOOR, x);
  }

  /** The sine. */
  public static Expr sin(Expr x) {
    return call(Unary.SIN, x);
  }

  /** The cosine. */
  public static Expr cos(Expr x) {
    return call(Unary.COS, x);
  }

  /** The arc sine. */
  public static Expr asin(Expr x) {
    return call(Unary.ASIN, x);
  }

  /** The arc tangent. */
  public static Expr atan(Expr x) {
    return call(Unary.ATAN, x);
  }

  /** The hyperbolic tangent. */
  public static Expr tanh(Expr x) {
    return call(Unary.TANH, x);
  }

  /** The logarithm of the gamma function, for positive x. */
  public static Expr logGamma(Expr x) {
    return call(Unary.LOG_GAMMA, x);
  }

  /** The standard normal distribution function. */
  public static Expr phi(Expr x) {
    return call(Unary.PHI, x);
  }

  /** The logarithm of {@link #phi}, precise far into the lower tail. */
  public static Expr logPhi(Expr x) {
    return call(Unary.LOG_PHI, x);
  }

  /** The inverse of {@link #phi}. */
  public static Expr probit(Expr p) {
    return call(Unary.PROBIT, p);
  }

  /** The smaller of two. */
  public static Expr min(Expr a, Expr b) {
    return call(Binary.MIN, a, b);
  }

  /** The larger of two. */
  public static Expr max(Expr a, Expr b) {
    return call(Binary.MAX, a, b);
  }

  /** x ln y, which is 0 wherever x is 0. */
  public static Expr timesLog(Expr x, Expr y) {
    if (x.is(0)) {
      return Expr.ZERO;
    }
    return x.isConstant() || y.op() == Op.EXP ? x.times(log(y)) : call(Binary.TIMES_LOG, x, y);
  }

  /** 1 where a &lt; b, else 0. */
  public static Expr less(Expr a, Expr b) {
    return call(Binary.LESS, a, b);
  }

  /** 1 where a &le; b, else 0. */
  public static Expr lessOrEqual(Expr a, Expr b) {
    return call(Binary.LESS_OR_EQUAL, a, b);
  }

  /** 1 where a = b, else 0. */
  public static Expr equal(Expr a, Expr b) {
    return call(Binary.EQUAL, a, b);
  }

  /** One of two values. The one not chosen may be undefined, and has no effect on the gradient. */
  public static Expr ifElse(Expr condition, Expr then, Expr otherwise) {
    if (condition.isConstant() && !Double.isNaN(condition.constant())) {
      return condition.is(0) ? otherwise : then;
    }
    return call(Choice.IF_ELSE, condition, then, otherwise);
  }

  /** The sum; 0 if there are no terms. */
  public static Expr sum(Expr... terms) {
    return sum(Arrays.asList(terms));
  }

  /** The sum; 0 if there are no terms. */
  public static Expr sum(Collection<? extends Expr> terms) {
    List<Expr> varying = new ArrayList<>(terms.size());
    double constant = 0;
    for (Expr term : terms) {
      if (term.isConstant()) {
        constant += term.constant();
      } else {
        varying.add(term);
      }
    }
    if (constant != 0 || varying.isEmpty()) {
      varying.add(Expr.of(constant));
    }
    return varying.size() == 1
        ? varying.get(0)
        : new Expr(Op.ADD, null, varying.toArray(new Expr[0]));
  }

  /** The arithmetic mean. */
  public static Expr mean(Collection<? extends Expr> terms) {
    return sum(terms).over(terms.size());
  }

  /** Applies a hand-written function. */
  public static Expr call(Primitive primitive, Expr... arguments) {
    double[][] constants = new double[arguments.length][];
    for (int j = 0; j < arguments.length; j++) {
      if (!arguments[j].isConstant()) {
        return new Expr(Op.CALL, primitive, arguments.clone());
      }
      constants[j] = new double[] {arguments[j].constant()};
    }
    double[] value = new double[1];
    primitive.kernel(1, new boolean[arguments.length]).evaluate(constants, value, null);
    return Expr.of(value[0]);
  }
}
