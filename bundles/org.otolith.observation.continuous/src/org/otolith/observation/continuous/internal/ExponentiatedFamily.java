package org.otolith.observation.continuous.internal;

import static org.otolith.graph.Functions.log;

import java.util.List;
import java.util.Optional;
import java.util.random.RandomGenerator;
import org.otolith.graph.Expr;
import org.otolith.graph.Family;

/**
 * The family whose logarithm is in another. Its density is on the data's own scale, so that its
 * scores compare with those of any other observation model.
 */
record ExponentiatedFamily(Family ofLogarithm) implements Family {
  @Override
  public String name() {
    return "log-" + ofLogarithm.name();
  }

  @Override
  public List<String> parameters() {
    return ofLogarithm.parameters();
  }

  @Override
  public Expr logDensity(Expr x, Expr... arguments) {
    return ofLogarithm.logDensity(log(x), arguments).minus(log(x));
  }

  @Override
  public double cdf(double x, double... arguments) {
    return x <= 0 ? 0 : ofLogarithm.cdf(Math.log(x), arguments);
  }

  @Override
  public double survival(double x, double... arguments) {
    return x <= 0 ? 1 : ofLogarithm.survival(Math.log(x), arguments);
  }

  @Override
  public double quantile(double p, double... arguments) {
    return Math.exp(ofLogarithm.quantile(p, arguments));
  }

  @Override
  public double sample(RandomGenerator random, double... arguments) {
    // The tails can pass the range of a double.
    double value = Math.exp(ofLogarithm.sample(random, arguments));
    return Math.min(Math.max(value, Double.MIN_NORMAL), Double.MAX_VALUE);
  }

  @Override
  public Expr lower(Expr... arguments) {
    return Expr.ZERO;
  }

  @Override
  public Optional<String> problem(double... arguments) {
    return ofLogarithm.problem(arguments);
  }
}
