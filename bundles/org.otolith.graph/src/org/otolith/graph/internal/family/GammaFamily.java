package org.otolith.graph.internal.family;

import static org.otolith.graph.Functions.log;
import static org.otolith.graph.Functions.logGamma;
import static org.otolith.graph.Functions.sum;
import static org.otolith.graph.Functions.timesLog;

import java.util.random.RandomGenerator;
import org.otolith.graph.Expr;

/** The gamma, by shape and rate. */
public final class GammaFamily extends PositiveFamily {
  /** The family. */
  public GammaFamily() {
    super("gamma", "shape", "rate");
  }

  @Override
  public Expr logDensity(Expr x, Expr... arguments) {
    Expr shape = arguments[0];
    Expr rate = arguments[1];
    return sum(
        shape.times(log(rate)),
        logGamma(shape).negate(),
        timesLog(shape.minus(1), x),
        rate.times(x).negate());
  }

  @Override
  protected double tail(double x, boolean above, double[] arguments) {
    return IncompleteFunctions.gamma(arguments[0], x * arguments[1], above);
  }

  @Override
  protected double draw(RandomGenerator random, double[] arguments) {
    return Variates.gamma(random, arguments[0]) / arguments[1];
  }
}
