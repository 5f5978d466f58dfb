package org.otolith.sampler.nuts.internal.hmc;

import java.util.random.RandomGenerator;

/**
 * Chooses, for a whole trajectory, how often the step size is halved: more often where the
 * posterior is stiffer than usual, which shows as a larger force. Chains then neither stick in such
 * a region nor pay for it elsewhere.
 *
 * <p>The gear is an auxiliary variable, drawn given the position. Weighting each point of the
 * trajectory by the probability of that gear there keeps the sampler exact.
 *
 * @param usualForce the median squared force in warm-up; infinite to keep the step size as it is
 */
public record Gears(double usualForce) {
  /** No choice of gear. */
  public static final Gears FIXED = new Gears(Double.POSITIVE_INFINITY);

  private static final int COUNT = 5;

  /** Added to the squared forces, whose ratio would otherwise be noisy in few dimensions. */
  private static final double STEADYING = 50;

  /** The halvings wanted for each e-fold rise in the squared force. */
  private static final double HALVINGS = 2;

  /** How far the choice strays from what is wanted. Neighbouring gears must overlap, to be left. */
  private static final double BLUR = 0.4;

  int draw(double squaredForce, RandomGenerator random) {
    double left = random.nextDouble();
    for (int gear = 0; gear < COUNT - 1; gear++) {
      left -= Math.exp(logProbability(gear, squaredForce));
      if (left < 0) {
        return gear;
      }
    }
    return COUNT - 1;
  }

  double logProbability(int gear, double squaredForce) {
    if (usualForce == Double.POSITIVE_INFINITY) {
      return 0;
    }
    double wanted = HALVINGS * Math.log((squaredForce + STEADYING) / (usualForce + STEADYING));
    wanted = Math.max(0, Math.min(COUNT - 1, wanted));
    double total = 0;
    for (int other = 0; other < COUNT; other++) {
      total += Math.exp(logKernel(other - wanted));
    }
    return logKernel(gear - wanted) - Math.log(total);
  }

  private static double logKernel(double distance) {
    return -distance * distance / (2 * BLUR * BLUR);
  }
}
