package org.otolith.sampler.nuts.internal.start;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.otolith.graph.Rng;
import org.otolith.graph.internal.Special;
import org.otolith.numerics.dense.Vectors;
import org.otolith.sampler.nuts.internal.metric.Metric;
import org.otolith.sampler.nuts.internal.metric.ParallelRunner;
import org.otolith.sampler.nuts.internal.metric.ScaledHessian;
import org.otolith.sampler.nuts.internal.modes.Mode;
import org.otolith.sampler.nuts.internal.space.Coordinates;
import org.otolith.sampler.nuts.internal.space.GraphStructure;
import org.otolith.sampler.nuts.internal.space.Posterior;

/**
 * Weighs a mode roughly, as its height times its volume. The joint density alone would mislead: a
 * mode with many tightly held states is high, and yet may hold no mass.
 */
final class LaplaceMass {
  /** The spreads move at most so often, and stop after so many moves in a row that gain nothing. */
  private static final int MOST_MOVES = 15;

  private static final int PATIENCE = 3;

  /** Their first step, and their longest, on a log scale. */
  private static final double FIRST_STEP = 0.5;

  private static final double LONGEST_STEP = 1.5;

  /** A step grows by this while it keeps its direction, and is halved when it turns (Rprop). */
  private static final double GROWTH = 1.25;

  /** A move that promises less log mass than this is not taken. */
  private static final double SETTLED = 0.2;

  /** Nor is one that promises less than this share of the way to a rival's log mass. */
  private static final double HOPELESS = 0.02;

  /** The axes are probed in at most so many groups, this many standard deviations out. */
  private static final int MOST_PROBES = 100;

  private static final double PROBE_LENGTH = 0.5;

  /** The curvature is measured this many standard deviations off a top, which may be a kink. */
  private static final double OFF_KINK = 0.1;

  private static final int KINK_ESCAPES = 3;

  /** A width is measured where the log density has fallen by between these amounts. */
  private static final double LEAST_FALL = 0.2;

  private static final double MOST_FALL = 2;

  /** The search for that place doubles or halves the distance at most so often. */
  private static final int MOST_RESCALINGS = 12;

  private final GraphStructure structure;
  private final Posterior posterior;
  private final ParallelRunner threads;
  private final Climber climber;
  private final int[] spreads;

  /** For a posterior in {@link Coordinates#natural} coordinates. */
  LaplaceMass(GraphStructure structure, Posterior posterior, ParallelRunner threads) {
    this.structure = structure;
    this.posterior = posterior;
    this.threads = threads;
    climber = new Climber(structure, posterior, threads);
    spreads = structure.spreads().stream().toArray();
  }

  Posterior posterior() {
    return posterior;
  }

  /** The mode at a peak, with its spreads as they are. */
  Mode at(double[] peak) {
    Mode mode = shapeAt(peak);
    double height = posterior.logDensity(peak);
    double logMass = height + mode.metric().logDeterminant() + peak.length * Special.HALF_LOG_2PI;
    // In a large, smooth model the curvature is enough, and the probes would cost several Hessians.
    boolean probed = structure.isRugged() || peak.length <= Metric.MOST_DENSE;
    for (int axis : probed ? freeAxes(mode) : new int[0]) {
      logMass += Math.log((width(mode, height, axis, 1) + width(mode, height, axis, -1)) / 2);
    }
    return mode.withLogMass(Double.isFinite(logMass) ? logMass : Double.NEGATIVE_INFINITY);
  }

  /** The mode above a position, with the spreads that give it the most mass. */
  Mode above(double[] position) {
    return above(position, Double.NEGATIVE_INFINITY);
  }

  /** The same, but it gives up where the spreads show no promise of reaching some log mass. */
  Mode above(double[] position, double wanted) {
    Mode current = at(climber.climb(position).position());
    Mode best = current;
    double[] steps = new double[spreads.length];
    int fruitless = 0;
    for (int move = 0; move < MOST_MOVES && fruitless < PATIENCE && spreads.length > 0; move++) {
      double[] slopes = marginalSlopes(current);
      double[] moved = current.centre().clone();
      double promised = 0;
      for (int k = 0; k < spreads.length; k++) {
        double factor = steps[k] * slopes[k] > 0 ? GROWTH : 0.5;
        double length =
            move == 0 ? FIRST_STEP : Math.min(LONGEST_STEP, factor * Math.abs(steps[k]));
        steps[k] = Math.copySign(length, slopes[k]);
        moved[spreads[k]] += steps[k];
        promised += steps[k] * slopes[k];
      }
      if (!(promised > Math.max(SETTLED, HOPELESS * (wanted - current.logMass())))
          || !Double.isFinite(posterior.logDensity(moved))) {
        break;
      }
      Peak top =
          moved.length <= Metric.MOST_DENSE
              ? climber.climb(moved)
              : climber.climbWith(current.metric(), moved);
      current = at(top.position());
      fruitless = current.logMass() > best.logMass() ? 0 : fruitless + 1;
      best = fruitless == 0 ? current : best;
    }
    return best;
  }

