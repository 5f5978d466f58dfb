package org.otolith.likelihood;

import static org.otolith.likelihood.LocalOptima.CLOSE;
import static org.otolith.likelihood.LocalOptima.ROUGH;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.otolith.graph.Rng;
import org.otolith.likelihood.LocalOptima.Entry;
import org.otolith.likelihood.ParameterTransform.Shape;
import org.otolith.marginal.laplace.FoldException;
import org.otolith.numerics.optimise.DenseBfgs;
import org.otolith.numerics.optimise.QuasiNewton;

/**
 * Looks for the highest maximum of one block of a likelihood.
 *
 * <p>The local optima of these likelihoods differ mostly in which variances are 0: a series'
 * wiggles can be put down to its process or to its observations. So after some scattered starts,
 * the best few optima are started from again with each standard deviation in turn switched off or
 * on.
 */
final class MultiStart {
  /**
   * The best point found.
   *
   * @param position where it is
   * @param value minus its log-likelihood; infinite if no start had a likelihood
   * @param starts the scattered starts, and the others that began at another optimum
   * @param hits how many of these reached it
   * @param spikes how many starts climbed a spike
   */
  record Outcome(double[] position, double value, int starts, int hits, int spikes) {}

  /** A standard deviation below this share of its start counts as switched off. */
  private static final double OFF = 0.05;

  /** Noise of this share of its start stays unseen even where a process multiplies it each year. */
  private static final double NEGLIGIBLE = 1e-6;

  /** The first shares of their starts at which the observation errors are held. */
  private static final double[] SMALL = {0.25, 0.03};

  /** Shakes a restart off the saddles that exact zeros would hold it on. */
  private static final double SHAKE = 0.02;

  /** How many optima are started from again, if they are close to the best. */
  private static final int LEADERS = 3;

  /** A variance that cost this much to switch off is not switched off again. */
  private static final double INDISPENSABLE = 6;

  /** Starts are added while a smaller share than this reach the best optimum. */
  private static final double AGREEMENT = 0.75;

  private final NegativeLogLikelihood likelihood;
  private final SpreadParameters spreads;
  private final SquareFactors squared;
  private final LocalOptima optima;
  private final double[] first;

  /** The same for every fit: an estimate that changed with the seed could not be published. */
  private final RandomGenerator random = Rng.of(0);

  private final BitSet indispensable = new BitSet();
  private int scattered;

  MultiStart(
      NegativeLogLikelihood likelihood, SpreadParameters spreads, BooleanSupplier cancelled) {
    this.likelihood = likelihood;
    this.spreads = spreads;
    squared = new SquareFactors(likelihood);
    optima = new LocalOptima(likelihood, spreads, squared, cancelled);
    first = Arrays.copyOf(likelihood.start(), squared.size());
  }

  /** Searches. Called again with more effort, it goes on from what it has found. */
  Outcome run(SearchEffort effort) {
    while (scattered < effort.fewestStarts() || scattered < effort.mostStarts() && disagree()) {
      unlessAtFold(this::startAgain);
      scattered++;
    }
    if (optima.entries().isEmpty()) {
      // What looked like a spike may be a true optimum, far narrower than the hints suggested.
      QuasiNewton descent = optima.begin(first);
      int climbed = optima.endsOnSpike(descent) ? scattered : 0;
      return new Outcome(
          squared.fold(descent.position()),
          descent.value(),
          scattered,
          climbed > 0 ? 0 : 1,
          climbed);
    }
    if (effort.scans()) {
      unlessAtFold(this::scan);
    }
    for (Optional<Entry> next = unexplored(); next.isPresent(); next = unexplored()) {
      explore(next.get(), effort.switchesOff());
    }
    Entry best = optima.entries().get(0);
    int restarts =
        optima.entries().stream()
            .filter(other -> other != best)
            .mapToInt(other -> other.switches)
            .sum();
    return new Outcome(
        squared.fold(best.descent.position()),
        best.value(),
        scattered + restarts,
        best.hits,
        optima.spikes());
  }

  private void startAgain() {
    QuasiNewton descent =
        scattered % 2 == 1
            ? withSmallErrors(scattered / 2)
            : optima.begin(scattered == 0 ? first : scatter());
    optima.finish(descent).ifPresent(entry -> entry.hits++);
  }

  /**
   * Once there is an optimum, a descent that strays into a fold is dropped, as one on a spike is.
   */
  private void unlessAtFold(Runnable descents) {
    try {
      descents.run();
    } catch (FoldException fold) {
      if (optima.entries().isEmpty()) {
        throw fold;
      }
    }
  }

  private boolean disagree() {
    return !optima.entries().isEmpty() && optima.entries().get(0).hits < AGREEMENT * scattered;
  }

