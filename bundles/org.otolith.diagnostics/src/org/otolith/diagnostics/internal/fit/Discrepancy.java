package org.otolith.diagnostics.internal.fit;

import org.otolith.diagnostics.internal.numerics.SampleStatistics;

/**
 * A statistic of the data beside its values in replicated data.
 *
 * @param lower the replicates' 2.5% quantile
 * @param upper their 97.5% quantile
 * @param z how many of their standard deviations the data lie from their mean
 * @param beyondAll whether the data lie outside every replicate
 */
record Discrepancy(
    double observed, double lower, double median, double upper, double z, boolean beyondAll) {

  static Discrepancy of(double observed, double[] replicated) {
    double[] values = SampleStatistics.finite(replicated);
    double distance = observed - SampleStatistics.mean(values);
    return new Discrepancy(
        observed,
        SampleStatistics.quantile(values, 0.025),
        SampleStatistics.quantile(values, 0.5),
        SampleStatistics.quantile(values, 0.975),
        distance == 0 ? 0 : distance / SampleStatistics.sd(values),
        observed < SampleStatistics.quantile(values, 0)
            || observed > SampleStatistics.quantile(values, 1));
  }

  /**
   * The chance of data so far out. A few hundred replicates cannot count so small a chance, so it
   * is read from a normal distribution, and only once the data lie beyond them all.
   */
  double p() {
    return beyondAll ? SampleStatistics.twoSided(z) : Math.max(0.01, SampleStatistics.twoSided(z));
  }
}
