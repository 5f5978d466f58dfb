package org.otolith.sampler.nuts.internal.hmc;

import org.otolith.numerics.dense.Vectors;
import org.otolith.sampler.nuts.internal.metric.LogDensity;
import org.otolith.sampler.nuts.internal.metric.Metric;

/**
 * Steps that split themselves where the posterior bends too sharply for them, after Bou-Rabee,
 * Carpenter, Kleppe and Liu's WALNUTS (arXiv:2506.18746).
 *
 * <p>A step uses the fewest substeps that keep the energy within a tolerance. It stands only if the
 * step back would choose as many, which keeps the sampler exact. An ordinary step costs nothing
 * extra.
 */
final class Integrator {
  /** How a step went. */
  enum Outcome {
    WHOLE,
    SPLIT,
    /** The step back would differ, so the trajectory must end before this step. */
    IRREVERSIBLE,
    DIVERGENT
  }

  /** An energy error beyond this is a divergence. */
  static final double DIVERGENCE = 1000;

  private static final double TOLERANCE = 6;
  private static final int MOST_SUBSTEPS = 64;

  private final LogDensity density;
  private final Metric metric;
  private final PhasePoint origin;
  private final PhasePoint trial;
  private final double[] scratch;
  private int gradients;

  Integrator(LogDensity density, Metric metric) {
    this.density = density;
    this.metric = metric;
    origin = new PhasePoint(metric.dimension());
    trial = new PhasePoint(metric.dimension());
    scratch = new double[metric.dimension()];
  }

  /** The gradients evaluated since this was last asked. */
  int takeGradientCount() {
    int count = gradients;
    gradients = 0;
    return count;
  }

  /** Computes the density and force at a phase's position. */
  void evaluate(PhasePoint phase) {
    gradients++;
    phase.logDensity = density.evaluate(phase.position, scratch);
    metric.pull(scratch, phase.force);
  }

  /** Moves a phase through a time, which is negative to go back. */
  Outcome step(PhasePoint phase, double time, SplittingScheme scheme) {
    origin.set(phase);
    int substeps = 1;
    while (!leap(phase, time, substeps, scheme)) {
      if (substeps == MOST_SUBSTEPS) {
        return Outcome.DIVERGENT;
      }
      phase.set(origin);
      substeps *= 2;
    }
    for (int fewer = substeps / 2; fewer >= 1; fewer /= 2) {
      trial.set(phase);
      if (leap(trial, -time, fewer, scheme)) {
        return Outcome.IRREVERSIBLE;
      }
    }
    return substeps == 1 ? Outcome.WHOLE : Outcome.SPLIT;
  }

  /** Whether the energy's range along the way is tolerable; that is the same in both directions. */
  private boolean leap(PhasePoint phase, double time, int substeps, SplittingScheme scheme) {
    // No splitting shrinks a jump in the density, which must be crossed all the same.
    double tolerance = substeps == MOST_SUBSTEPS ? DIVERGENCE : TOLERANCE;
    double size = time / substeps;
    double least = phase.energy;
    double most = phase.energy;
    for (int k = 0; k < substeps; k++) {
      for (int stage = 0; stage < scheme.stages(); stage++) {
        Vectors.add(phase.momentum, size * scheme.kicks[stage], phase.force);
        metric.push(phase.momentum, scratch);
        Vectors.add(phase.position, size * scheme.drifts[stage], scratch);
        evaluate(phase);
      }
      Vectors.add(phase.momentum, size * scheme.kicks[0], phase.force);
      phase.updateEnergy();
      least = Math.min(least, phase.energy);
      most = Math.max(most, phase.energy);
      if (!(most - least <= tolerance)) {
        return false;
      }
    }
    return true;
  }
}
