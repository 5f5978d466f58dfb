package org.otolith.graph;

import java.util.List;
import java.util.Optional;
import java.util.random.RandomGenerator;

/** The lognormal, by the mean and standard deviation of its logarithm. */
final class LognormalFamily implements Family {
  private final Family normal = new NormalFamily();

  @Override
  public String name() {
    return "lognormal";
  }

  @Override
  public List<String> parameters() {
    return List.of("log-mean", "log-sd");
  }

  @Override
  public Expr logDensity(Expr x, Expr... arguments) {
    if (x.is(0)) {
      return Expr.of(Double.NEGATIVE_INFINITY);
    }
    Expr logarithm = Functions.log(x);
    return normal.logDensity(logarithm, arguments).minus(logarithm);
  }

  @Override
  public double cdf(double x, double... arguments) {
    return x <= 0 ? 0 : normal.cdf(Math.log(x), arguments);
  }

  @Override
  public double survival(double x, double... arguments) {
    return x <= 0 ? 1 : normal.survival(Math.log(x), arguments);
  }

  @Override
  public double quantile(double p, double... arguments) {
    return Math.exp(normal.quantile(p, arguments));
  }

  @Override
  public double sample(RandomGenerator random, double... arguments) {
    return Math.exp(normal.sample(random, arguments));
  }

  @Override
  public Expr lower(Expr... arguments) {
    return Expr.ZERO;
  }

  @Override
  public Optional<String> problem(double... arguments) {
    return normal.problem(arguments);
  }
}
