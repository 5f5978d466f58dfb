package org.otolith.graph;

import java.util.List;
import java.util.Optional;
import java.util.random.RandomGenerator;
import org.otolith.graph.internal.Special;

/** The normal, by mean and standard deviation. */
final class NormalFamily implements Family {
  @Override
  public String name() {
    return "normal";
  }

  @Override
  public List<String> parameters() {
    return List.of("mean", "sd");
  }

  @Override
  public Expr logDensity(Expr x, Expr... arguments) {
    Expr sd = arguments[1];
    // In this form the compiler sums the squares that share an sd before it scales them.
    Expr squares = x.minus(arguments[0]).squared().times(Expr.of(-0.5).over(sd.squared()));
    return squares.minus(Functions.log(sd)).minus(Special.HALF_LOG_2PI);
  }

  @Override
  public double cdf(double x, double... arguments) {
    return Special.phi((x - arguments[0]) / arguments[1]);
  }

  @Override
  public double survival(double x, double... arguments) {
    return Special.phi((arguments[0] - x) / arguments[1]);
  }

  @Override
  public double quantile(double p, double... arguments) {
    return arguments[1] >= 0 ? arguments[0] + arguments[1] * Special.probit(p) : Double.NaN;
  }

  @Override
  public double sample(RandomGenerator random, double... arguments) {
    return arguments[1] >= 0 ? arguments[0] + arguments[1] * random.nextGaussian() : Double.NaN;
  }

  @Override
  public Optional<String> problem(double... arguments) {
    return arguments[1] <= 0 ? Optional.of("sd must be positive") : Optional.empty();
  }
}
