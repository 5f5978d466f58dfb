package org.otolith.likelihood;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.otolith.graph.Rng;
import org.otolith.graph.Variable;
import org.otolith.likelihood.ParameterTransform.Shape;
import org.otolith.numerics.optimise.DenseBfgs;
import org.otolith.numerics.optimise.LineSearch;
import org.otolith.numerics.optimise.QuasiNewton;

/**
 * Looks for the highest maximum of one part of a likelihood.
 *
 * <p>The local optima of these likelihoods differ mostly in which variances are 0: a series'
 * wiggles can be put down to its process or to its observations. So after some scattered starts,
 * the best few optima are started from again with each standard deviation in turn switched off or
 * on.
 *
 * <p>The likelihood may also have spikes of infinite height, where enough variances are 0 that some
 * observation is predicted exactly. They are not estimates, and a start that climbs one is dropped.
 */
final class MultiStart {
  /**
   * The best point found.
   *
   * @param position where it is on the likelihood
   * @param value minus its log-likelihood; infinite if no start had a likelihood
   * @param starts the scattered starts, and the switched ones that began at another optimum
   * @param hits how many of these reached it
   * @param spikes how many starts climbed a spike
   */
  record Outcome(double[] position, double value, int starts, int hits, int spikes) {}

  /** Log-likelihoods this close count as the same optimum. */
  private static final double SAME = 0.005;

  private static final double ROUGH = 1e-2;
  private static final double COARSE = 1e-4;
  private static final double FINE = 1e-9;

  /** A standard deviation below this share of its start counts as switched off. */
  private static final double OFF = 0.05;

  /** The first shares of their starts at which the observation errors are held. */
  private static final double[] SMALL = {0.25, 0.03};

  /** Shakes a restart off the saddles that exact zeros would hold it on. */
  private static final double SHAKE = 0.02;

  /** How many optima are started from again, if they are this close to the best. */
  private static final int LEADERS = 3;

  private static final double CLOSE = 3;

  /** A variance that cost this much to switch off is not switched off again. */
  private static final double INDISPENSABLE = 6;

  private final NegativeLogLikelihood likelihood;
  private final SquareFactors squared;
  private final double[] first;
  private final Predicate<Variable> isObservationError;
  private final BooleanSupplier cancelled;

  /** The same for every fit: an estimate that changed with the seed could not be published. */
  private final RandomGenerator random = Rng.of(0);

  private final List<LocalOptimum> optima = new ArrayList<>();
  private final BitSet indispensable = new BitSet();
  private int spikes;

  /** A local optimum, and how it has been reached. */
  private static final class LocalOptimum {
    final QuasiNewton descent;
    int hits;
    int switches;
    boolean explored;

    LocalOptimum(QuasiNewton descent) {
      this.descent = descent;
    }

    double value() {
      return descent.value();
    }
  }

  /**
   * Prepares a search.
   *
   * @param start a point of the marginal graph
   * @param isObservationError whether a parameter sets the spread of some observation
   */
  MultiStart(
      NegativeLogLikelihood likelihood,
      double[] start,
      Predicate<Variable> isObservationError,
      BooleanSupplier cancelled) {
    this.likelihood = likelihood;
    this.isObservationError = isObservationError;
    this.cancelled = cancelled;
    squared = new SquareFactors(likelihood);
    first = new double[squared.size()];
    for (int i = 0; i < likelihood.size(); i++) {
      first[i] = likelihood.coordinate(i).position(start[likelihood.parameter(i).index()]);
    }
  }

  /** Scatters at least the fewest starts, and up to the most while a quarter of them disagree. */
  Outcome run(int fewest, int most) {
    int scattered = 0;
    while (scattered < fewest
        || scattered < most && !optima.isEmpty() && optima.get(0).hits < 0.75 * scattered) {
      QuasiNewton descent =
          scattered % 2 == 1
              ? withSmallErrors(scattered / 2)
              : begin(scattered == 0 ? first : scatter());
      finish(descent).ifPresent(optimum -> optimum.hits++);
      scattered++;
    }
    if (optima.isEmpty()) {
      // What looked like a spike may be a true optimum, far narrower than the hints suggested.
      QuasiNewton descent = begin(first);
      descent.minimise(FINE, Double.POSITIVE_INFINITY, at -> false);
      int climbed = isSharp(descent, 1e-7) ? scattered : 0;
      return new Outcome(
          squared.fold(descent.position()),
          descent.value(),
          scattered,
          climbed > 0 ? 0 : 1,
          climbed);
    }
    for (Optional<LocalOptimum> next = unexplored(); next.isPresent(); next = unexplored()) {
      explore(next.get());
    }
    LocalOptimum best = optima.get(0);
    int starts =
        scattered
            + optima.stream()
                .filter(other -> other != best)
                .mapToInt(other -> other.switches)
                .sum();
    return new Outcome(
        squared.fold(best.descent.position()), best.value(), starts, best.hits, spikes);
  }

  private double bestValue() {
    return optima.isEmpty() ? Double.POSITIVE_INFINITY : optima.get(0).value();
  }

