package org.otolith.bugs.internal.family;

import static org.otolith.graph.Functions.log;
import static org.otolith.graph.Functions.log1p;
import static org.otolith.graph.Functions.logGamma;
import static org.otolith.graph.Functions.sum;
import static org.otolith.graph.Functions.timesLog;

import java.util.random.RandomGenerator;
import org.otolith.graph.Expr;
import org.otolith.graph.internal.family.IncompleteFunctions;
import org.otolith.graph.internal.family.PositiveFamily;
import org.otolith.graph.internal.family.Variates;

/** Fisher's F, times a scale. */
public final class ScaledF extends PositiveFamily {
  /** The family. */
  public ScaledF() {
    super("f", "n", "m", "scale");
  }

  @Override
  public Expr logDensity(Expr x, Expr... arguments) {
    Expr a = arguments[0].times(0.5);
    Expr b = arguments[1].times(0.5);
    Expr rate = a.over(b).over(arguments[2]);
    return sum(logGamma(a.plus(b)), a.times(log(rate)), timesLog(a.minus(1), x))
        .minus(sum(logGamma(a), logGamma(b), a.plus(b).times(log1p(rate.times(x)))));
  }

  @Override
  protected double tail(double x, boolean above, double[] arguments) {
    double n = arguments[0];
    double m = arguments[1];
    return IncompleteFunctions.beta(n / 2, m / 2, n * x, m * arguments[2], above);
  }

  @Override
  protected double draw(RandomGenerator random, double[] arguments) {
    double ratio =
        Variates.gamma(random, arguments[0] / 2) / Variates.gamma(random, arguments[1] / 2);
    return arguments[2] * ratio * arguments[1] / arguments[0];
  }
}