  private Optional<Entry> unexplored() {
    return optima.entries().stream()
        .limit(LEADERS)
        .filter(entry -> !entry.explored && entry.value() < optima.bestValue() + CLOSE)
        .findFirst();
  }

  /** Scans with the noise everywhere, in the observations alone, and in the process alone. */
  private void scan() {
    Entry from = optima.entries().get(0);
    ProfileScan scan =
        new ProfileScan(likelihood, optima, from.descent.position(), i -> !isSwitchable(i));
    for (int[] off : List.of(new int[0], deviations(false), deviations(true))) {
      double[] start = first.clone();
      IntStream.of(off).forEach(i -> start[i] = atShare(i, NEGLIGIBLE));
      for (QuasiNewton descent : scan.valleys(start, off)) {
        from.switches++;
        optima
            .finish(descent)
            .filter(reached -> reached != from)
            .ifPresent(reached -> reached.hits++);
      }
    }
  }

  private boolean isSwitchable(int i) {
    return likelihood.coordinate(i).isOneSided() || isDeviation(i);
  }

  private boolean isDeviation(int i) {
    SpreadParameters.Form form = spreads.form(likelihood.parameter(i));
    return likelihood.coordinate(i).isDeviation()
        || form == SpreadParameters.Form.DEVIATION
        || form == SpreadParameters.Form.VARIANCE;
  }

  /** The standard deviations of the observations, or those of the process. */
  private int[] deviations(boolean ofObservations) {
    return IntStream.range(0, likelihood.size())
        .filter(
            i ->
                isDeviation(i)
                    && spreads.isObservationError(likelihood.parameter(i)) == ofObservations)
        .toArray();
  }

  private double atShare(int i, double share) {
    return likelihood.coordinate(i).towardZero(first[i], share);
  }

  /** Holding the observation errors small for a while finds optima that other starts seldom do. */
  private QuasiNewton withSmallErrors(int round) {
    double[] position = scatter();
    int[] errors = deviations(true);
    for (int i : errors) {
      position[i] =
          atShare(
              i, round < SMALL.length ? SMALL[round] : 2 * OFF * Math.exp(random.nextGaussian()));
    }
    QuasiNewton descent = optima.begin(position, errors);
    descent.minimise(10 * ROUGH, Double.POSITIVE_INFINITY, optima::isOnSpike);
    descent.release();
    return descent;
  }

  /** Spreads stray by about a factor of two, and the rest by a small part of their reach. */
  private double[] scatter() {
    double[] position = first.clone();
    for (int i = 0; i < position.length; i++) {
      Shape shape = i < likelihood.size() ? likelihood.coordinate(i).shape() : Shape.FREE;
      double noise = random.nextGaussian();
      position[i] =
          switch (shape) {
            case SIGNED, CAPPED, PRECISION, LOG_SPREAD -> position[i] * Math.exp(0.7 * noise);
            case SQUARED -> position[i] * Math.exp(0.4 * noise);
            case SINE, EXPONENTIAL -> position[i] + 0.4 * noise;
            case FREE, ROW_SCALE -> position[i] + 0.2 * noise;
          };
    }
    return position;
  }

  private void explore(Entry from, boolean switchesOff) {
    from.explored = true;
    double[] position = from.descent.position();
    for (int i = 0; i < likelihood.size(); i++) {
      boolean on = likelihood.coordinate(i).shareOf(first[i], position[i]) > OFF;
      if (isSwitchable(i) && (!on || switchesOff && !indispensable.get(i))) {
        int coordinate = i;
        unlessAtFold(
            () ->
                switchOver(from, coordinate, on)
                    .filter(reached -> reached != from)
                    .ifPresent(reached -> reached.hits++));
      }
    }
  }

  /** Holds a variance off or on while the rest adapt to it, and then lets it go. */
  private Optional<Entry> switchOver(Entry from, int coordinate, boolean wasOn) {
    double[] position = from.descent.position();
    from.switches++;
    for (int i = 0; i < position.length; i++) {
      position[i] += SHAKE * random.nextGaussian();
    }
    position[coordinate] = wasOn ? atShare(coordinate, OFF / 2) : first[coordinate];
    QuasiNewton descent =
        optima.begin(
            ((DenseBfgs) from.descent.curvature()).given(coordinate), position, coordinate);
    descent.minimise(ROUGH, from.value(), optima::isOnSpike);
    if (wasOn && !(descent.value() < from.value() + INDISPENSABLE)) {
      indispensable.set(coordinate);
    }
    if (wasOn && !(descent.value() < optima.bestValue() + CLOSE)) {
      return Optional.empty();
    }
    descent.release();
    return optima.finish(descent);
  }
}
