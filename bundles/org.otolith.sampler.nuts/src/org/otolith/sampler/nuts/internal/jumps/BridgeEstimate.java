package org.otolith.sampler.nuts.internal.jumps;

import java.util.DoubleSummaryStatistics;
import java.util.stream.DoubleStream;
import org.otolith.graph.internal.Special;

/**
 * The logarithm of a density's integral, by bridge sampling (Meng and Wong 1996, Statistica Sinica
 * 6). The bounds are the two one-sided estimates, which part where the proposal fits badly.
 *
 * @param logMass the estimate
 * @param least what it is unlikely to be below
 * @param most what it is unlikely to be above
 */
record BridgeEstimate(double logMass, double least, double most) {
  /** Enough to bring any range of log densities down to a rounding error. */
  private static final int BISECTIONS = 60;

  /**
   * Estimates it from the logarithm of the density over a normalised proposal.
   *
   * @param own that ratio at draws of the density
   * @param proposed that ratio at as many draws of the proposal
   */
  static BridgeEstimate of(double[] own, double[] proposed) {
    double byImportance = logMeanExp(proposed);
    double byReciprocal = -logMeanExp(DoubleStream.of(own).map(ratio -> -ratio).toArray());
    DoubleSummaryStatistics range =
        DoubleStream.concat(DoubleStream.of(own), DoubleStream.of(proposed))
            .filter(Double::isFinite)
            .summaryStatistics();
    double low = range.getMin() - Math.log(own.length);
    double high = range.getMax() + Math.log(own.length);
    for (int count = 0; count < BISECTIONS; count++) {
      double middle = (low + high) / 2;
      double excess =
          DoubleStream.of(proposed).map(ratio -> Special.inverseLogit(ratio - middle)).sum()
              - DoubleStream.of(own).map(ratio -> Special.inverseLogit(middle - ratio)).sum();
      low = excess > 0 ? middle : low;
      high = excess > 0 ? high : middle;
    }
    return new BridgeEstimate(low, Math.min(low, byImportance), Math.max(low, byReciprocal));
  }

  private static double logMeanExp(double[] logs) {
    double most = DoubleStream.of(logs).max().orElseThrow();
    return Double.isInfinite(most)
        ? most
        : most
            + Math.log(DoubleStream.of(logs).map(log -> Math.exp(log - most)).sum() / logs.length);
  }
}
