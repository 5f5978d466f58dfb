package org.otolith.graph;

import java.util.Locale;
import org.otolith.graph.internal.Discontinuous;

/** The built-in functions of two arguments. */
enum Binary implements Primitive, Discontinuous {
  POW,
  MIN,
  MAX,
  TIMES_LOG,
  LESS,
  LESS_OR_EQUAL,
  EQUAL;

  @Override
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  @Override
  public boolean jumps() {
    return this == LESS || this == LESS_OR_EQUAL || this == EQUAL;
  }

  @Override
  public Kernel kernel(int calls, boolean[] varies) {
    return (arguments, values, partials) -> {
      double[] a = arguments[0];
      double[] b = arguments[1];
      for (int i = 0; i < calls; i++) {
        values[i] = value(a[i], b[i]);
      }
      for (int i = 0; partials != null && varies[0] && i < calls; i++) {
        partials[0][i] = firstSlope(a[i], b[i], values[i]);
      }
      for (int i = 0; partials != null && varies[1] && i < calls; i++) {
        partials[1][i] = secondSlope(a[i], b[i], values[i]);
      }
    };
  }

  @Override
  public Expr partial(int position, Expr... arguments) {
    Expr a = arguments[0];
    Expr b = arguments[1];
    return switch (this) {
      case POW -> position == 0 ? b.times(a.pow(b.minus(1))) : Functions.timesLog(a.pow(b), a);
      case MIN -> position == 0 ? Functions.lessOrEqual(a, b) : Functions.less(b, a);
      case MAX -> position == 0 ? Functions.lessOrEqual(b, a) : Functions.less(a, b);
      case TIMES_LOG -> position == 0 ? Functions.log(b) : a.over(b);
      case LESS, LESS_OR_EQUAL, EQUAL -> Expr.ZERO;
    };
  }

  private double value(double a, double b) {
    return switch (this) {
      case POW -> Math.pow(a, b);
      case MIN -> Math.min(a, b);
      case MAX -> Math.max(a, b);
      case TIMES_LOG -> a == 0 ? 0 : a * Math.log(b);
      case LESS -> truth(a < b, a, b);
      case LESS_OR_EQUAL -> truth(a <= b, a, b);
      case EQUAL -> truth(a == b, a, b);
    };
  }

  /** An undefined argument must not pass as a comparison that is merely false. */
  private static double truth(boolean holds, double a, double b) {
    if (Double.isNaN(a) || Double.isNaN(b)) {
      return Double.NaN;
    }
    return holds ? 1 : 0;
  }

  private double firstSlope(double a, double b, double y) {
    return switch (this) {
      case POW -> a == 0 ? b * Math.pow(a, b - 1) : b * y / a;
      case MIN -> a <= b ? 1 : 0;
      case MAX -> a >= b ? 1 : 0;
      case TIMES_LOG -> Math.log(b);
      case LESS, LESS_OR_EQUAL, EQUAL -> 0;
    };
  }

  private double secondSlope(double a, double b, double y) {
    return switch (this) {
      case POW -> y == 0 ? 0 : y * Math.log(a);
      case MIN, MAX -> 1 - firstSlope(a, b, y);
      case TIMES_LOG -> a == 0 ? 0 : a / b;
      case LESS, LESS_OR_EQUAL, EQUAL -> 0;
    };
  }
}
