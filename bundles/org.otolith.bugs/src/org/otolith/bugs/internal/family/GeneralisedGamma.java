package org.otolith.bugs.internal.family;

import static org.otolith.graph.Functions.log;
import static org.otolith.graph.Functions.logGamma;
import static org.otolith.graph.Functions.sum;
import static org.otolith.graph.Functions.timesLog;

import java.util.random.RandomGenerator;
import org.otolith.graph.Expr;
import org.otolith.graph.internal.family.IncompleteFunctions;
import org.otolith.graph.internal.family.PositiveFamily;
import org.otolith.graph.internal.family.Variates;

/** The distribution of x when (rate x)^power is a gamma of rate 1. */
public final class GeneralisedGamma extends PositiveFamily {
  /** The family. */
  public GeneralisedGamma() {
    super("generalised-gamma", "shape", "rate", "power");
  }

  @Override
  public Expr logDensity(Expr x, Expr... arguments) {
    Expr rate = arguments[1];
    Expr power = arguments[2];
    Expr exponent = arguments[0].times(power);
    return sum(log(power), exponent.times(log(rate)), timesLog(exponent.minus(1), x))
        .minus(rate.times(x).pow(power).plus(logGamma(arguments[0])));
  }

  @Override
  protected double tail(double x, boolean above, double[] arguments) {
    return IncompleteFunctions.gamma(
        arguments[0], Math.pow(Math.max(0, x) * arguments[1], arguments[2]), above);
  }

  @Override
  protected double draw(RandomGenerator random, double[] arguments) {
    return Math.pow(Variates.gamma(random, arguments[0]), 1 / arguments[2]) / arguments[1];
  }
}
