package org.otolith.sampler.nuts.internal.start;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.otolith.graph.Distribution;
import org.otolith.graph.Variable;
import org.otolith.graph.internal.Special;
import org.otolith.graph.internal.VariableNames;
import org.otolith.graph.internal.start.InitialGuesses;
import org.otolith.sampler.nuts.internal.modes.Mode;
import org.otolith.sampler.nuts.internal.space.GraphStructure;
import org.otolith.sampler.nuts.internal.space.Posterior;

/** The places from which a search climbs. All have the spreads of one mode, so heights compare. */
final class SearchStarts {
  /** The kinds of start. */
  private enum Kind {
    /** Parameters about the middles of their priors, and states where those lead. */
    MIDDLE,
    /** Parameters from their priors, and states as at the best peak. */
    PRIOR_WITH_KNOWN_STATES,
    /** Parameters from their priors, and states where those lead. */
    PRIOR,
    /** A known peak with some of its parameters changed. */
    HOP
  }

  /** The order in which they take turns. Under vague priors only hops land near the data. */
  private static final List<Kind> TURNS =
      List.of(Kind.HOP, Kind.PRIOR_WITH_KNOWN_STATES, Kind.PRIOR, Kind.MIDDLE, Kind.HOP);

  /** Where prior and data conflict, a mode lies in the prior's tail. So some draws go this far. */
  private static final double TAIL_STRETCH = 3;

  private static final double FARTHEST_DEVIATE = 6;

  /** Vague priors for positive values put half their mass below this, where nothing fits. */
  private static final double VANISHING = 1e-30;

  /** A scan leaves out this share of a prior at each end. */
  private static final double UNSCANNED = 0.0005;

  /** So many of a scan's highest tops become starts. */
  private static final int TOPS = 6;

  /** A start without a density is drawn again so often. */
  private static final int TRIES = 10;

  private final GraphStructure structure;
  private final InitialGuesses guesses;
  private final Posterior posterior;
  private final double[] home;
  private final RandomGenerator random;
  private final List<Variable> parameters;
  private int made;

  SearchStarts(
      GraphStructure structure, InitialGuesses guesses, Mode base, RandomGenerator random) {
    this.structure = structure;
    this.guesses = guesses;
    this.random = random;
    posterior = base.posterior();
    home = base.point();
    parameters =
        structure.graph().variables().stream()
            .filter(variable -> variable.distribution().isConstant())
            .filter(variable -> !structure.spreads().get(variable.index()))
            .toList();
  }

  /** The position of a point, with gaps filled and the spreads replaced. */
  double[] at(double[] values) {
    return guess(values, 0);
  }

  /** Up to so many more starts, given the peaks so far with the highest first. */
  List<double[]> next(int count, List<Peak> peaks) {
    List<double[]> starts = new ArrayList<>();
    for (int k = 0; k < count && !parameters.isEmpty(); k++) {
      Kind kind = TURNS.get(made++ % TURNS.size());
      Stream.generate(() -> draw(kind, peaks))
          .limit(TRIES)
          .filter(start -> Double.isFinite(posterior.logDensity(start)))
          .findFirst()
          .ifPresent(starts::add);
    }
    return starts;
  }

  /**
   * The tops met as each parameter in turn runs through its prior, with all else as at a peak. This
   * finds a narrow mode, such as that of a period, far sooner than climbs would.
   */
  List<double[]> scan(Peak peak, int places) {
    double[] lowest = posterior.position(priorQuantiles(UNSCANNED));
    double[] highest = posterior.position(priorQuantiles(1 - UNSCANNED));
    List<double[]> starts = new ArrayList<>();
    for (Variable parameter : parameters) {
      int i = parameter.index();
      if (highest[i] > lowest[i]) {
        starts.addAll(tops(peak, i, lowest[i], highest[i], places / parameters.size()));
      }
    }
    return starts;
  }

