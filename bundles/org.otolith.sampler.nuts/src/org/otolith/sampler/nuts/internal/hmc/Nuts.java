package org.otolith.sampler.nuts.internal.hmc;

import java.util.ArrayList;
import java.util.List;
import java.util.random.RandomGenerator;
import org.otolith.sampler.nuts.internal.hmc.Integrator.Outcome;

/**
 * The No-U-Turn sampler (Hoffman and Gelman 2014) with multinomial draws from the trajectory
 * (Betancourt 2017, arXiv:1701.02434).
 */
final class Nuts {
  private final Integrator integrator;
  private final RandomGenerator random;
  private final PhasePoint current;
  private final PhasePoint candidate;
  private final PhasePoint[] ends;
  private final Subtree whole;
  private final Subtree extension;
  private final List<Subtree> halves = new ArrayList<>();

  private StepSizeLevels levels = StepSizeLevels.FIXED;
  private TrajectoryLength length = new TrajectoryLength(0, 0, StaticTrajectory.NONE);
  private int level;
  private double startEnergy;
  private double extensionLogWeight;
  private double acceptanceSum;
  private int steps;
  private int splits;
  private boolean divergent;

  Nuts(Integrator integrator, PhasePoint current, RandomGenerator random) {
    int dimension = current.position.length;
    this.integrator = integrator;
    this.random = random;
    this.current = current;
    candidate = new PhasePoint(dimension);
    ends = new PhasePoint[] {new PhasePoint(dimension), new PhasePoint(dimension)};
    whole = new Subtree(dimension);
    extension = new Subtree(dimension);
  }

  /** Moves the chain, which has drawn a level. */
  Transition next(double fullStep, StepSizeLevels choice, int drawnLevel, TrajectoryLength limits) {
    length = limits;
    levels = choice;
    level = drawnLevel;
    double stepSize = fullStep / (1 << level);
    begin();
    double logWeight = levels.logProbability(level, current.squaredForce());
    int depth = 0;
    int lastSide = 0;
    boolean onward = current.position.length > 0;
    while (onward && depth < length.mostDoublings()) {
      int side = random.nextBoolean() ? 1 : 0;
      extensionLogWeight = Double.NEGATIVE_INFINITY;
      if (!extend(ends[side], side == 1 ? stepSize : -stepSize, depth, extension)) {
        break;
      }
      depth++;
      // Favouring the new half over the old moves the chain further, and is still exact.
      if (random.nextDouble() < Math.exp(extensionLogWeight - logWeight)) {
        current.set(candidate);
      }
      logWeight = logSum(logWeight, extensionLogWeight);
      if (side != lastSide) {
        whole.reverse();
        lastSide = side;
      }
      onward = whole.join(extension) || !length.mayTurn(depth, stepSize);
    }
    return new Transition(
        current.logDensity,
        steps == 0 ? 1 : acceptanceSum / steps,
        stepSize,
        depth,
        integrator.takeGradientCount(),
        splits,
        divergent,
        current.energy);
  }

  private void begin() {
    current.drawMomentum(random);
    startEnergy = current.energy;
    ends[0].set(current);
    ends[1].set(current);
    whole.setTo(current.momentum);
    acceptanceSum = 0;
    steps = 0;
    splits = 0;
    divergent = false;
  }

  /** Takes 2^depth steps from an end; false if they fail or turn back, and so do not count. */
  private boolean extend(PhasePoint end, double time, int depth, Subtree subtree) {
    if (depth == 0) {
      return step(end, time, subtree);
    }
    while (halves.size() < depth) {
      halves.add(new Subtree(end.position.length));
    }
    Subtree second = halves.get(depth - 1);
    return extend(end, time, depth - 1, subtree)
        && extend(end, time, depth - 1, second)
        && (subtree.join(second) || !length.mayTurn(depth, time));
  }

  private boolean step(PhasePoint end, double time, Subtree subtree) {
    Outcome outcome = integrator.step(end, time, SplittingScheme.LEAPFROG);
    double logWeight = startEnergy - end.energy;
    steps++;
    splits += outcome == Outcome.WHOLE ? 0 : 1;
    if (outcome == Outcome.IRREVERSIBLE) {
      return false;
    }
    if (outcome == Outcome.DIVERGENT || -logWeight > Integrator.DIVERGENCE) {
      divergent = true;
      return false;
    }
    acceptanceSum += outcome == Outcome.WHOLE ? Math.min(1, Math.exp(logWeight)) : 0;
    logWeight += levels.logProbability(level, end.squaredForce());
    extensionLogWeight = logSum(extensionLogWeight, logWeight);
    if (random.nextDouble() < Math.exp(logWeight - extensionLogWeight)) {
      candidate.set(end);
    }
    subtree.setTo(end.momentum);
    return true;
  }

  private static double logSum(double a, double b) {
    return Math.max(a, b) + Math.log(1 + Math.exp(-Math.abs(a - b)));
  }
}
