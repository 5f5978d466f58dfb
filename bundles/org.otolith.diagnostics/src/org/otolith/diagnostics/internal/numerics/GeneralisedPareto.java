package org.otolith.diagnostics.internal.numerics;

/**
 * A generalised Pareto distribution above zero, fitted by Zhang and Stephens' (2009) method with
 * the weak prior on its shape that Vehtari et al. (2024) use.
 *
 * @param k the shape; infinite where nothing could be fitted
 * @param sigma the scale
 */
record GeneralisedPareto(double k, double sigma) {

  private static final int LEAST_GRID = 30;
  private static final double PRIOR_VALUES = 10;
  private static final double HUGE = 1e100;

  /** Fits values in ascending order. */
  static GeneralisedPareto fit(double[] x) {
    int n = x.length;
    int grid = LEAST_GRID + (int) Math.sqrt(n);
    double quartile = x[(int) (n / 4.0 + 0.5) - 1];
    double[] theta = new double[grid];
    double[] profile = new double[grid];
    double best = Double.NEGATIVE_INFINITY;
    for (int j = 0; j < grid; j++) {
      theta[j] = 1 / x[n - 1] + (1 - Math.sqrt(grid / (j + 0.5))) / 3 / quartile;
      double shape = meanLog(theta[j], x);
      profile[j] = n * (Math.log(-theta[j] / shape) - shape - 1);
      best = Math.max(best, profile[j]);
    }
    double total = 0;
    double weighted = 0;
    for (int j = 0; j < grid; j++) {
      double weight = Math.exp(profile[j] - best);
      total += weight;
      weighted += weight * theta[j];
    }
    double shape = meanLog(weighted / total, x);
    double shrunk = (n * shape + PRIOR_VALUES / 2) / (n + PRIOR_VALUES);
    return new GeneralisedPareto(
        Double.isNaN(shrunk) ? Double.POSITIVE_INFINITY : shrunk, -shape * total / weighted);
  }

  /** The mean of ln(1 - theta x), through products, since a logarithm each would cost tenfold. */
  private static double meanLog(double theta, double[] x) {
    double sum = 0;
    double product = 1;
    for (double value : x) {
      product *= 1 - theta * value;
      if (product > HUGE || product < 1 / HUGE) {
        sum += Math.log(product);
        product = 1;
      }
    }
    return (sum + Math.log(product)) / x.length;
  }

  /** The value beyond which lies a share of the distribution, given as its logarithm. */
  double exceeded(double logShare) {
    return k == 0 ? -sigma * logShare : sigma * (Math.exp(-k * logShare) - 1) / k;
  }
}
