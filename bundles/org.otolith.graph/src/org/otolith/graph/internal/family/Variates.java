package org.otolith.graph.internal.family;

import java.util.random.RandomGenerator;
import org.apache.commons.rng.sampling.distribution.AhrensDieterMarsagliaTsangGammaSampler;
import org.apache.commons.rng.sampling.distribution.PoissonSampler;
import org.otolith.graph.internal.Special;

/** Random values that several families are built from. */
public final class Variates {
  private static final double NEARLY_NORMAL = 1e9;
  private static final int FEW_TRIALS = 16;

  private Variates() {}

  /** A gamma of rate 1. */
  public static double gamma(RandomGenerator random, double shape) {
    return AhrensDieterMarsagliaTsangGammaSampler.of(random::nextLong, shape, 1).sample();
  }

  /** A beta. It works with logarithms, since gammas of small shape underflow. */
  public static double beta(RandomGenerator random, double a, double b) {
    return Special.inverseLogit(logOfGamma(random, a) - logOfGamma(random, b));
  }

  /** A Poisson count. */
  public static double poisson(RandomGenerator random, double mean) {
    if (mean == 0 || !Double.isFinite(mean)) {
      return mean;
    }
    if (mean > NEARLY_NORMAL) {
      return Math.rint(mean + Math.sqrt(mean) * random.nextGaussian());
    }
    return PoissonSampler.of(random::nextLong, mean).sample();
  }

  /** A binomial count, halving the trials at their median uniform (Devroye 1986, section X.4). */
  public static double binomial(RandomGenerator random, double trials, double probability) {
    double successes = 0;
    double left = trials;
    double p = probability;
    while (left > FEW_TRIALS) {
      double half = Math.ceil(left / 2);
      double median = beta(random, half, left + 1 - half);
      if (median <= p) {
        successes += half;
        left -= half;
        p = (p - median) / (1 - median);
      } else {
        left = half - 1;
        p /= median;
      }
    }
    for (int trial = 0; trial < left; trial++) {
      successes += random.nextDouble() < p ? 1 : 0;
    }
    return successes;
  }

  private static double logOfGamma(RandomGenerator random, double shape) {
    return shape >= 1
        ? Math.log(gamma(random, shape))
        : Math.log(gamma(random, shape + 1)) + Math.log(1 - random.nextDouble()) / shape;
  }
}
