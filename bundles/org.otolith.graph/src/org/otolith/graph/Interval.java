package org.otolith.graph;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import org.otolith.graph.internal.Bisection;

/** A family's member between two bounds, worked from whichever tail keeps its precision. */
record Interval(Family family, double[] arguments, double lower, double upper) {
  private static final int TRIES = 8;

  /** From the family's arguments followed by the two bounds. */
  static Interval of(Family family, double[] inputs) {
    int count = inputs.length - 2;
    return new Interval(family, Arrays.copyOf(inputs, count), inputs[count], inputs[count + 1]);
  }

  double mass() {
    return massUpTo(upper);
  }

  double cdf(double x) {
    return x < lower ? 0 : massUpTo(Math.min(x, upper)) / mass();
  }

  double quantile(double p) {
    double mass = mass();
    if (!(mass > 0)) {
      return Double.NaN;
    }
    if (mass > 1e-6) {
      double x = family.quantile(Math.min(1, below() + p * mass), arguments);
      double least = family.isDiscrete() ? Math.ceil(lower) : lower;
      return Math.max(least, Math.min(family.isDiscrete() ? Math.floor(upper) : upper, x));
    }
    return Bisection.firstNotNegative(x -> cdf(x) - p, family.isDiscrete());
  }

  double sample(RandomGenerator random) {
    for (int attempt = 0; attempt < TRIES; attempt++) {
      double x = family.sample(random, arguments);
      if (x >= lower && x <= upper) {
        return x;
      }
    }
    return quantile(random.nextDouble(Double.MIN_NORMAL, 1));
  }

  private double massUpTo(double x) {
    double below = below();
    boolean all = x == Double.POSITIVE_INFINITY;
    double mass =
        below > 0.5
            ? family.survival(lastExcluded(), arguments) - (all ? 0 : family.survival(x, arguments))
            : (all ? 1 : family.cdf(x, arguments)) - below;
    return Math.max(0, mass);
  }

  private double below() {
    return lower == Double.NEGATIVE_INFINITY ? 0 : family.cdf(lastExcluded(), arguments);
  }

  private double lastExcluded() {
    return family.isDiscrete() ? Math.ceil(lower) - 1 : lower;
  }
}
