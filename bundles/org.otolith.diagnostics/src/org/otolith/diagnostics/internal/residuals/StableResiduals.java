package org.otolith.diagnostics.internal.residuals;

import java.util.List;
import org.otolith.diagnostics.internal.numerics.SampleStatistics;
import org.otolith.diagnostics.internal.shared.ObservationSeries;

/**
 * What many draws agree on about the residuals of one series, at each of its times.
 *
 * @param mean the mean over the draws
 * @param lower the end of the central 90% of the draws
 * @param upper its other end
 * @param agreement the share of the draws that have the commoner sign
 */
record StableResiduals(double[] mean, double[] lower, double[] upper, double[] agreement) {
  /** A sign is shown where this share of the draws have it. */
  static final double AGREED = 0.9;

  private static final double TAIL = 0.05;

  static StableResiduals of(ObservationSeries series, List<double[]> draws) {
    int times = series.times().length;
    double[][] byTime = new double[times][draws.size()];
    for (int s = 0; s < draws.size(); s++) {
      double[] combined = series.combined(draws.get(s));
      for (int t = 0; t < times; t++) {
        byTime[t][s] = combined[t];
      }
    }
    StableResiduals stable =
        new StableResiduals(
            new double[times], new double[times], new double[times], new double[times]);
    for (int t = 0; t < times; t++) {
      double[] values = SampleStatistics.finite(byTime[t]);
      int above = 0;
      for (double value : values) {
        above += value > 0 ? 1 : 0;
      }
      stable.agreement[t] = (double) Math.max(above, values.length - above) / values.length;
      stable.mean[t] = SampleStatistics.mean(values);
      stable.lower[t] = SampleStatistics.quantile(values, TAIL);
      stable.upper[t] = SampleStatistics.quantile(values, 1 - TAIL);
    }
    return stable;
  }
}
