package org.otolith.graph.internal.family;

import static org.otolith.graph.Functions.timesLog;

import java.util.Optional;
import java.util.random.RandomGenerator;
import org.otolith.graph.Expr;
import org.otolith.graph.internal.Signs;

/** The Poisson, by its mean. */
public final class PoissonFamily extends CountFamily {
  /** The family. */
  public PoissonFamily() {
    super("poisson", "mean");
  }

  @Override
  public Expr logDensity(Expr x, Expr... arguments) {
    Expr mean = arguments[0];
    return Signs.requiringNotNegative(mean, timesLog(x, mean).minus(mean).minus(logFactorial(x)));
  }

  @Override
  protected double tail(double x, boolean above, double[] arguments) {
    return x < 0 ? belowAll(above) : IncompleteFunctions.gamma(x + 1, arguments[0], !above);
  }

  @Override
  protected double draw(RandomGenerator random, double[] arguments) {
    return Variates.poisson(random, arguments[0]);
  }

  @Override
  public Optional<String> problem(double... arguments) {
    return when(arguments[0] < 0, "the mean must not be negative");
  }
}
