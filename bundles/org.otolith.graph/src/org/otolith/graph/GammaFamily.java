package org.otolith.graph;

import java.util.List;
import java.util.Optional;
import java.util.random.RandomGenerator;
import org.apache.commons.math3.special.Gamma;
import org.apache.commons.rng.sampling.distribution.AhrensDieterMarsagliaTsangGammaSampler;

/** The gamma, by shape and rate. */
final class GammaFamily implements Family {
  @Override
  public String name() {
    return "gamma";
  }

  @Override
  public List<String> parameters() {
    return List.of("shape", "rate");
  }

  @Override
  public Expr logDensity(Expr x, Expr... arguments) {
    Expr shape = arguments[0];
    Expr rate = arguments[1];
    return Functions.sum(
        shape.times(Functions.log(rate)),
        Functions.logGamma(shape).negate(),
        Functions.timesLog(shape.minus(1), x),
        rate.times(x).negate());
  }

  @Override
  public double cdf(double x, double... arguments) {
    double scaled = x * arguments[1];
    if (x <= 0 || scaled > 1e15) {
      return x <= 0 ? 0 : 1;
    }
    return Gamma.regularizedGammaP(arguments[0], scaled);
  }

  @Override
  public double survival(double x, double... arguments) {
    double scaled = x * arguments[1];
    if (x <= 0 || scaled > 1e15) {
      return x <= 0 ? 1 : 0;
    }
    return Gamma.regularizedGammaQ(arguments[0], scaled);
  }

  @Override
  public double sample(RandomGenerator random, double... arguments) {
    if (!(arguments[0] > 0 && arguments[1] > 0 && Double.isFinite(arguments[0]))) {
      return Double.NaN;
    }
    return AhrensDieterMarsagliaTsangGammaSampler.of(random::nextLong, arguments[0], 1).sample()
        / arguments[1];
  }

  @Override
  public Expr lower(Expr... arguments) {
    return Expr.ZERO;
  }

  @Override
  public Optional<String> problem(double... arguments) {
    return arguments[0] <= 0 || arguments[1] <= 0
        ? Optional.of("shape and rate must be positive")
        : Optional.empty();
  }
}
