package org.otolith.likelihood;

import static org.otolith.likelihood.NaturalLikelihood.isOneSided;
import static org.otolith.likelihood.NaturalLikelihood.lower;
import static org.otolith.likelihood.NaturalLikelihood.upper;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.otolith.gaussian.internal.RowScale;
import org.otolith.graph.Evaluator;
import org.otolith.graph.Graph;
import org.otolith.graph.Rng;
import org.otolith.graph.Variable;
import org.otolith.graph.internal.start.InitialGuesses;
import org.otolith.marginal.StateIntegral;
import org.otolith.marginal.laplace.FoldException;
import org.otolith.marginal.laplace.LaplaceMarginalisation;
import org.otolith.numerics.optimise.QuasiNewton;

/** Finds a point of a block at which the likelihood is defined, and sizes are about right. */
final class FirstStart {
  /** A parameter with one bound and no hint is tried at powers of 10 up to this, either way. */
  private static final int DECADES = 30;

  /** The guesses from the priors that are compared where that is cheap, and the most ever tried. */
  private static final int GUESSES = 12;

  private static final int MOST_GUESSES = 200;

  /** A rough search is taken up again with new scales until it gains less than this. */
  private static final double SETTLED = 3;

  private static final int MOST_ROUNDS = 5;
  private static final double ROUGH = 0.01;

  /**
   * A standard deviation is of its natural size where tripling it costs this much. That is more
   * than it ever costs on a spike of the likelihood, so a start is not left on one.
   */
  private static final double FELT = 3;

  /**
   * One that has a hint is of its natural size from this share of that on, which is cheaper to see.
   */
  private static final double SHARE_OF_HINT = 0.2;

  /**
   * A rough search shrinks one at most to this share, beyond which rounding may be what it gains.
   */
  private static final double DEEPEST_FALL = 1e-3;

  /** A start keeps this share of the range between itself and a bound, so that it can move. */
  private static final double CLEARANCE = 1e-3;

  private final Graph graph;
  private final StateIntegral integral;
  private final SpreadParameters spreads;
  private final List<Variable> parameters;
  private final Evaluator likelihood;
  private final BooleanSupplier cancelled;

  FirstStart(
      StateIntegral integral,
      SpreadParameters spreads,
      LikelihoodBlock block,
      BooleanSupplier cancelled) {
    this.integral = integral;
    this.spreads = spreads;
    this.cancelled = cancelled;
    graph = integral.marginal();
    parameters = block.parameters();
    likelihood = Evaluator.of(graph, block.logLikelihood());
  }

  /** Starts from the estimates of an earlier fit, with NaN for those that it lacked. */
  Optional<NaturalLikelihood> near(double[] earlier) {
    double[] point = plainGuess(1);
    parameters.stream()
        .filter(p -> Double.isFinite(earlier[p.index()]))
        .forEach(p -> point[p.index()] = earlier[p.index()]);
    return Optional.of(at(point))
        .filter(found -> Double.isFinite(found.value))
        .map(this::offBounds);
  }

  /**
   * Starts from the model's hints, or else from rough searches.
   *
   * @param searches how many guesses to search from
   */
  NaturalLikelihood find(int searches) {
    boolean hinted = parameters.stream().allMatch(this::hasHint);
    boolean filtered = !(integral instanceof LaplaceMarginalisation);
    NaturalLikelihood plain = at(filtered ? bestDecade() : plainGuess(1));
    if (hinted && (filtered || Double.isFinite(plain.value))) {
      return plain;
    }
    List<NaturalLikelihood> guesses = new ArrayList<>(List.of(plain));
    guesses.addAll(fromPriors(hinted, searches > 1 ? GUESSES : 1));
    return guesses.stream()
        .filter(guess -> Double.isFinite(guess.value))
        .sorted(Comparator.comparingDouble(guess -> -guess.value))
        .limit(searches)
        .map(guess -> searches > 1 ? searchRoughlyUnlessAtFold(guess) : searchRoughly(guess))
        .max(Comparator.comparingDouble(found -> found.value))
        .map(this::offBounds)
        .orElse(plain);
  }

  private NaturalLikelihood at(double[] point) {
    if (cancelled.getAsBoolean()) {
      throw new CancellationException();
    }
    return new NaturalLikelihood(
        parameters,
        likelihood,
        near ->
            integral instanceof LaplaceMarginalisation laplace
                ? laplace.standInAt(near)
                : Optional.empty(),
        point);
  }

  /** The same, with no memory of the states at other parameters. */
  private NaturalLikelihood afresh(double[] point) {
    if (integral instanceof LaplaceMarginalisation laplace) {
      laplace.forgetModes();
    }
    return at(point);
  }

  private List<NaturalLikelihood> fromPriors(boolean hintsFailed, int wanted) {
    InitialGuesses guesses = new InitialGuesses(graph, new BitSet());
    double[] hints = guesses.hints();
    double[] none = new double[hints.length];
    Arrays.fill(none, Double.NaN);
    RandomGenerator random = Rng.of(0);
    List<NaturalLikelihood> found = new ArrayList<>();
    for (int tries = 0; tries < MOST_GUESSES && (found.isEmpty() || tries < wanted); tries++) {
      double scatter = tries == 0 ? 0 : 1 + 3.0 * tries / MOST_GUESSES;
      boolean keepHints = !hintsFailed && (tries < GUESSES || tries % 2 == 0);
      NaturalLikelihood guess =
          afresh(guesses.guess(keepHints ? hints : none, scatter, true, random));
      if (Double.isFinite(guess.value)) {
        found.add(guess);
      }
    }
    return found;
  }

