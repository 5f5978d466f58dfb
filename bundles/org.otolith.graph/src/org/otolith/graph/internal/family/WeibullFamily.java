package org.otolith.graph.internal.family;

import static org.otolith.graph.Functions.exp;
import static org.otolith.graph.Functions.log;
import static org.otolith.graph.Functions.sum;
import static org.otolith.graph.Functions.timesLog;

import org.otolith.graph.Expr;
import org.otolith.graph.internal.Special;

/** The Weibull, by shape and scale. */
public final class WeibullFamily extends PositiveFamily {
  /** The family. */
  public WeibullFamily() {
    super("weibull", "shape", "scale");
  }

  @Override
  public Expr logDensity(Expr x, Expr... arguments) {
    Expr shape = arguments[0];
    Expr logRate = shape.times(log(arguments[1])).negate();
    Expr hazard = x.is(0) ? Expr.ZERO : exp(logRate.plus(shape.times(log(x))));
    return sum(log(shape), logRate, timesLog(shape.minus(1), x)).minus(hazard);
  }

  @Override
  protected double tail(double x, boolean above, double[] arguments) {
    return ofHazard(Math.pow(Math.max(0, x) / arguments[1], arguments[0]), above);
  }

  @Override
  protected double inverse(double p, double[] arguments) {
    return arguments[1] * Math.pow(-Special.log1p(-p), 1 / arguments[0]);
  }
}