  private List<double[]> tops(Peak peak, int coordinate, double from, double to, int places) {
    double shift = random.nextDouble();
    IntFunction<double[]> place =
        k -> {
          double[] position = peak.position().clone();
          position[coordinate] = from + (to - from) * (k + shift) / places;
          return position;
        };
    double[] heights =
        IntStream.range(0, places).mapToObj(place).mapToDouble(posterior::logDensity).toArray();
    return IntStream.range(1, places - 1)
        .filter(k -> heights[k] > heights[k - 1] && heights[k] >= heights[k + 1])
        .boxed()
        .sorted(Comparator.comparingDouble(k -> -heights[k]))
        .limit(TOPS)
        .map(place::apply)
        .toList();
  }

  private double[] draw(Kind kind, List<Peak> peaks) {
    return switch (kind) {
      case MIDDLE -> guess(unknown(), 1);
      case PRIOR -> fromPrior();
      case PRIOR_WITH_KNOWN_STATES -> withParameters(peaks.get(0).position(), fromPrior());
      case HOP -> hop(peaks.get((int) (Math.pow(random.nextDouble(), 2) * peaks.size())));
    };
  }

  private double[] fromPrior() {
    double[] values = unknown();
    double stretch = random.nextInt(3) == 0 ? TAIL_STRETCH : 1;
    parameters.forEach(parameter -> values[parameter.index()] = fromPrior(parameter, stretch));
    return guess(values, TAIL_STRETCH);
  }

  private double fromPrior(Variable parameter, double stretch) {
    boolean bounded = Double.isFinite(parameter.distribution().upper().constant());
    double deviate = (bounded ? 1 : stretch) * random.nextGaussian();
    return quantile(
        parameter, Special.phi(Math.max(-FARTHEST_DEVIATE, Math.min(FARTHEST_DEVIATE, deviate))));
  }

  /** Changes about two parameters, in the ways that lead from one mode to another. */
  private double[] hop(Peak peak) {
    double[] known = posterior.point(peak.position());
    double[] values = known.clone();
    do {
      Variable parameter = parameters.get(random.nextInt(parameters.size()));
      int i = parameter.index();
      int twin = twinOf(parameter);
      switch (random.nextInt(twin == i ? 3 : 5)) {
        case 0 -> values[i] = fromPrior(parameter, 1);
        case 1 -> values[i] = -known[i];
        case 2 -> values[i] = known[i] * Math.exp(random.nextDouble() * random.nextGaussian());
        case 3 -> values[i] = known[twin] * (1 + 0.01 * random.nextGaussian());
        default -> {
          values[i] = known[twin];
          values[twin] = known[i];
        }
      }
    } while (random.nextBoolean());
    return withParameters(peak.position(), guess(values, 1));
  }

  /**
   * Another element of the same array, such as the mean of another part of a mixture; or itself.
   */
  private int twinOf(Variable parameter) {
    String array = VariableNames.arrayOf(parameter);
    List<Variable> elements =
        parameters.stream()
            .filter(other -> other != parameter && VariableNames.arrayOf(other).equals(array))
            .toList();
    return (elements.isEmpty() ? parameter : elements.get(random.nextInt(elements.size()))).index();
  }

  private double[] withParameters(double[] position, double[] source) {
    double[] changed = position.clone();
    parameters.stream().mapToInt(Variable::index).forEach(i -> changed[i] = source[i]);

    return changed;
  }

  private double[] priorQuantiles(double probability) {
    double[] values = home.clone();
    for (Variable parameter : parameters) {
      double quantile = quantile(parameter, probability);
      values[parameter.index()] = Double.isNaN(quantile) ? home[parameter.index()] : quantile;
    }
    return values;
  }

  /** NaN where the prior has no quantile worth starting from. */
  private static double quantile(Variable parameter, double probability) {
    Distribution prior = parameter.distribution();
    double value =
        prior.isFlat() ? Double.NaN : prior.quantile(probability, prior.constantInputs());
    return Math.abs(value) < VANISHING ? Double.NaN : value;
  }

  private double[] guess(double[] values, double scatter) {
    double[] hints = values.clone();
    structure.spreads().stream().forEach(i -> hints[i] = home[i]);
    return posterior.position(guesses.guess(hints, scatter, false, random));
  }

  private double[] unknown() {
    double[] values = new double[home.length];
    Arrays.fill(values, Double.NaN);
    return values;
  }
}
