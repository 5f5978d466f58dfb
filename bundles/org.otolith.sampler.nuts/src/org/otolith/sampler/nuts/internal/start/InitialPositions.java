package org.otolith.sampler.nuts.internal.start;

import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.eclipse.jdt.annotation.Nullable;
import org.otolith.base.InputException;
import org.otolith.core.sampler.SamplerContext;
import org.otolith.graph.Evaluator;
import org.otolith.graph.internal.start.ImpossibleTerms;
import org.otolith.graph.internal.start.InitialGuesses;
import org.otolith.numerics.dense.Vectors;
import org.otolith.sampler.nuts.internal.metric.ParallelRunner;
import org.otolith.sampler.nuts.internal.modes.Mode;
import org.otolith.sampler.nuts.internal.space.Coordinates;
import org.otolith.sampler.nuts.internal.space.GraphStructure;
import org.otolith.sampler.nuts.internal.space.InformationFilter;
import org.otolith.sampler.nuts.internal.space.Posterior;

/** Finds a first mode from the model's hints, and a start for every chain about any mode. */
final class InitialPositions {
  private static final int GUESSES = 200;

  /** A difference in log density that chance does not explain. */
  private static final double CLEAR_DIFFERENCE = 10;

  private final GraphStructure structure;
  private final InformationFilter information;
  private final InitialGuesses guesses;
  private final SamplerContext context;
  private final ParallelRunner threads;
  private @Nullable Evaluator density;

  InitialPositions(
      GraphStructure structure,
      InformationFilter information,
      InitialGuesses guesses,
      SamplerContext context) {
    this.structure = structure;
    this.information = information;
    this.guesses = guesses;
    this.context = context;
    threads = context::parallel;
  }

  /** The peak above the first guess, or else the first point of an earlier fit; not yet weighed. */
  Mode first(List<double[]> warm, RandomGenerator random) {
    double[] first = feasible(warm.isEmpty() ? guesses.hints() : warm.get(0), random);
    Posterior posterior = centredAt(first);
    double[] start = posterior.position(first);
    if (warm.isEmpty()) {
      start = climber(posterior).climb(start).position();
      double[] widened = widen(posterior, start);
      if (!Arrays.equals(widened, start)) {
        double[] point = posterior.point(widened);
        posterior = centredAt(point);
        start = climber(posterior).climb(posterior.position(point)).position();
      }
    }
    return new Mode(posterior, climber(posterior).metricAt(start), start, 0);
  }

  /** A mode in coordinates that are centred by the data there, unless it already is. */
  Mode centredAt(Mode mode) {
    boolean centred = IntStream.range(0, mode.centre().length).anyMatch(structure::isCentred);
    if (!centred || !mode.posterior().coordinates().areNatural()) {
      return mode;
    }
    Posterior posterior = centredAt(mode.point());
    double[] centre = posterior.position(mode.point());
    return Double.isFinite(posterior.logDensity(centre))
        ? new Mode(posterior, climber(posterior).metricAt(centre), centre, mode.logMass())
        : mode;
  }

  /** A random position for each chain, about some tops of a mode that are spread among them. */
  List<double[]> about(Mode mode, List<double[]> tops, RandomGenerator random) {
    return oneForEachChain(tops).stream().map(top -> scatter(mode.movedTo(top), random)).toList();
  }

  /** A position for each chain, in a mode's coordinates, from the points of an earlier fit. */
  List<double[]> from(List<double[]> warm, Mode mode, RandomGenerator random) {
    return oneForEachChain(warm).stream()
        .map(point -> mode.posterior().position(feasible(point, random)))
        .toList();
  }

  List<double[]> oneForEachChain(List<double[]> places) {
    return IntStream.range(0, places.isEmpty() ? 0 : context.chains())
        .mapToObj(chain -> places.get(chain * places.size() / context.chains()))
        .toList();
  }

  private Posterior centredAt(double[] point) {
    return Posterior.of(
        structure, Coordinates.plain(point.length).centredAt(information, point), threads);
  }

  private Climber climber(Posterior posterior) {
    return new Climber(structure, posterior, threads);
  }

  private Evaluator density() {
    Evaluator compiled = density;
    if (compiled == null) {
      compiled = Evaluator.of(structure.graph(), structure.graph().logDensity());
      density = compiled;
    }
    return compiled;
  }

  /** A point with a density: the hints if they serve, or else ever wilder guesses. */
  private double[] feasible(double[] hints, RandomGenerator random) {
    double[] none = new double[hints.length];
    Arrays.fill(none, Double.NaN);
    double[] gradient = new double[hints.length];
    for (int attempt = 0; attempt < GUESSES; attempt++) {
      double scatter = attempt < 2 ? 0 : 0.5 + 3.0 * attempt / GUESSES;
      double[] point = guesses.guess(attempt % 2 == 0 ? hints : none, scatter, true, random);
      if (Double.isFinite(density().gradient(point, gradient)) && Vectors.isFinite(gradient)) {
        return point;
      }
    }
    throw new InputException(
        "found no values at which the model is possible; at the first guess, "
            + ImpossibleTerms.at(structure.graph(), guesses.guess(hints, 0, false, random))
            + ". Check that the priors and the data allow each other");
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
        if (!(reached > height + CLEAR_DIFFERENCE)) {
          position[i] = kept;
          break;
        }
        height = reached;
      }
    }
    return position;
  }

  /** A random position about a mode, as far out as the posterior's own draws would be. */
  private static double[] scatter(Mode mode, RandomGenerator random) {
    double[] round = new double[mode.centre().length];
    Arrays.setAll(round, i -> random.nextGaussian());
    double floor = mode.posterior().logDensity(mode.centre()) - round.length - CLEAR_DIFFERENCE;
    for (double share = 1; share > 1e-6; share /= 2) {
      double[] position = mode.position(round);
      if (mode.posterior().logDensity(position) > floor) {
        return position;
      }
      Arrays.setAll(round, i -> round[i] / 2);
    }
    return mode.centre();
  }
}
