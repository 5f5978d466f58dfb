package org.otolith.bugs.internal.family;

import static org.otolith.graph.Functions.log;

import org.otolith.graph.Expr;
import org.otolith.graph.internal.family.PositiveFamily;

/** The Pareto, by its tail index and least value. */
public final class Pareto extends PositiveFamily {
  /** The family. */
  public Pareto() {
    super("pareto", "shape", "minimum");
  }

  @Override
  public Expr logDensity(Expr x, Expr... arguments) {
    Expr shape = arguments[0];
    return log(shape).plus(shape.times(log(arguments[1]))).minus(shape.plus(1).times(log(x)));
  }

  @Override
  protected double tail(double x, boolean above, double[] arguments) {
    return ofHazard(arguments[0] * Math.log(Math.max(1, x / arguments[1])), above);
  }

  @Override
  protected double inverse(double p, double[] arguments) {
    return arguments[1] * Math.pow(1 - p, -1 / arguments[0]);
  }

  @Override
  public Expr lower(Expr... arguments) {
    return arguments[1];
  }
}
