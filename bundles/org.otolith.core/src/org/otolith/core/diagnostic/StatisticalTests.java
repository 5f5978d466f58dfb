package org.otolith.core.diagnostic;

import java.util.Arrays;
import org.apache.commons.math3.special.Beta;
import org.apache.commons.math3.special.Gamma;
import org.otolith.core.internal.diagnostic.ShapiroWilk;

/** Classical tests of residuals and series, computed as R computes them. NaN is a missing value. */
public final class StatisticalTests {

  private StatisticalTests() {}

  /** Shapiro and Wilk's W for normality. Of more than 5,000 values, every k-th is used. */
  public static TestResult shapiroWilk(double[] values) {
    double[] present = present(values);
    int step = (present.length + ShapiroWilk.MOST_VALUES - 1) / ShapiroWilk.MOST_VALUES;
    double[] used = new double[step == 0 ? 0 : (present.length + step - 1) / step];
    Arrays.setAll(used, i -> present[i * step]);
    Arrays.sort(used);
    if (used.length < 3 || used[0] == used[used.length - 1]) {
      return TestResult.NONE;
    }
    double w = ShapiroWilk.statistic(used);
    return new TestResult(w, ShapiroWilk.pValue(w, used.length));
  }

  /** The autocorrelations at lags 0 to {@code maxLag} of a series with NaN in its gaps. */
  public static double[] autocorrelation(double[] series, int maxLag) {
    double mean = mean(present(series));
    double[] covariance = new double[maxLag + 1];
    for (int lag = 0; lag <= maxLag; lag++) {
      int pairs = 0;
      double sum = 0;
      for (int t = lag; t < series.length; t++) {
        double product = (series[t] - mean) * (series[t - lag] - mean);
        if (Double.isFinite(product)) {
          sum += product;
          pairs++;
        }
      }
      covariance[lag] = pairs == 0 ? Double.NaN : sum / (pairs + lag);
    }
    return Arrays.stream(covariance)
        .map(c -> Math.max(-1, Math.min(1, c / covariance[0])))
        .toArray();
  }

  /** Ljung and Box's Q for autocorrelation up to a lag, in a series with NaN in its gaps. */
  public static TestResult ljungBox(double[] series, int lag) {
    int n = present(series).length;
    double[] correlation = autocorrelation(series, lag);
    double q = 0;
    for (int k = 1; k <= lag; k++) {
      q += (double) n * (n + 2) * correlation[k] * correlation[k] / (n - k);
    }
    if (n <= lag + 1 || !Double.isFinite(q)) {
      return TestResult.NONE;
    }
    return new TestResult(q, Gamma.regularizedGammaQ(lag / 2.0, q / 2));
  }

  /** Grubbs' two-sided test for one outlier: G is the largest distance from the mean, in sds. */
  public static TestResult grubbs(double[] values) {
    double[] x = present(values);
    double n = x.length;
    double mean = mean(x);
    double squares = 0;
    double farthest = 0;
    for (double value : x) {
      squares += (value - mean) * (value - mean);
      farthest = Math.max(farthest, Math.abs(value - mean));
    }
    if (n < 3 || squares == 0) {
      return TestResult.NONE;
    }
    double g = farthest / Math.sqrt(squares / (n - 1));
    double explained = n * g * g / ((n - 1) * (n - 1));
    return new TestResult(g, Math.min(1, n * twoSided(explained, n - 2)));
  }

  /** Pearson's r over the pairs in which both values are present, with its two-sided t test. */
  public static TestResult correlation(double[] x, double[] y) {
    int n = 0;
    double meanX = 0;
    double meanY = 0;
    double xx = 0;
    double yy = 0;
    double xy = 0;
    for (int i = 0; i < x.length; i++) {
      if (Double.isFinite(x[i]) && Double.isFinite(y[i])) {
        n++;
        double dx = x[i] - meanX;
        double dy = y[i] - meanY;
        meanX += dx / n;
        meanY += dy / n;
        xx += dx * (x[i] - meanX);
        yy += dy * (y[i] - meanY);
        xy += dx * (y[i] - meanY);
      }
    }
    if (n < 3 || xx == 0 || yy == 0) {
      return TestResult.NONE;
    }
    double r = Math.max(-1, Math.min(1, xy / Math.sqrt(xx) / Math.sqrt(yy)));
    return new TestResult(r, twoSided(r * r, n - 2));
  }

  /**
   * Holm's adjustment for many tests. If every assumption holds, the chance that any adjusted value
   * falls below a level is at most that level. NaNs stay, and do not count as tests.
   */
  public static double[] holm(double[] p) {
    double[] sorted = present(p);
    Arrays.sort(sorted);
    double[] adjusted = new double[sorted.length];
    double floor = 0;
    for (int i = 0; i < sorted.length; i++) {
      floor = Math.max(floor, Math.min(1, (sorted.length - i) * sorted[i]));
      adjusted[i] = floor;
    }
    return Arrays.stream(p)
        .map(value -> Double.isFinite(value) ? adjusted[Arrays.binarySearch(sorted, value)] : value)
        .toArray();
  }

  /** Both tails of Student's t, given t squared over (t squared + degrees of freedom). */
  private static double twoSided(double explained, double degrees) {
    return explained >= 1 ? 0 : Beta.regularizedBeta(1 - explained, degrees / 2, 0.5);
  }

  private static double[] present(double[] values) {
    return Arrays.stream(values).filter(Double::isFinite).toArray();
  }

  private static double mean(double[] values) {
    return Arrays.stream(values).sum() / values.length;
  }
}
