package org.otolith.sampler.nuts.internal.start;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.otolith.base.InputException;
import org.otolith.core.sampler.SamplerContext;
import org.otolith.graph.Evaluator;
import org.otolith.graph.Rng;
import org.otolith.graph.internal.start.ImpossibleTerms;
import org.otolith.graph.internal.start.InitialGuesses;
import org.otolith.numerics.dense.Vectors;
import org.otolith.sampler.nuts.internal.metric.Metric;
import org.otolith.sampler.nuts.internal.metric.ParallelRunner;
import org.otolith.sampler.nuts.internal.metric.ScaledHessian;
import org.otolith.sampler.nuts.internal.space.Coordinates;
import org.otolith.sampler.nuts.internal.space.GraphStructure;
import org.otolith.sampler.nuts.internal.space.InformationFilter;
import org.otolith.sampler.nuts.internal.space.Posterior;

/**
 * Finds a start for every chain. It climbs from several guesses, never over a spread, since the
 * joint density rises without end as a variance shrinks. Chains keep distinct modes of like height,
 * so that R-hat can tell of them.
 */
public final class InitialPositions {
  /** Coordinates, a metric and each chain's position. */
  public record Found(Posterior posterior, Metric metric, List<double[]> positions) {}

  private static final int GUESSES = 200;

  /** Modes this much lower than the best, in log density, hold no posterior mass worth a chain. */
  private static final double NEGLIGIBLE_MODE = 10;

  /** Small models climb from more guesses than they have chains, as it costs them little. */
  private static final int SMALL = 100;

  private static final int CLIMBS_WHEN_SMALL = 12;

  private final GraphStructure structure;
  private final InformationFilter information;
  private final SamplerContext context;
  private final ParallelRunner threads;
  private final InitialGuesses guesses;
  private final Evaluator density;
  private final Rng random;

  /** Prepares the search. */
  public InitialPositions(
      GraphStructure structure, InformationFilter information, SamplerContext context, Rng random) {
    this.structure = structure;
    this.information = information;
    this.context = context;
    this.random = random;
    threads = context::parallel;
    guesses = new InitialGuesses(structure.graph(), structure.spreads());
    density = Evaluator.of(structure.graph(), structure.graph().logDensity());
  }

  /** Searches, from the points of an earlier fit if there are any; they may hold NaN. */
  public Found find(List<double[]> warm) {
    double[] first = feasible(warm.isEmpty() ? guesses.hints() : warm.get(0));
    Coordinates plain = Coordinates.plain(first.length);
    Posterior posterior = Posterior.of(structure, plain.centredAt(information, first), threads);
    double[] start = posterior.position(first);
    if (warm.isEmpty()) {
      start = climb(posterior, start, threads).position();
      double[] widened = widen(posterior, start);
      if (!Arrays.equals(widened, start)) {
        double[] point = posterior.point(widened);
        posterior = Posterior.of(structure, plain.centredAt(information, point), threads);
        start = climb(posterior, posterior.position(point), threads).position();
      }
    }
    Metric metric = metricAt(posterior, start, threads);
    List<double[]> positions = new ArrayList<>();
    List<double[]> modes = warm.isEmpty() ? modes(posterior, metric, start) : List.of(start);
    for (int chain = 0; chain < context.chains(); chain++) {
      positions.add(
          warm.size() > 1
              ? posterior.position(feasible(warm.get(chain * warm.size() / context.chains())))
              : scatter(posterior, metric, modes.get(chain % modes.size())));
    }
    return new Found(posterior, metric, positions);
  }

  /** A point with a density: the hints if they serve, or else ever wilder guesses. */
  private double[] feasible(double[] hints) {
    double[] none = new double[hints.length];
    Arrays.fill(none, Double.NaN);
    for (int attempt = 0; attempt < GUESSES; attempt++) {
      double scatter = attempt < 2 ? 0 : 0.5 + 3.0 * attempt / GUESSES;
      double[] point = guesses.guess(attempt % 2 == 0 ? hints : none, scatter, true, random);
      if (hasDensity(point)) {
        return point;
      }
    }
    throw new InputException(
        "found no values at which the model is possible; at the first guess, "
            + ImpossibleTerms.at(structure.graph(), guesses.guess(hints, 0, false, random))
            + ". Check that the priors and the data allow each other");
  }

  private boolean hasDensity(double[] point) {
    double[] gradient = new double[point.length];
    return Double.isFinite(density.gradient(point, gradient)) && Vectors.isFinite(gradient);
  }

