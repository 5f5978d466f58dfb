package org.otolith.graph.internal.family;

import static org.otolith.graph.Functions.log1p;
import static org.otolith.graph.Functions.timesLog;

import java.util.Optional;
import java.util.random.RandomGenerator;
import org.otolith.graph.Expr;
import org.otolith.graph.internal.Signs;

/** The negative binomial, by mean and size: its variance is mean + mean^2 / size. */
public final class NegativeBinomialFamily extends CountFamily {
  /** The family. */
  public NegativeBinomialFamily() {
    super("negative-binomial", "mean", "size");
  }

  @Override
  public Expr logDensity(Expr x, Expr... arguments) {
    Expr mean = arguments[0];
    Expr size = arguments[1];
    Expr density =
        GammaRatio.of(size, x)
            .plus(timesLog(x, mean))
            .minus(size.plus(x).times(log1p(mean.over(size))))
            .minus(logFactorial(x));
    return Signs.requiringNotNegative(mean, density);
  }

  @Override
  protected double tail(double x, boolean above, double[] arguments) {
    return x < 0
        ? belowAll(above)
        : IncompleteFunctions.beta(arguments[1], x + 1, arguments[1], arguments[0], above);
  }

  @Override
  protected double draw(RandomGenerator random, double[] arguments) {
    return Variates.poisson(
        random, arguments[0] * Variates.gamma(random, arguments[1]) / arguments[1]);
  }

  @Override
  public Optional<String> problem(double... arguments) {
    return arguments[0] < 0 ? Optional.of("the mean must not be negative") : positive(arguments, 1);
  }
}
