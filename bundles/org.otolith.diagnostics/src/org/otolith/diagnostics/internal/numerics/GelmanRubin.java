package org.otolith.diagnostics.internal.numerics;

import java.util.List;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.special.Beta;

/**
 * The classic potential scale reduction factors (Gelman and Rubin 1992; Brooks and Gelman 1998), as
 * R's coda computes them when it discards no draws.
 *
 * @param estimate the point estimate
 * @param upper its upper 97.5% limit
 */
public record GelmanRubin(double estimate, double upper) {

  /** Beyond this many degrees of freedom the F quantile no longer changes, but gets slow. */
  private static final double MOST_DEGREES = 4e5;

  private static final double REDUNDANT = 1e-9;
  private static final int MOST_STEPS = 50;

  /** For one variable, given as two or more chains. */
  public static GelmanRubin of(double[][] chains) {
    int m = chains.length;
    double n = chains[0].length;
    double[] means = new double[m];
    double[] variances = new double[m];
    for (int c = 0; c < m; c++) {
      means[c] = SampleStatistics.mean(chains[c]);
      variances[c] = SampleStatistics.variance(chains[c]);
    }
    double within = SampleStatistics.mean(variances);
    double grand = SampleStatistics.mean(means);
    double[] departures = new double[m];
    for (int c = 0; c < m; c++) {
      variances[c] /= within;
      departures[c] = (means[c] - grand) * (means[c] - grand) / within;
    }
    double between = n * SampleStatistics.sum(departures) / (m - 1);
    double more = 1 + 1.0 / m;
    double spreadWithin = SampleStatistics.variance(variances) / m;
    double spread =
        (n - 1) * (n - 1) * spreadWithin
            + more * more * 2 * between * between / (m - 1)
            + 2 * (n - 1) * more * n / m * SampleStatistics.covariance(variances, departures);
    double fixed = (n - 1) / n;
    double random = more * between / n;
    double degrees = 2 * Math.pow((fixed + random) * n, 2) / spread;
    double adjustment = 1 + 2 / (degrees + 1);
    if (Double.isNaN(adjustment)) {
      return new GelmanRubin(Double.NaN, Double.NaN);
    }
    double f = upperQuantile(m - 1, Math.min(MOST_DEGREES, 2 / spreadWithin));
    return new GelmanRubin(
        Math.sqrt(adjustment * (fixed + random)), Math.sqrt(adjustment * (fixed + f * random)));
  }

  /** F's 97.5% quantile, by Newton's method on its logarithm: a fifth of a bracketing search. */
  static double upperQuantile(double numerator, double denominator) {
    double a = numerator / 2;
    double b = denominator / 2;
    double logBeta = Beta.logBeta(a, b);
    double f = 1 + 2.8 / Math.sqrt(numerator);
    double step = 1;
    for (int i = 0; i < MOST_STEPS && Math.abs(step) > 1e-5; i++) {
      double x = a * f / (a * f + b);
      double tail = 1 - Beta.regularizedBeta(x, a, b);
      double slope = Math.exp(a * Math.log(x) + b * Math.log1p(-x) - logBeta) / tail;
      step = Math.log(tail / 0.025) / slope;
      f *= Math.exp(Math.max(-1, Math.min(1, step)));
    }
    return f;
  }

  /** The multivariate factor. A variable that is a linear function of earlier ones is left out. */
  public static double multivariate(ChainMoments moments) {
    int m = moments.chains();
    double n = moments.drawsPerChain();
    List<double[]> whitened = moments.whitenedChainMeans(REDUNDANT);
    double[][] gram = new double[m][m];
    for (double[] row : whitened) {
      for (int a = 0; a < m; a++) {
        for (int b = 0; b < m; b++) {
          gram[a][b] += row[a] * row[b] / (m - 1);
        }
      }
    }
    if (whitened.isEmpty()) {
      return Double.NaN;
    }
    double largest = 0;
    for (double root :
        new EigenDecomposition(MatrixUtils.createRealMatrix(gram)).getRealEigenvalues()) {
      largest = Math.max(largest, root);
    }
    return Math.sqrt(1 - 1 / n + (1 + 1.0 / whitened.size()) * largest);
  }
}
