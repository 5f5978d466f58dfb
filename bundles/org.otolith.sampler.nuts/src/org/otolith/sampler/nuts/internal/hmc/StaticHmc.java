package org.otolith.sampler.nuts.internal.hmc;

import java.util.random.RandomGenerator;
import org.otolith.sampler.nuts.internal.hmc.Integrator.Outcome;

/**
 * A draw by plain Hamiltonian trajectories, each accepted or rejected at its end. NUTS moves half
 * the length of its trajectory on average, so for the same gradients these go about twice as far.
 */
final class StaticHmc {
  /** Two trajectories, each half as long as one of NUTS, cost the same as it. */
  private static final int LEGS = 2;

  private final Integrator integrator;
  private final RandomGenerator random;
  private final PhasePoint current;
  private final PhasePoint end;
  private int splits;
  private boolean divergent;

  StaticHmc(Integrator integrator, PhasePoint current, RandomGenerator random) {
    this.integrator = integrator;
    this.current = current;
    this.random = random;
    end = new PhasePoint(current.position.length);
  }

  /** Moves the chain, which has drawn the first level. */
  Transition next(double stepSize, StepSizeLevels levels, TrajectoryLength length) {
    splits = 0;
    divergent = false;
    double acceptanceSum = 0;
    for (int leg = 0; leg < LEGS; leg++) {
      current.drawMomentum(random);
      double acceptance = 0;
      if (reachesEnd(stepSize, length)) {
        acceptance = Math.min(1, Math.exp(logWeight(end, levels) - logWeight(current, levels)));
      }
      if (random.nextDouble() < acceptance) {
        current.set(end);
      }
      acceptanceSum += acceptance;
    }
    return new Transition(
        current.logDensity,
        acceptanceSum / LEGS,
        stepSize,
        0,
        integrator.takeGradientCount(),
        splits,
        divergent,
        current.energy);
  }

  private boolean reachesEnd(double stepSize, TrajectoryLength length) {
    SplittingScheme scheme = length.staticTrajectory().scheme();
    // A length that varies cannot keep time with an orbit of the posterior.
    double time = length.staticTrajectory().time() * (0.5 + random.nextDouble());
    double gradients = Math.min(time / stepSize, Math.scalb(1.0, length.mostDoublings()) / LEGS);
    long steps = Math.max(1, Math.round(gradients / scheme.stages()));
    end.set(current);
    for (long step = 0; step < steps; step++) {
      Outcome outcome = integrator.step(end, scheme.stages() * stepSize, scheme);
      splits += outcome == Outcome.WHOLE ? 0 : 1;
      if (outcome == Outcome.IRREVERSIBLE) {
        return false;
      }
      if (outcome == Outcome.DIVERGENT || end.energy - current.energy > Integrator.DIVERGENCE) {
        divergent = true;
        return false;
      }
    }
    return true;
  }

  private static double logWeight(PhasePoint phase, StepSizeLevels levels) {
    return levels.logProbability(0, phase.squaredForce()) - phase.energy;
  }
}