  private Metric metricAt(Posterior posterior, double[] position, ParallelRunner helpers) {
    return Metric.of(
        position.length <= Metric.MOST_DENSE
            ? ScaledHessian.at(posterior::copy, position, structure.spreads(), helpers)
            : ScaledHessian.diagonalAt(posterior::copy, position, structure::isCentred, helpers));
  }

  /** Climbs, measuring the curvature afresh whenever progress is slow. */
  private ModeFinder climb(Posterior posterior, double[] start, ParallelRunner helpers) {
    double[] position = start;
    for (int round = 1; ; round++) {
      ModeFinder climb =
          new ModeFinder(
              posterior, metricAt(posterior, position, helpers), structure.spreads(), position);
      double before = climb.height();
      boolean arrived = climb.run(60);
      double gain = climb.height() - before;
      if (round == 8
          || context.cancelled()
          || !(gain > (arrived ? 100 : 1) * Math.sqrt(start.length))) {
        return climb;
      }
      position = climb.position();
    }
  }

  /** Widens the spreads that are far too narrow for the data; that direction is safe to climb. */
  private double[] widen(Posterior posterior, double[] start) {
    double[] slopes = new double[start.length];
    Evaluator.of(structure.graph(), structure.logWidths()).gradient(posterior.point(start), slopes);
    double[] position = start.clone();
    double height = posterior.logDensity(position);
    for (int i : structure.spreads().stream().filter(k -> Math.abs(slopes[k]) > 0).toArray()) {
      for (int step = 0; step < 100; step++) {
        double kept = position[i];
        position[i] += Math.signum(slopes[i]);
        double reached = posterior.logDensity(position);
        if (!(reached > height + NEGLIGIBLE_MODE)) {
          position[i] = kept;
          break;
        }
        height = reached;
      }
    }
    return position;
  }

  /** The modes reached from scattered guesses, best first, without the negligible ones. */
  private List<double[]> modes(Posterior posterior, Metric metric, double[] first) {
    boolean small = first.length <= SMALL;
    List<double[]> starts = new ArrayList<>();
    double[] firstPoint = posterior.point(first);
    for (int k = 1;
        k < (small ? Math.max(CLIMBS_WHEN_SMALL, context.chains()) : context.chains());
        k++) {
      double[] hints = guesses.hints();
      if (small && k % 2 == 0) {
        Arrays.fill(hints, Double.NaN);
      }
      // Heights compare only at equal spreads.
      structure.spreads().stream().forEach(i -> hints[i] = firstPoint[i]);
      double[] point = guesses.guess(hints, small ? 1 : 0.3, false, random);
      if (hasDensity(point)) {
        starts.add(posterior.position(point));
      }
    }
    List<ModeFinder> climbs = new ArrayList<>();
    starts.add(first);
    starts.forEach(
        start -> climbs.add(new ModeFinder(posterior, metric, structure.spreads(), start)));
    threads.run(
        starts.size() - 1,
        k ->
            climbs.set(
                k,
                small
                    ? climb(posterior.copy(), starts.get(k), ParallelRunner.ALONE)
                    : climbWithin(posterior, metric, starts.get(k))));
    climbs.sort(Comparator.comparingDouble(climb -> -climb.height()));
    return distinctFirst(climbs);
  }

  private ModeFinder climbWithin(Posterior posterior, Metric metric, double[] start) {
    ModeFinder climb = new ModeFinder(posterior.copy(), metric.copy(), structure.spreads(), start);
    climb.run(150);
    return climb;
  }

  /** One of each height before any is repeated, so that few chains still visit every mode found. */
  private static List<double[]> distinctFirst(List<ModeFinder> sorted) {
    List<double[]> distinct = new ArrayList<>();
    List<double[]> repeated = new ArrayList<>();
    double previous = Double.POSITIVE_INFINITY;
    for (ModeFinder climb : sorted) {
      if (climb.height() >= sorted.get(0).height() - NEGLIGIBLE_MODE) {
        (previous - climb.height() > 0.1 ? distinct : repeated).add(climb.position());
        previous = climb.height();
      }
    }
    distinct.addAll(repeated);
    return distinct;
  }

  /** A random position about a mode, as far out as the posterior's own draws would be. */
  private double[] scatter(Posterior posterior, Metric metric, double[] mode) {
    double[] round = new double[mode.length];
    Arrays.setAll(round, i -> random.nextGaussian());
    double[] offset = new double[mode.length];
    metric.push(round, offset);
    double floor = posterior.logDensity(mode) - mode.length - NEGLIGIBLE_MODE;
    for (double share = 1; share > 1e-6; share /= 2) {
      double[] position = mode.clone();
      Vectors.add(position, share, offset);
      if (posterior.logDensity(position) > floor) {
        return position;
      }
    }
    return mode;
  }
}
