package org.otolith.sampler.nuts.internal.hmc;

import java.util.random.RandomGenerator;
import org.otolith.sampler.nuts.internal.metric.LogDensity;
import org.otolith.sampler.nuts.internal.metric.Metric;

/**
 * One chain's position, and the choice of how to move it. That choice depends only on chance and on
 * the level, which both kinds of move hold fixed, so the mixture is exact.
 */
public final class TransitionKernel {
  /** This share of draws is left to NUTS everywhere, since it follows a long tail to its end. */
  private static final double LEAST_TREE_SHARE = 0.2;

  private final RandomGenerator random;
  private final Integrator integrator;
  private final PhasePoint current;
  private final Nuts nuts;
  private final StaticHmc staticHmc;

  /** A chain at a position where the density is finite. */
  public TransitionKernel(
      LogDensity density, Metric metric, double[] position, RandomGenerator random) {
    integrator = new Integrator(density, metric);
    this.random = random;
    current = new PhasePoint(position.length);
    moveTo(position);
    nuts = new Nuts(integrator, current, random);
    staticHmc = new StaticHmc(integrator, current, random);
  }

  /** Puts the chain at another position where the density is finite. */
  public void moveTo(double[] position) {
    System.arraycopy(position, 0, current.position, 0, position.length);
    integrator.evaluate(current);
    integrator.takeGradientCount();
  }

  /** The latest draw, which the next one overwrites. */
  public double[] position() {
    return current.position;
  }

  /** The squared length of the force at the latest draw. */
  public double squaredForce() {
    return current.squaredForce();
  }

  /** Takes a draw. */
  public Transition next(double fullStep, StepSizeLevels levels, TrajectoryLength length) {
    int level = levels.draw(squaredForce(), random);
    return level == 0
            && length.staticTrajectory().time() > 0
            && random.nextDouble() >= LEAST_TREE_SHARE
        ? staticHmc.next(fullStep, levels, length)
        : nuts.next(fullStep, levels, level, length);
  }
}
