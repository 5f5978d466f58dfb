package org.otolith.likelihood;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.otolith.likelihood.ParameterTransform.Shape;
import org.otolith.numerics.optimise.DenseBfgs;
import org.otolith.numerics.optimise.LineSearch;
import org.otolith.numerics.optimise.QuasiNewton;

/**
 * Runs descents on a likelihood, and keeps the distinct optima that they reach, best first.
 *
 * <p>The likelihood may also have spikes of infinite height, where enough variances are 0 that some
 * observation is predicted exactly. They are not estimates, and a start that climbs one is dropped.
 */
final class LocalOptima {
  /** A local optimum, and how it has been reached. */
  static final class Entry {
    final QuasiNewton descent;
    int hits;
    int switches;
    boolean explored;

    Entry(QuasiNewton descent) {
      this.descent = descent;
    }

    double value() {
      return descent.value();
    }
  }

  /** The tolerance of a descent with some parameters held, which only has to find the valley. */
  static final double ROUGH = 1e-2;

  /** An optimum within this much log-likelihood of the best may lie next to a better one. */
  static final double CLOSE = 3;

  /** Log-likelihoods this close count as the same optimum. */
  private static final double SAME = 0.005;

  /** The tolerances that tell optima apart, and that make the best one exact. */
  private static final double COARSE = 1e-4;

  private static final double FINE = 1e-9;

  /**
   * No estimate is so narrow that this move, in units of its start, costs half a log-likelihood.
   */
  private static final double SPIKE_WIDTH = 3e-4;

  /** A true optimum may be that narrow where the start was poor, but not this narrow. */
  private static final double SURE_SPIKE_WIDTH = 1e-7;

  private final NegativeLogLikelihood likelihood;
  private final SpreadParameters spreads;
  private final SquareFactors squared;
  private final BooleanSupplier cancelled;
  private final List<Entry> entries = new ArrayList<>();
  private int spikes;

  LocalOptima(
      NegativeLogLikelihood likelihood,
      SpreadParameters spreads,
      SquareFactors squared,
      BooleanSupplier cancelled) {
    this.likelihood = likelihood;
    this.spreads = spreads;
    this.squared = squared;
    this.cancelled = cancelled;
  }

  List<Entry> entries() {
    return entries;
  }

  /** How many descents climbed a spike. */
  int spikes() {
    return spikes;
  }

  double bestValue() {
    return entries.isEmpty() ? Double.POSITIVE_INFINITY : entries.get(0).value();
  }

  QuasiNewton begin(double[] from, int... held) {
    return new AverageInformation(likelihood, spreads).approach(this::value, from, held);
  }

  QuasiNewton begin(DenseBfgs curvature, double[] from, int... held) {
    return new QuasiNewton(this::value, curvature, LineSearch.WOLFE, from, held);
  }

  private double value(double[] position, double[] slopes) {
    if (cancelled.getAsBoolean()) {
      throw new CancellationException();
    }
    return squared.value(position, slopes);
  }

  /** Ends a descent, as exactly as its value deserves, and records where it came to. */
  Optional<Entry> finish(QuasiNewton descent) {
    boolean regular = descent.minimise(this::toleranceAt, bestValue() + CLOSE, this::isOnSpike);
    if (regular && descent.value() < bestValue() - SAME) {
      regular = descent.minimise(FINE, Double.POSITIVE_INFINITY, this::isOnSpike);
      if (regular && !entries.isEmpty() && runsAway(descent)) {
        return Optional.empty();
      }
    }
    spikes += regular ? 0 : 1;
    if (!regular || !Double.isFinite(descent.value())) {
      return Optional.empty();
    }
    for (Entry entry : entries) {
      if (Math.abs(entry.value() - descent.value()) <= SAME) {
        return Optional.of(entry);
      }
    }
    Entry entry = new Entry(descent);
    entries.add(entry);
    entries.sort(Comparator.comparingDouble(Entry::value));
    return Optional.of(entry);
  }

  /**
   * Whether a descent is on its way to infinity. An explosive process without noise can pass
   * through the last observation alone, and gains a little by it without ever reaching an optimum.
   */
  private boolean runsAway(QuasiNewton descent) {
    if (!isSharp(descent, SPIKE_WIDTH)) {
      return false;
    }
    ObservedInformation there =
        new ObservedInformation(likelihood, squared.fold(descent.position()));
    return !there.ridges().isEmpty()
        || !(there.shortfall() < MaximumNotes.CONVERGED)
        || !Double.isFinite(there.largestGradient());
  }

  /** Descends to the end, whatever lies there, and says whether that is surely a spike. */
  boolean endsOnSpike(QuasiNewton descent) {
    descent.minimise(FINE, Double.POSITIVE_INFINITY, at -> false);
    return hasExactObservation(descent) && isSharp(descent, SURE_SPIKE_WIDTH);
  }

  /** A descent that slows down at the very value of a known optimum has only found it again. */
  private double toleranceAt(double value) {
    for (Entry entry : entries) {
      if (value > entry.value() - SAME / 5 && value < entry.value() + SAME) {
        return 4 * SAME;
      }
    }
    return COARSE;
  }

  boolean isOnSpike(QuasiNewton descent) {
    return hasExactObservation(descent) && isSharp(descent, SPIKE_WIDTH);
  }

  /** While every observation has some error, the likelihood has a ceiling and no spike. */
  private boolean hasExactObservation(QuasiNewton descent) {
    double[] position = descent.position();
    return spreads.hasExactObservations()
        || IntStream.range(0, likelihood.size())
            .anyMatch(
                i ->
                    spreads.isObservationError(likelihood.parameter(i))
                        && Math.abs(offset(position, i)) < ObservedInformation.NEAR);
  }

  private double offset(double[] position, int i) {
    return position[i] - likelihood.coordinate(i).nearestBound(position[i]);
  }

  /** Whether moving the parameters that are near a bound by so little costs much. */
  private boolean isSharp(QuasiNewton descent, double nudge) {
    double[] position = squared.fold(descent.position());
    boolean moved = false;
    for (int i = 0; i < position.length; i++) {
      ParameterTransform transform = likelihood.coordinate(i);
      double offset = offset(position, i);
      if (Math.abs(offset) < ObservedInformation.NEAR) {
        position[i] +=
            Math.copySign(transform.shape() == Shape.SINE ? Math.sqrt(nudge) : nudge, offset);
        moved = true;
      }
    }
    double rise = moved ? likelihood.value(position) - descent.value() : 0;
    return rise > 0.5 && Double.isFinite(rise);
  }
}
