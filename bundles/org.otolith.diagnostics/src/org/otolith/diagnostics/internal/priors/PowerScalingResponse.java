package org.otolith.diagnostics.internal.priors;

import org.otolith.diagnostics.internal.numerics.SampleStatistics;

/**
 * How a posterior changes, to first order, when one factor of its density is squared. The
 * derivative of any posterior mean by that factor's power is a covariance with its logarithm.
 *
 * @param shift the change in the mean, in posterior standard deviations
 * @param error the Monte Carlo standard error of the shift
 * @param widening the change in the standard deviation, in percent
 */
record PowerScalingResponse(double shift, double error, double widening) {

  private static final double DOUBLING = Math.log(2);
  private static final int BATCHES = 20;
  private static final double ERRORS_ALLOWED = 3;

  /** From a parameter's draws, and the log of the factor at each. */
  static PowerScalingResponse of(double[] draws, double[] logFactor) {
    int n = draws.length;
    double mean = SampleStatistics.mean(draws);
    double sd = SampleStatistics.sd(draws);
    double typical = SampleStatistics.mean(logFactor);
    double[] batches = new double[BATCHES];
    double spread = 0;
    for (int s = 0; s < n; s++) {
      double z = (draws[s] - mean) / sd;
      batches[s * BATCHES / n] += z * (logFactor[s] - typical) * DOUBLING / n;
      spread += z * z * (logFactor[s] - typical) * DOUBLING / n;
    }
    return new PowerScalingResponse(
        SampleStatistics.sum(batches),
        SampleStatistics.errorOfSum(batches),
        100 * Math.expm1(spread / 2));
  }

  /** The size of the shift that Monte Carlo error cannot explain. */
  double sureShift() {
    return Math.abs(shift) - ERRORS_ALLOWED * error;
  }
}
