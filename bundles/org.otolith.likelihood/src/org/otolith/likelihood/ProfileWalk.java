package org.otolith.likelihood;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.otolith.numerics.optimise.QuasiNewton;

/** Holds one parameter at values on either side of its estimate, and maximises over the others. */
final class ProfileWalk {
  /**
   * One point of a profile.
   *
   * @param position where it is
   * @param value minus the log-likelihood there
   */
  record Step(double[] position, double value) {}

  /**
   * One side of a profile.
   *
   * @param steps its points, from the estimate outward
   * @param end the point at which it leaves the 95% interval; none if it never does
   * @param atBound whether it reached a bound of the parameter
   */
  record Side(List<Step> steps, Optional<Step> end, boolean atBound) {}

  /** Half the 95% quantile of chi-squared with one degree of freedom. */
  static final double LIMIT = 1.920729410347062;

  /** A side ends this far below the maximum, so that the curve is seen to cross the limit. */
  private static final double DEEPEST = 3.5;

  /** Points are about this many standard errors apart, which draws a smooth curve. */
  private static final double SPACING = 0.3;

  /** Where a profile is flat its steps double, so this many reach any value that matters. */
  private static final int MOST_STEPS = 24;

  /** Each of these adds two or three digits to an end of the interval. */
  private static final int REFINEMENTS = 3;

  private static final double TOLERANCE = 1e-7;

  /** A spread that is at 0 starts this far from it, or it could never leave. */
  private static final double OFF_ZERO = 0.05;

  private final NegativeLogLikelihood likelihood;
  private final SquareFactors squared;
  private final LocalOptima descents;
  private final int held;
  private final Step top;

  ProfileWalk(
      NegativeLogLikelihood likelihood,
      SpreadParameters spreads,
      int held,
      double estimate,
      BooleanSupplier cancelled) {
    this.likelihood = likelihood;
    this.held = held;
    squared = new SquareFactors(likelihood);
    descents = new LocalOptima(likelihood, spreads, squared, cancelled);
    top = at(likelihood.start(), likelihood.coordinate(held).position(estimate));
  }

  Step top() {
    return top;
  }

  /**
   * Walks one side.
   *
   * @param firstMove the first change in the parameter's coordinate
   * @param best minus the log-likelihood at the maximum
   */
  Side walk(double firstMove, double best) {
    List<Step> steps = new ArrayList<>();
    Optional<Step> end = Optional.empty();
    Step last = top;
    double move = SPACING * firstMove;
    for (int count = 0; count < MOST_STEPS && last.value() < best + DEEPEST; count++) {
      double from = last.position()[held];
      double to = likelihood.coordinate(held).advance(from, move);
      if (Math.abs(to - from) < 1e-6 * Math.abs(move)) {
        return new Side(steps, end, true);
      }
      // A hair short of a bound, since the likelihood may be undefined on it.
      boolean stopped = to != from + move;
      Step next = at(last.position(), stopped ? to + 1e-7 * (from - to) : to);
      double rise = root(next, best) - root(last, best);
      if (!(rise < 3 * SPACING)) {
        move /= 3;
        continue;
      }
      if (end.isEmpty() && next.value() > best + LIMIT) {
        end = Optional.of(crossing(last, next, best));
      }
      steps.add(next);
      if (stopped) {
        return new Side(steps, end, true);
      }
      last = next;
      move *= rise > SPACING / 2 ? SPACING / rise : 2;
    }
    return new Side(steps, end, false);
  }

  /** The distance from the maximum in standard errors, in which a profile is nearly straight. */
  private static double root(Step step, double best) {
    return Math.sqrt(2 * Math.max(0, step.value() - best));
  }

  private Step crossing(Step inside, Step outside, double best) {
    Step[] ends = {inside, outside};
    Step between = inside;
    for (int pass = 0; pass < REFINEMENTS; pass++) {
      double share =
          (Math.sqrt(2 * LIMIT) - root(ends[0], best))
              / (root(ends[1], best) - root(ends[0], best));
      double from = ends[0].position()[held];
      between = at(between.position(), from + share * (ends[1].position()[held] - from));
      ends[between.value() > best + LIMIT ? 1 : 0] = between;
    }
    return between;
  }

  private Step at(double[] near, double coordinate) {
    double[] start = Arrays.copyOf(near, squared.size());
    for (int i = 0; i < likelihood.size(); i++) {
      if (likelihood.coordinate(i).isOneSided() && Math.abs(start[i]) < OFF_ZERO) {
        start[i] = OFF_ZERO;
      }
    }
    start[held] = coordinate;
    QuasiNewton descent = descents.begin(start, held);
    descent.minimise(TOLERANCE, Double.POSITIVE_INFINITY, any -> false);
    return new Step(descent.position(), descent.value());
  }

  /** The point of the marginal graph at a step, with another point's values for other blocks. */
  double[] point(Step step, double[] estimates) {
    double[] point = estimates.clone();
    likelihood.place(squared.fold(step.position()), point);
    return point;
  }
}
