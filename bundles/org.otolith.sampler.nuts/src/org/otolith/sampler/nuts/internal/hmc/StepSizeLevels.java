package org.otolith.sampler.nuts.internal.hmc;

import java.util.random.RandomGenerator;

/**
 * Chooses, for a whole trajectory, how often the step size is halved: more often where the
 * posterior is stiffer than usual, which shows as a larger force. Chains then neither stick in such
 * a region nor pay for it elsewhere.
 *
 * <p>The number of halvings, or <em>level</em>, is an auxiliary variable, drawn given the position.
 * Weighting each point of the trajectory by the probability of that level there keeps the sampler
 * exact.
 *
 * @param usualForce the median squared force in warm-up; infinite to keep the step size as it is
 */
public record StepSizeLevels(double usualForce) {
  /** No choice of level. */
  public static final StepSizeLevels FIXED = new StepSizeLevels(Double.POSITIVE_INFINITY);

  /** The full step and four halvings. Beyond that, the {@link Integrator} splits single steps. */
  private static final int COUNT = 5;

  /**
   * Added to the squared forces, as if there were this many more round dimensions. Their ratio
   * would otherwise be noisy in few dimensions.
   */
  private static final double STEADYING = 50;

  /**
   * The halvings wanted for each e-fold rise in the squared force. A rise in all directions would
   * need 0.7, but it mostly comes from a few stiff ones, in which it is larger.
   */
  private static final double HALVINGS = 2;

  /**
   * How far the choice strays from what is wanted. Neighbouring levels must overlap, to be left.
   */
  private static final double BLUR = 0.4;

  int draw(double squaredForce, RandomGenerator random) {
    double left = random.nextDouble();
    for (int level = 0; level < COUNT - 1; level++) {
      left -= Math.exp(logProbability(level, squaredForce));
      if (left < 0) {
        return level;
      }
    }
    return COUNT - 1;
  }

  double logProbability(int level, double squaredForce) {
    if (usualForce == Double.POSITIVE_INFINITY) {
      return 0;
    }
    double wanted = HALVINGS * Math.log((squaredForce + STEADYING) / (usualForce + STEADYING));
    wanted = Math.max(0, Math.min(COUNT - 1, wanted));
    double total = 0;
    for (int other = 0; other < COUNT; other++) {
      total += Math.exp(logKernel(other - wanted));
    }
    return logKernel(level - wanted) - Math.log(total);
  }

  private static double logKernel(double distance) {
    return -distance * distance / (2 * BLUR * BLUR);
  }
}
