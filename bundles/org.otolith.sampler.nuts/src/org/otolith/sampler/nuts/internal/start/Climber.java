package org.otolith.sampler.nuts.internal.start;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.otolith.sampler.nuts.internal.metric.Metric;
import org.otolith.sampler.nuts.internal.metric.ParallelRunner;
import org.otolith.sampler.nuts.internal.metric.ScaledHessian;
import org.otolith.sampler.nuts.internal.space.GraphStructure;
import org.otolith.sampler.nuts.internal.space.Posterior;

/** Climbs a posterior, and tells whether two places are on one hill. For one thread. */
final class Climber {
  /** The curvature is measured afresh after so many steps, and at most so often. */
  private static final int STEPS_IN_ROUND = 60;

  private static final int MOST_ROUNDS = 8;

  /** A climb that gains this much in a round has outrun its curvature, even if it then stalls. */
  private static final double FAR = 100;

  /** The steps of a climb whose curvature is never measured. */
  private static final int BLIND_STEPS = 150;

  /** A dip in the log density that is shallower than this does not hold a chain back. */
  private static final double VALLEY = 1;

  /** Where a line is searched for a valley. That beside a narrow peak is near an end. */
  private static final double[] STOPS = {0.5, 0.3, 0.7, 0.15, 0.85, 0.05, 0.95, 0.01, 0.99};

  /**
   * A bent ridge is followed in up to two to this power straight pieces. Each costs a climb, so a
   * large model gets fewer.
   */
  private static final int RIDGE_HALVINGS = 9;

  private static final int RIDGE_HALVINGS_WHEN_LARGE = 4;

  private final GraphStructure structure;
  private final Posterior posterior;
  private final ParallelRunner threads;

  Climber(GraphStructure structure, Posterior posterior, ParallelRunner threads) {
    this.structure = structure;
    this.posterior = posterior;
    this.threads = threads;
  }

  /** The curvature at a position; in a large centred model, only that along each coordinate. */
  Metric metricAt(double[] position) {
    return metricAt(position, structure.spreads());
  }

  private Metric metricAt(double[] position, BitSet held) {
    return Metric.of(
        position.length <= Metric.MOST_DENSE || posterior.coordinates().areNatural()
            ? ScaledHessian.at(posterior::copy, position, held, threads)
            : ScaledHessian.diagonalAt(posterior::copy, position, structure::isCentred, threads));
  }

  /** Climbs with the spreads held still, since the joint density may rise without end in them. */
  Peak climb(double[] start) {
    return climb(start, structure.spreads());
  }

  /** Climbs with some coordinates held, and measures the curvature afresh if progress is slow. */
  private Peak climb(double[] start, BitSet held) {
    double[] position = start;
    int gradients = 0;
    for (int round = 1; ; round++) {
      ModeFinder climb = new ModeFinder(posterior, metricAt(position, held), held, position);
      double before = climb.height();
      boolean arrived = climb.run(STEPS_IN_ROUND);
      double gain = climb.height() - before;
      gradients += start.length + climb.gradients();
      position = climb.position();
      if (round == MOST_ROUNDS || !(gain > (arrived ? FAR : 1) * Math.sqrt(start.length))) {
        return new Peak(position, climb.height(), arrived, gradients);
      }
    }
  }

  /** Climbs with the curvature of another place, which spares a gradient for each dimension. */
  Peak climbWith(Metric metric, double[] start) {
    ModeFinder climb = new ModeFinder(posterior, metric, structure.spreads(), start);
    boolean arrived = climb.run(BLIND_STEPS);
    return new Peak(climb.position(), climb.height(), arrived, climb.gradients());
  }

  /** Whether the straight line between two places crosses no valley. */
  boolean areInSight(Peak one, Peak other) {
    double floor = Math.min(one.height(), other.height()) - VALLEY;
    return DoubleStream.of(STOPS)
        .allMatch(share -> posterior.logDensity(between(one, other, share)) > floor);
  }

  /** Whether a ridge, which may be bent, joins two positions. */
  boolean areJoined(double[] one, double[] other) {
    Peak first = Peak.at(posterior, one);
    Peak second = Peak.at(posterior, other);
    double floor = Math.min(first.height(), second.height()) - VALLEY;
    int halvings = one.length <= PeakSurvey.SMALL ? RIDGE_HALVINGS : RIDGE_HALVINGS_WHEN_LARGE;
    return Double.isFinite(floor) && areJoined(first, second, floor, halvings);
  }

  private boolean areJoined(Peak one, Peak other, double floor, int halvings) {
    if (areInSight(one, other)) {
      return true;
    }
    if (halvings == 0) {
      return false;
    }
    // Held halfway in the coordinate that differs most, the climb cannot slide to either end.
    BitSet held = (BitSet) structure.spreads().clone();
    held.set(mostDifferent(one.position(), other.position()));
    Peak pass = climb(between(one, other, 0.5), held);
    return pass.height() > floor
        && areJoined(one, pass, floor, halvings - 1)
        && areJoined(pass, other, floor, halvings - 1);
  }

  private static int mostDifferent(double[] one, double[] other) {
    return IntStream.range(0, one.length)
        .boxed()
        .max(Comparator.comparingDouble(i -> Math.abs(one[i] - other[i])))
        .orElseThrow();
  }

  private static double[] between(Peak one, Peak other, double share) {
    double[] position = one.position().clone();
    Arrays.setAll(position, i -> position[i] + share * (other.position()[i] - position[i]));
    return position;
  }
}
