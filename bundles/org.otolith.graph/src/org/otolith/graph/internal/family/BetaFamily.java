package org.otolith.graph.internal.family;

import static org.otolith.graph.Functions.logGamma;
import static org.otolith.graph.Functions.sum;
import static org.otolith.graph.Functions.timesLog;

import java.util.Optional;
import java.util.random.RandomGenerator;
import org.otolith.graph.Expr;

/** The beta, by its two shapes. */
public final class BetaFamily extends NamedFamily {
  /** The family. */
  public BetaFamily() {
    super("beta", "a", "b");
  }

  @Override
  public Expr logDensity(Expr x, Expr... arguments) {
    Expr a = arguments[0];
    Expr b = arguments[1];
    return sum(
        timesLog(a.minus(1), x),
        timesLog(b.minus(1), Expr.ONE.minus(x)),
        logGamma(a.plus(b)).minus(logGamma(a)).minus(logGamma(b)));
  }

  @Override
  protected double tail(double x, boolean above, double[] arguments) {
    return IncompleteFunctions.beta(arguments[0], arguments[1], x, 1 - x, above);
  }

  @Override
  protected double draw(RandomGenerator random, double[] arguments) {
    return Variates.beta(random, arguments[0], arguments[1]);
  }

  @Override
  public Expr lower(Expr... arguments) {
    return Expr.ZERO;
  }

  @Override
  public Expr upper(Expr... arguments) {
    return Expr.ONE;
  }

  @Override
  public Optional<String> problem(double... arguments) {
    return positive(arguments, 0, 1);
  }
}
