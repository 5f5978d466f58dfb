package org.otolith.core.stats;

/**
 * What the draws of one variable say. A diagnostic that is undefined, as for a constant, is NaN.
 *
 * @param mean the mean of all draws
 * @param sd their standard deviation
 * @param q5 the 5% quantile
 * @param q50 the median
 * @param q95 the 95% quantile
 * @param mcseMean the Monte Carlo standard error of the mean
 * @param rhat the larger of the rank-normalised and the folded split R-hat
 * @param essBulk the effective sample size of the rank-normalised draws
 * @param essTail the lesser effective sample size of the 5% and 95% quantiles
 */
public record DrawSummary(
    double mean,
    double sd,
    double q5,
    double q50,
    double q95,
    double mcseMean,
    double rhat,
    double essBulk,
    double essTail) {

  /** Whether every draw has the same value, up to rounding. */
  public boolean isConstant() {
    return sd == 0;
  }
}
