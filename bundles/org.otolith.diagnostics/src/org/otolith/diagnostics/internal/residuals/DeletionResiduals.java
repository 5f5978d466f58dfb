package org.otolith.diagnostics.internal.residuals;

import java.util.Arrays;
import org.otolith.core.run.Run;
import org.otolith.diagnostics.internal.numerics.SampleStatistics;
import org.otolith.gaussian.Innovation;
import org.otolith.gaussian.LinearGaussian;

/**
 * How far each observation lies from what all the others predict. A flexible state follows a wrong
 * value, which hides it from an ordinary residual but not from these.
 *
 * @param standardised for each observation of the graph, in standard deviations; NaN if it has none
 * @param sds those standard deviations, of the logarithm if it is lognormal; NaN unless it is that
 *     or normal
 */
record DeletionResiduals(double[] standardised, double[] sds) {
  /**
   * A leverage is shrunk as if there were so many more draws, of leverage 0, since few give a poor
   * one.
   */
  private static final int SHRINKING_DRAWS = 20;

  /**
   * Beyond this, a small error in a leverage, from chance or skewness, inflates a residual greatly.
   */
  private static final double MOST_LEVERAGE = 0.7;

  static DeletionResiduals of(Run run) {
    int count = run.model().graph().observations().size();
    DeletionResiduals residuals = new DeletionResiduals(new double[count], new double[count]);
    Arrays.fill(residuals.standardised, Double.NaN);
    LinearGaussian.find(run.model().graph()).ifPresent(filter -> residuals.byFilter(run, filter));
    for (int i = 0; i < count; i++) {
      if (Double.isNaN(residuals.standardised[i])) {
        residuals.byDraws(DrawnResiduals.ofObservations(run), i);
      }
    }
    return residuals;
  }

  private void byFilter(Run run, LinearGaussian filter) {
    double[] point = run.bestPoint().orElseGet(() -> ObservationResiduals.medians(run, filter));
    for (Innovation error : filter.leaveOneOut().apply(point)) {
      standardised[error.observation().index()] = error.standardised();
      sds[error.observation().index()] = Math.sqrt(error.variance());
    }
  }

  /**
   * Where the posterior is normal, the variance of a residual over the draws is the observation's
   * leverage h, and its mean over the root of 1 - h is the deletion residual.
   */
  private void byDraws(DrawnResiduals drawn, int index) {
    double[] residuals = drawn.at(index);
    double believed = (double) residuals.length / (residuals.length + SHRINKING_DRAWS);
    double leverage = believed * Math.min(SampleStatistics.variance(residuals), MOST_LEVERAGE);
    standardised[index] = SampleStatistics.mean(residuals) / Math.sqrt(1 - leverage);
    sds[index] = drawn.sds()[index] / Math.sqrt(1 - leverage);
  }
}
