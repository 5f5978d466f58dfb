package org.otolith.core.internal.stats;

import java.util.Arrays;
import org.apache.commons.math3.transform.DftNormalization;
import org.apache.commons.math3.transform.FastFourierTransformer;
import org.apache.commons.math3.transform.TransformType;
import org.otolith.numerics.dense.Sums;

/** Half chains of real numbers, whose autocovariances are worked out only as far as asked. */
public final class SplitSeries extends SplitChains {
  private static final int LAGS_PER_PASS = 4;

  /** Beyond this many lags, a Fourier transform is the quicker way to the rest. */
  private static final int DIRECT_LAGS = 200;

  private final double[] values;
  private final double[] products;
  private double squares;
  private int knownLags;

  /** Prepares for so many half chains of this length. */
  public SplitSeries(int count, int length) {
    super(count, length);
    values = new double[count * length];
    products = new double[length + LAGS_PER_PASS + 1];
  }

  /** Takes the halves of whole chains. */
  public void split(double[] draws, int wholeLength) {
    for (int half = 0; half < count; half++) {
      int from = half / 2 * wholeLength + half % 2 * (wholeLength - length);
      System.arraycopy(draws, from, values, half * length, length);
    }
    centre();
  }

  double[] values() {
    return values;
  }

  /** Turns freshly written values into deviations from their chain's mean. */
  void centre() {
    for (int half = 0; half < count; half++) {
      means[half] = Sums.of(values, half * length, (half + 1) * length) / length;
      subtract(half * length, means[half]);
    }
    squares = Sums.dot(values, values);
    knownLags = 0;
  }

  private void subtract(int from, double mean) {
    for (int i = from; i < from + length; i++) {
      values[i] -= mean;
    }
  }

  @Override
  double withinVariance() {
    return squares / count / (length - 1);
  }

  @Override
  double laggedProducts(int lag) {
    if (lag > knownLags) {
      boolean direct = lag <= DIRECT_LAGS;
      knownLags = direct ? lag + LAGS_PER_PASS - 1 : length - 1;
      Arrays.fill(products, lag, knownLags + 1, 0);
      for (int half = 0; half < count; half++) {
        if (direct) {
          addFourLags(half * length, lag);
        } else {
          addRemainingLags(half * length, lag);
        }
      }
    }
    return products[lag];
  }

  private void addFourLags(int from, int lag) {
    double sum0 = 0;
    double sum1 = 0;
    double sum2 = 0;
    double sum3 = 0;
    double back1 = 0;
    double back2 = 0;
    double back3 = 0;
    for (int i = from + lag; i < from + length; i++) {
      double value = values[i];
      double back0 = values[i - lag];
      sum0 += value * back0;
      sum1 += value * back1;
      sum2 += value * back2;
      sum3 += value * back3;
      back3 = back2;
      back2 = back1;
      back1 = back0;
    }
    products[lag] += sum0;
    products[lag + 1] += sum1;
    products[lag + 2] += sum2;
    products[lag + 3] += sum3;
  }

  private void addRemainingLags(int from, int firstLag) {
    int size = Integer.highestOneBit(length - 1) << 2;
    double[][] parts = new double[2][size];
    System.arraycopy(values, from, parts[0], 0, length);
    FastFourierTransformer.transformInPlace(
        parts, DftNormalization.STANDARD, TransformType.FORWARD);
    for (int i = 0; i < size; i++) {
      parts[0][i] = parts[0][i] * parts[0][i] + parts[1][i] * parts[1][i];
      parts[1][i] = 0;
    }
    FastFourierTransformer.transformInPlace(
        parts, DftNormalization.STANDARD, TransformType.INVERSE);
    for (int lag = firstLag; lag < length; lag++) {
      products[lag] += parts[0][lag];
    }
  }
}
