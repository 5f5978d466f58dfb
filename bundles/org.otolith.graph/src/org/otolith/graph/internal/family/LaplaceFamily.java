package org.otolith.graph.internal.family;

import static org.otolith.graph.Functions.abs;
import static org.otolith.graph.Functions.log;

import java.util.Optional;
import org.otolith.graph.Expr;

/** The Laplace, or double exponential, by location and scale. */
public final class LaplaceFamily extends NamedFamily {
  /** The family. */
  public LaplaceFamily() {
    super("laplace", "location", "scale");
  }

  @Override
  public Expr logDensity(Expr x, Expr... arguments) {
    return abs(x.minus(arguments[0])).over(arguments[1]).plus(log(arguments[1].times(2))).negate();
  }

  @Override
  protected double tail(double x, boolean above, double[] arguments) {
    double beyond = 0.5 * Math.exp(-Math.abs(x - arguments[0]) / arguments[1]);
    return above == x > arguments[0] ? beyond : 1 - beyond;
  }

  @Override
  protected double inverse(double p, double[] arguments) {
    return arguments[0] + arguments[1] * (p < 0.5 ? Math.log(2 * p) : -Math.log(2 * (1 - p)));
  }

  @Override
  public Optional<String> problem(double... arguments) {
    return positive(arguments, 1);
  }
}
