package org.otolith.core.stats;

import java.util.Arrays;
import org.otolith.core.internal.stats.RadixOrder;
import org.otolith.core.internal.stats.SplitIndicator;
import org.otolith.core.internal.stats.SplitRanks;
import org.otolith.core.internal.stats.SplitSeries;
import org.otolith.numerics.dense.Sums;

/**
 * Summarises the draws of one variable after another, reusing its tables and work space. Each
 * thread needs its own.
 *
 * <p>The diagnostics are the rank-normalised ones of R's {@code posterior} package. They differ
 * from it in two cases: a variable is constant when its range is negligible beside its size,
 * whatever its units, and where folding leaves a constant, R-hat is that of the ranks alone.
 */
public final class Summariser {
  private static final double ROUNDING = 1e-13;
  private static final int FEWEST_DRAWS = 4;
  private static final double NAN = Double.NaN;

  private final int chains;
  private final int length;
  private final double[] standardised;
  private final RadixOrder order;
  private final SplitRanks ranks;
  private final SplitSeries series;
  private final SplitIndicator indicator;

  /** Prepares for variables that each have so many chains of so many draws. */
  public Summariser(int chains, int drawsPerChain) {
    this.chains = chains;
    length = drawsPerChain;
    standardised = new double[chains * length];
    order = new RadixOrder(chains * length);
    ranks = new SplitRanks(chains, length);
    series = new SplitSeries(2 * chains, length / 2);
    indicator = new SplitIndicator(2 * chains, length / 2);
  }

  /** Summarises one variable, given as one array for each chain, all of one length. */
  public static DrawSummary of(double[]... chains) {
    double[] pooled = Arrays.stream(chains).flatMapToDouble(Arrays::stream).toArray();
    return new Summariser(chains.length, chains[0].length).summarise(pooled);
  }

  /** Summarises the draws of all chains, given one chain after another. */
  public DrawSummary summarise(double[] draws) {
    if (draws.length != chains * length) {
      throw new IllegalArgumentException(draws.length + " draws, not " + chains * length);
    }
    if (draws.length == 0 || !order.sort(draws)) {
      return new DrawSummary(NAN, NAN, NAN, NAN, NAN, NAN, NAN, NAN, NAN);
    }
    double[] sorted = order.values();
    double least = sorted[0];
    double most = sorted[sorted.length - 1];
    double median = Quantiles.ofSorted(sorted, 0.5);
    double range = most - least;
    if (least == most || Double.isFinite(range) && range <= ROUNDING * Math.abs(median)) {
      double sd = draws.length > 1 ? 0 : NAN;
      return new DrawSummary(median, sd, median, median, median, NAN, NAN, NAN, NAN);
    }
    return summariseVarying(draws, median, range);
  }

  private DrawSummary summariseVarying(double[] draws, double median, double range) {
    double mean = Sums.of(draws, 0, draws.length) / draws.length;
    standardise(draws, mean, 1 / range);
    double sd = range * Math.sqrt(Sums.dot(standardised, standardised) / (draws.length - 1));
    double q5 = Quantiles.ofSorted(order.values(), 0.05);
    double q95 = Quantiles.ofSorted(order.values(), 0.95);
    if (length < FEWEST_DRAWS) {
      return new DrawSummary(mean, sd, q5, median, q95, NAN, NAN, NAN, NAN);
    }
    series.split(standardised, length);
    double mcse = sd / Math.sqrt(series.effectiveSize());
    ranks.take(order);
    ranks.normalScores(series);
    double bulkRhat = series.rhat();
    double essBulk = series.effectiveSize();
    ranks.foldedNormalScores(median, series);
    double foldedRhat = series.rhat();
    double rhat = foldedRhat > bulkRhat ? foldedRhat : bulkRhat;
    double essTail = Math.min(quantileEss(q5), quantileEss(q95));
    return new DrawSummary(mean, sd, q5, median, q95, mcse, rhat, essBulk, essTail);
  }

  private double quantileEss(double quantile) {
    return ranks.markOneSide(quantile, indicator) ? indicator.effectiveSize() : NAN;
  }

  /** Shifts and scales the draws, so that their squares neither overflow nor vanish. */
  private void standardise(double[] draws, double mean, double scale) {
    for (int i = 0; i < draws.length; i++) {
      standardised[i] = (draws[i] - mean) * scale;
    }
  }
}