  /** The curvature near a top. On a kink it is boundless, and makes some scales far too small. */
  private Mode shapeAt(double[] peak) {
    ScaledHessian hessian = ScaledHessian.at(posterior::copy, peak, structure.spreads(), threads);
    Rng random = Rng.of(0);
    double[] scales = hessian.scales().clone();
    for (int count = 0; count < (structure.isRugged() ? KINK_ESCAPES : 0); count++) {
      double[] near = new double[peak.length];
      Arrays.setAll(near, i -> peak[i] + OFF_KINK * scales[i] * random.nextGaussian());
      IntStream.of(spreads).forEach(i -> near[i] = peak[i]);
      if (!Double.isFinite(posterior.logDensity(near))) {
        break;
      }
      hessian = ScaledHessian.at(posterior::copy, near, structure.spreads(), threads);
      double[] there = hessian.scales();
      if (IntStream.range(0, peak.length)
          .allMatch(i -> Math.abs(Math.log(there[i] / scales[i])) < 1)) {
        break;
      }
      Arrays.setAll(scales, i -> Math.max(scales[i], there[i]));
    }
    return new Mode(posterior, Metric.of(hessian), peak, 0);
  }

  /**
   * The slopes of the log mass by the spreads. By Fisher's identity they are the mean slopes of the
   * joint density over the mode, and a pair of probes on each axis gives that mean to second order.
   */
  private double[] marginalSlopes(Mode mode) {
    double[] atTop = posterior.gradient(mode.centre());
    double[] slopes = atTop.clone();
    int[] axes = freeAxes(mode);
    Rng random = Rng.of(0);
    double weight = 0.5 / (PROBE_LENGTH * PROBE_LENGTH);
    for (int probe = 0; probe < Math.min(MOST_PROBES, axes.length); probe++) {
      double[] round = new double[atTop.length];
      for (int k = probe; k < axes.length; k += MOST_PROBES) {
        round[axes[k]] = random.nextBoolean() ? PROBE_LENGTH : -PROBE_LENGTH;
      }
      double[] change = posterior.gradient(mode.position(round));
      Arrays.setAll(round, i -> -round[i]);
      Vectors.add(change, 1, posterior.gradient(mode.position(round)));
      Vectors.add(change, -2, atTop);
      if (Vectors.isFinite(change)) {
        Vectors.add(slopes, weight, change);
      }
    }
    return IntStream.of(spreads).mapToDouble(i -> slopes[i]).toArray();
  }

  /** The axes of a mode's round coordinates that move no spread. */
  private int[] freeAxes(Mode mode) {
    double[] offset = new double[mode.centre().length];
    IntStream.of(spreads).forEach(i -> offset[i] = 1);
    double[] round = mode.metric().round(offset);
    return IntStream.range(0, round.length).filter(axis -> round[axis] == 0).toArray();
  }

  /**
   * The width on one side of an axis, as a multiple of what the curvature implies. At a kink or on
   * a plateau the two differ widely.
   */
  private double width(Mode mode, double height, int axis, int side) {
    double[] round = new double[mode.centre().length];
    round[axis] = side;
    double fall = height - posterior.logDensity(mode.position(round));
    double factor = fall < LEAST_FALL ? 2 : 0.5;
    for (int count = 0;
        count < MOST_RESCALINGS && (factor > 1 ? fall < LEAST_FALL : fall > MOST_FALL);
        count++) {
      round[axis] *= factor;
      fall = height - posterior.logDensity(mode.position(round));
    }
    return Math.abs(round[axis]) / Math.sqrt(2 * Math.max(LEAST_FALL, Math.min(MOST_FALL, fall)));
  }
}
