package org.otolith.sampler.nuts.internal.hmc;

import java.util.ArrayList;
import java.util.List;
import java.util.random.RandomGenerator;
import org.otolith.sampler.nuts.internal.hmc.Integrator.Outcome;
import org.otolith.sampler.nuts.internal.metric.Density;
import org.otolith.sampler.nuts.internal.metric.Metric;
import org.otolith.sampler.nuts.internal.metric.Vectors;

/**
 * The No-U-Turn sampler (Hoffman and Gelman 2014) with multinomial draws from the trajectory
 * (Betancourt 2017, arXiv:1701.02434). It holds one chain's position.
 */
public final class Nuts {
  private final Integrator integrator;
  private final RandomGenerator random;
  private final Phase current;
  private final Phase candidate;
  private final Phase[] ends;
  private final Span whole;
  private final Span extension;
  private final List<Span> halves = new ArrayList<>();

  private Gears gears = Gears.FIXED;
  private Length length = new Length(0, 0);
  private int gear;
  private double startEnergy;
  private double extensionLogWeight;
  private double acceptanceSum;
  private int steps;
  private int splits;
  private boolean divergent;

  /** A chain at a position where the density is finite. */
  public Nuts(Density density, Metric metric, double[] position, RandomGenerator random) {
    int dimension = position.length;
    this.integrator = new Integrator(density, metric);
    this.random = random;
    current = new Phase(dimension);
    candidate = new Phase(dimension);
    ends = new Phase[] {new Phase(dimension), new Phase(dimension)};
    whole = new Span(dimension);
    extension = new Span(dimension);
    System.arraycopy(position, 0, current.position, 0, dimension);
    integrator.evaluate(current);
    integrator.takeGradientCount();
  }

  /** The latest draw, which the next one overwrites. */
  public double[] position() {
    return current.position;
  }

  /** The squared length of the force at the latest draw. */
  public double squaredForce() {
    return Vectors.dot(current.force, current.force);
  }

  /** Takes a draw. */
  public Transition next(double fullStep, Gears choice, Length limits) {
    length = limits;
    gears = choice;
    gear = gears.draw(squaredForce(), random);
    double stepSize = fullStep / (1 << gear);
    begin();
    double logWeight = gears.logProbability(gear, squaredForce());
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
    for (int i = 0; i < current.momentum.length; i++) {
      current.momentum[i] = random.nextGaussian();
    }
    current.updateEnergy();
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
    Outcome outcome = integrator.step(end, time);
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
    logWeight += gears.logProbability(gear, Vectors.dot(end.force, end.force));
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