  private Optional<LocalOptimum> unexplored() {
    return optima.stream()
        .limit(LEADERS)
        .filter(optimum -> !optimum.explored && optimum.value() < bestValue() + CLOSE)
        .findFirst();
  }

  private QuasiNewton begin(double[] from, int... held) {
    return begin(new DenseBfgs(from.length), from, held);
  }

  private QuasiNewton begin(DenseBfgs curvature, double[] from, int... held) {
    if (cancelled.getAsBoolean()) {
      throw new CancellationException();
    }
    return new QuasiNewton(squared::value, curvature, LineSearch.WOLFE, from, held);
  }

  /** Ends a descent, as exactly as its value deserves, and records where it came to. */
  private Optional<LocalOptimum> finish(QuasiNewton descent) {
    boolean regular = descent.minimise(this::toleranceAt, bestValue() + CLOSE, this::isOnSpike);
    if (regular && descent.value() < bestValue() - SAME) {
      regular = descent.minimise(FINE, Double.POSITIVE_INFINITY, this::isOnSpike);
    }
    spikes += regular ? 0 : 1;
    if (!regular || !Double.isFinite(descent.value())) {
      return Optional.empty();
    }
    for (LocalOptimum optimum : optima) {
      if (Math.abs(optimum.value() - descent.value()) <= SAME) {
        return Optional.of(optimum);
      }
    }
    LocalOptimum optimum = new LocalOptimum(descent);
    optima.add(optimum);
    optima.sort(Comparator.comparingDouble(LocalOptimum::value));
    return Optional.of(optimum);
  }

  /** A descent that slows down at the very value of a known optimum has only found it again. */
  private double toleranceAt(double value) {
    for (LocalOptimum optimum : optima) {
      if (value > optimum.value() - SAME / 5 && value < optimum.value() + SAME) {
        return 4 * SAME;
      }
    }
    return COARSE;
  }

  private boolean isOnSpike(QuasiNewton descent) {
    return isSharp(descent, 3e-4);
  }

  /** Whether moving the bounded parameters by so little costs much. */
  private boolean isSharp(QuasiNewton descent, double nudge) {
    double[] position = squared.fold(descent.position());
    for (int i = 0; i < position.length; i++) {
      position[i] +=
          likelihood.coordinate(i).shape() == Shape.FREE ? 0 : Math.copySign(nudge, position[i]);
    }
    double rise = likelihood.value(position) - descent.value();
    return rise > 0.5 && Double.isFinite(rise);
  }

  /** Holding the observation errors small for a while finds optima that other starts seldom do. */
  private QuasiNewton withSmallErrors(int round) {
    double[] position = scatter();
    int[] errors =
        IntStream.range(0, likelihood.size())
            .filter(
                i ->
                    likelihood.coordinate(i).shape() == Shape.SIGNED
                        && isObservationError.test(likelihood.parameter(i)))
            .toArray();
    IntStream.of(errors)
        .forEach(
            i ->
                position[i] =
                    round < SMALL.length
                        ? SMALL[round]
                        : 2 * OFF * Math.exp(random.nextGaussian()));
    QuasiNewton descent = begin(position, errors);
    descent.minimise(10 * ROUGH, Double.POSITIVE_INFINITY, this::isOnSpike);
    descent.release();
    return descent;
  }

  private double[] scatter() {
    double[] position = first.clone();
    for (int i = 0; i < position.length; i++) {
      Shape shape = i < likelihood.size() ? likelihood.coordinate(i).shape() : Shape.FREE;
      double noise = random.nextGaussian();

      position[i] =
          switch (shape) {
            case SIGNED -> position[i] * Math.exp(0.7 * noise);
            case SQUARED -> position[i] * Math.exp(0.4 * noise);
            case SINE -> position[i] + 0.4 * noise;
            case FREE, ROW_SCALE -> position[i] + 0.2 * noise;
          };
    }
    return position;
  }

  private void explore(LocalOptimum from) {
    from.explored = true;
    for (int i = 0; i < likelihood.size(); i++) {
      if (likelihood.coordinate(i).isOneSided()) {
        switchOver(from, i).filter(reached -> reached != from).ifPresent(reached -> reached.hits++);
      }
    }
  }

  /** Holds a variance off or on while the rest adapt to it, and then lets it go. */
  private Optional<LocalOptimum> switchOver(LocalOptimum from, int coordinate) {
    double[] position = from.descent.position();
    boolean wasOn = Math.abs(position[coordinate]) > OFF;
    if (wasOn && indispensable.get(coordinate)) {
      return Optional.empty();
    }
    from.switches++;
    for (int i = 0; i < position.length; i++) {
      position[i] += SHAKE * random.nextGaussian();
    }
    position[coordinate] = wasOn ? OFF / 2 : first[coordinate];
    QuasiNewton descent =
        begin(((DenseBfgs) from.descent.curvature()).given(coordinate), position, coordinate);
    descent.minimise(ROUGH, from.value(), this::isOnSpike);
    if (wasOn && !(descent.value() < from.value() + INDISPENSABLE)) {
      indispensable.set(coordinate);
    }
    if (wasOn && !(descent.value() < bestValue() + CLOSE)) {
      return Optional.empty();
    }
    descent.release();
    return finish(descent);
  }
}
