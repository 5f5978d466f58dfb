package org.otolith.bugs.internal.family;

import static org.otolith.graph.Functions.expm1;
import static org.otolith.graph.Functions.ifElse;
import static org.otolith.graph.Functions.log;

import org.otolith.graph.Expr;
import org.otolith.graph.internal.Special;
import org.otolith.graph.internal.family.CountFamily;

/** 1 if something happens, by the logarithm of its probability, which does not underflow. */
public final class LogBernoulli extends CountFamily {
  /** The family. */
  public LogBernoulli() {
    super("event", "log-probability");
  }

  @Override
  public Expr logDensity(Expr x, Expr... arguments) {
    return ifElse(x, arguments[0], log(expm1(arguments[0]).negate()));
  }

  @Override
  protected double tail(double x, boolean above, double[] arguments) {
    if (x != 0) {
      return belowAll(above == x < 0);
    }
    return above ? Math.exp(arguments[0]) : -Special.expm1(arguments[0]);
  }

  @Override
  protected boolean mayBeInfinite(int position) {
    return true;
  }

  @Override
  public Expr upper(Expr... arguments) {
    return Expr.ONE;
  }
}
