package org.otolith.sampler.nuts.internal.hmc;

import java.util.random.RandomGenerator;
import org.otolith.sampler.nuts.internal.metric.Density;
import org.otolith.sampler.nuts.internal.metric.Metric;

/**
 * One chain's position, and the choice of how to move it. That choice depends only on chance and on
 * the gear, which both kinds of move hold fixed, so the mixture is exact.
 */
public final class Walker {
  /** This share of draws is left to NUTS everywhere, since it follows a long tail to its end. */
  private static final double LEAST_TREE_SHARE = 0.2;

  private final RandomGenerator random;
  private final Phase current;
  private final Nuts nuts;
  private final Glide glide;

  /** A chain at a position where the density is finite. */
  public Walker(Density density, Metric metric, double[] position, RandomGenerator random) {
    Integrator integrator = new Integrator(density, metric);
    this.random = random;
    current = new Phase(position.length);
    System.arraycopy(position, 0, current.position, 0, position.length);
    integrator.evaluate(current);
    integrator.takeGradientCount();
    nuts = new Nuts(integrator, current, random);
    glide = new Glide(integrator, current, random);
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
  public Transition next(double fullStep, Gears gears, Length length) {
    int gear = gears.draw(squaredForce(), random);
    return gear == 0 && length.gliding().time() > 0 && random.nextDouble() >= LEAST_TREE_SHARE
        ? glide.next(fullStep, gears, length)
        : nuts.next(fullStep, gears, gear, length);
  }
}
