package org.otolith.diagnostics.internal.numerics;

import java.util.Arrays;

/**
 * Leave-one-out prediction by Pareto-smoothed importance sampling, and WAIC (Vehtari, Gelman and
 * Gabry 2017), as R's loo computes them from independent draws. For one thread.
 */
public final class Psis {

  /** The largest Pareto k at which importance sampling still works. */
  public static final double RELIABLE_K = 0.7;

  private static final int LEAST_TAIL = 5;
  private static final double LARGEST_SAFE_RANGE = 600;

  private final int draws;
  private final int tail;
  private final double[] ratios;
  private final double[] logShares;

  /**
   * What the draws say of one observation.
   *
   * @param lppd the log of its mean density
   * @param elpdLoo the same, had it been left out of the fit
   * @param paretoK the shape of the importance ratios' tail; above 0.7 elpdLoo is unreliable
   * @param pWaic the variance of its log density
   */
  public record Point(double lppd, double elpdLoo, double paretoK, double pWaic) {

    /** Whether the tail is light enough for elpdLoo to be trusted. */
    public boolean isReliable() {
      return paretoK <= RELIABLE_K;
    }
  }

  /** Prepares for observations that each have so many draws. */
  public Psis(int draws) {
    this.draws = draws;
    tail = (int) Math.ceil(Math.min(0.2 * draws, 3 * Math.sqrt(draws)));
    ratios = new double[draws];
    logShares = new double[tail];
    Arrays.setAll(logShares, i -> Math.log1p(-(i + 0.5) / tail));
  }

  /** From an observation's log density at each draw. */
  public Point of(double[] logDensity) {
    double least = Double.POSITIVE_INFINITY;
    double most = Double.NEGATIVE_INFINITY;
    for (double value : logDensity) {
      least = value < least ? value : least;
      most = value > most ? value : most;
    }
    double variance = SampleStatistics.variance(logDensity);
    if (most - least < 1e-12) {
      return new Point(most, most, 0, variance);
    }
    double floor = Math.exp(least - most);
    boolean safe = most - least < LARGEST_SAFE_RANGE;
    double density = 0;
    for (int s = 0; s < draws; s++) {
      ratios[s] = Math.max(Double.MIN_NORMAL, Math.exp(least - logDensity[s]));
      density += safe ? floor / ratios[s] : Math.exp(logDensity[s] - most);
    }
    return smoothed(most + Math.log(density / draws), least, variance);
  }

  private Point smoothed(double lppd, double least, double variance) {
    int first = draws - tail;
    double k = Double.POSITIVE_INFINITY;
    double weights = 0;
    double weightedDensity = 0;
    if (tail >= LEAST_TAIL) {
      SampleStatistics.select(ratios, first - 1);
      Arrays.sort(ratios, first, draws);
      double cutoff = ratios[first - 1];
      double[] excess = new double[tail];
      for (int i = 0; i < tail; i++) {
        excess[i] = ratios[first + i] - cutoff;
      }
      GeneralisedPareto fit = GeneralisedPareto.fit(excess);
      k = fit.k();
      for (int i = 0; i < tail && Double.isFinite(k); i++) {
        double weight = Math.min(1, cutoff + fit.exceeded(logShares[i]));
        weights += weight;
        weightedDensity += weight / ratios[first + i];
      }
    }
    int unsmoothed = Double.isFinite(k) ? first : draws;
    for (int s = 0; s < unsmoothed; s++) {
      weights += ratios[s];
    }
    return new Point(lppd, least + Math.log((weightedDensity + unsmoothed) / weights), k, variance);
  }
}
