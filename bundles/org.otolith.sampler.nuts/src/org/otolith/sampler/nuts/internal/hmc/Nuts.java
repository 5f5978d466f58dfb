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
  private final Phase current;
  private final Phase candidate;
  private final Phase[] ends;
  private final Span whole;
  private final Span extension;
  private final List<Span> halves = new ArrayList<>();

  private Gears gears = Gears.FIXED;
  private Length length = new Length(0, 0, Gliding.NONE);
  private int gear;
  private double startEnergy;
  private double extensionLogWeight;
  private double acceptanceSum;
  private int steps;
  private int splits;
  private boolean divergent;

  Nuts(Integrator integrator, Phase current, RandomGenerator random) {
    int dimension = current.position.length;
    this.integrator = integrator;
    this.random = random;
    this.current = current;
    candidate = new Phase(dimension);
    ends = new Phase[] {new Phase(dimension), new Phase(dimension)};
    whole = new Span(dimension);
    extension = new Span(dimension);
  }

  /** Moves the chain, which has drawn a gear. */
  Transition next(double fullStep, Gears choice, int drawnGear, Length limits) {
    length = limits;
    gears = choice;
    gear = drawnGear;
    double stepSize = fullStep / (1 << gear);
    begin();
    double logWeight = gears.logProbability(gear, current.squaredForce());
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
  private boolean extend(Phase end, double time, int depth, Span span) {
    if (depth == 0) {
      return step(end, time, span);
    }
    while (halves.size() < depth) {
      halves.add(new Span(end.position.length));
    }
    Span second = halves.get(depth - 1);
    return extend(end, time, depth - 1, span)
        && extend(end, time, depth - 1, second)
        && (span.join(second) || !length.mayTurn(depth, time));
  }

  private boolean step(Phase end, double time, Span span) {
    Outcome outcome = integrator.step(end, time, Scheme.LEAPFROG);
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
    logWeight += gears.logProbability(gear, end.squaredForce());
    extensionLogWeight = logSum(extensionLogWeight, logWeight);
    if (random.nextDouble() < Math.exp(logWeight - extensionLogWeight)) {
      candidate.set(end);
    }
    span.setTo(end.momentum);
    return true;
  }

  private static double logSum(double a, double b) {
    return Math.max(a, b) + Math.log(1 + Math.exp(-Math.abs(a - b)));
  }
}
