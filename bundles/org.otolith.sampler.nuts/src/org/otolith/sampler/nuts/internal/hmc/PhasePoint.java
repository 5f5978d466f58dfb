package org.otolith.sampler.nuts.internal.hmc;

import java.util.random.RandomGenerator;
import org.otolith.numerics.dense.Sums;

/** A position with its momentum. Momentum and force are in the metric's round coordinates. */
final class PhasePoint {
  final double[] position;
  final double[] momentum;
  final double[] force;
  double logDensity;
  double energy;

  PhasePoint(int dimension) {
    position = new double[dimension];
    momentum = new double[dimension];
    force = new double[dimension];
  }

  void set(PhasePoint other) {
    System.arraycopy(other.position, 0, position, 0, position.length);
    System.arraycopy(other.momentum, 0, momentum, 0, position.length);
    System.arraycopy(other.force, 0, force, 0, position.length);
    logDensity = other.logDensity;
    energy = other.energy;
  }

  double squaredForce() {
    return Sums.dot(force, force);
  }

  void drawMomentum(RandomGenerator random) {
    for (int i = 0; i < momentum.length; i++) {
      momentum[i] = random.nextGaussian();
    }
    updateEnergy();
  }

  void updateEnergy() {
    energy = 0.5 * Sums.dot(momentum, momentum) - logDensity;
  }
}
