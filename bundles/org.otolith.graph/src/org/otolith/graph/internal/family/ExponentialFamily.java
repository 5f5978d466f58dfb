package org.otolith.graph.internal.family;

import static org.otolith.graph.Functions.log;

import org.otolith.graph.Expr;
import org.otolith.graph.internal.Special;

/** The exponential, by its rate. */
public final class ExponentialFamily extends PositiveFamily {
  /** The family. */
  public ExponentialFamily() {
    super("exponential", "rate");
  }

  @Override
  public Expr logDensity(Expr x, Expr... arguments) {
    return log(arguments[0]).minus(arguments[0].times(x));
  }

  @Override
  protected double tail(double x, boolean above, double[] arguments) {
    return ofHazard(Math.max(0, x) * arguments[0], above);
  }

  @Override
  protected double inverse(double p, double[] arguments) {
    return -Special.log1p(-p) / arguments[0];
  }
}