  /**
   * A wild guess may lead into a fold far from any estimate, which must not end the other tries.
   */
  private NaturalLikelihood searchRoughlyUnlessAtFold(NaturalLikelihood from) {
    try {
      return searchRoughly(from);
    } catch (FoldException fold) {
      return from;
    }
  }

  private NaturalLikelihood searchRoughly(NaturalLikelihood from) {
    NaturalLikelihood reached = afresh(from.point);
    for (int round = 0; round < MOST_ROUNDS && Double.isFinite(reached.value); round++) {
      NegativeLogLikelihood function = ParameterScaling.rough(reached, spreads);
      QuasiNewton descent =
          new AverageInformation(function, spreads).approach(function::value, function.start());
      descent.minimise(ROUGH, Double.POSITIVE_INFINITY, any -> cancelled.getAsBoolean());
      double[] point = function.point(descent.position());
      for (Variable parameter : parameters) {
        if (spreads.form(parameter) != SpreadParameters.Form.NONE) {
          keepAbove(point, parameter, reached.point[parameter.index()], DEEPEST_FALL);
        }
      }
      double before = reached.value;
      NaturalLikelihood next = at(keptInside(point));
      if (!(next.value > before)) {
        break;
      }
      reached = next;
      if (next.value < before + SETTLED) {
        break;
      }
    }
    return reached;
  }

  /** Widens each standard deviation that is near 0, since a start must give its natural size. */
  private NaturalLikelihood offBounds(NaturalLikelihood from) {
    double[] point = keptInside(from.point.clone());
    List<Variable> sizes = parameters.stream().filter(this::isSize).toList();
    for (Variable parameter : sizes) {
      if (hasHint(parameter)) {
        keepAbove(point, parameter, graph.start(parameter), SHARE_OF_HINT);
      }
    }
    NaturalLikelihood current = at(point);
    for (Variable parameter : sizes) {
      current = hasHint(parameter) ? current : widened(current, parameter);
    }
    return Double.isFinite(current.value) ? current : from;
  }

  /** Keeps a spread in a point at no less than a share of what it is at another value. */
  private void keepAbove(double[] point, Variable parameter, double usual, double share) {
    double least = spreads.widened(parameter, usual, share);
    if ((point[parameter.index()] - least) * (usual - least) < 0) {
      point[parameter.index()] = least;
    }
  }

  private boolean isSize(Variable parameter) {
    return spreads.form(parameter) != SpreadParameters.Form.NONE
        || lower(parameter) == 0 && isOneSided(parameter) && RowScale.rowOf(parameter) == 0;
  }

  private NaturalLikelihood widened(NaturalLikelihood from, Variable parameter) {
    double value = from.point[parameter.index()];
    double height = from.value;
    for (int step = 0; step < DECADES; step++) {
      double wider = spreads.widened(parameter, value, 3);
      double there = wider < upper(parameter) ? from.valueAt(parameter, wider) : Double.NaN;
      if (!(there > height - FELT)) {
        double[] point = from.point.clone();
        point[parameter.index()] = value;
        return step == 0 ? from : at(point);
      }
      value = wider;
      height = there;
    }
    return from;
  }

  private double[] keptInside(double[] point) {
    for (Variable parameter : parameters) {
      double room = CLEARANCE * (upper(parameter) - lower(parameter));
      double value = point[parameter.index()];
      // A small positive value may be just what the data ask for, however wide the range.
      double least = lower(parameter) == 0 && value > 0 ? value : lower(parameter) + room;
      if (Double.isFinite(room)) {
        point[parameter.index()] = Math.min(upper(parameter) - room, Math.max(least, value));
      } else if (!isInside(parameter, value)) {
        point[parameter.index()] = plainGuess(1)[parameter.index()];
      }
    }
    return point;
  }

  /**
   * Takes the hints. The one-sided parameters without one all get the same power of 10: of those
   * that fit about as well as the best, the nearest to where the fit begins to suffer.
   */
  private double[] bestDecade() {
    if (parameters.stream().allMatch(parameter -> hasHint(parameter) || !isOneSided(parameter))) {
      return plainGuess(1);
    }
    double[] values =
        IntStream.rangeClosed(-DECADES, DECADES)
            .mapToDouble(power -> likelihood.value(plainGuess(Math.pow(10, power))))
            .toArray();
    double best = Arrays.stream(values).filter(Double::isFinite).max().orElse(Double.NaN);
    int[] good = IntStream.range(0, values.length).filter(i -> values[i] > best - 1).toArray();
    if (good.length == 0 || good.length == values.length) {
      return plainGuess(1);
    }
    int last = good[good.length - 1];
    return plainGuess(Math.pow(10, (last < values.length - 1 ? last : good[0]) - DECADES));
  }

  private double[] plainGuess(double size) {
    double[] point = new double[graph.size()];
    for (Variable parameter : parameters) {
      point[parameter.index()] =
          hasHint(parameter) ? graph.start(parameter) : guess(parameter, size);
    }
    return point;
  }

  private boolean hasHint(Variable parameter) {
    return isInside(parameter, graph.start(parameter));
  }

  private static boolean isInside(Variable parameter, double value) {
    return value > lower(parameter) && value < upper(parameter);
  }

  private static double guess(Variable parameter, double size) {
    double lower = lower(parameter);
    double upper = upper(parameter);
    if (isOneSided(parameter)) {
      return Double.isFinite(lower) ? lower + size : upper - size;
    }
    return Double.isFinite(lower) ? (lower + upper) / 2 : 0;
  }
}
