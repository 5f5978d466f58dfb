package org.otolith.process.ricker.internal.figures;

import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/** A local linear smooth with weights, under a Gaussian kernel a fifth as wide as the data. */
final class WeightedSmooth {
  private static final int POINTS = 60;

  final double[] x;
  final double[] y;

  WeightedSmooth(double[] dataX, double[] dataY, double[] weights) {
    double from = Arrays.stream(dataX).min().orElseThrow();
    double span = Arrays.stream(dataX).max().orElseThrow() - from;
    x = IntStream.rangeClosed(0, POINTS).mapToDouble(i -> from + span * i / POINTS).toArray();
    y = Arrays.stream(x).map(at -> fit(at, span / 5, dataX, dataY, weights)).toArray();
  }

  /** Where the smooth first falls through a level; empty if it starts below or stays above. */
  OptionalDouble fallsTo(double level) {
    for (int i = 1; i < x.length && y[i - 1] > level; i++) {
      if (y[i] <= level) {
        return OptionalDouble.of(
            x[i - 1] + (x[i] - x[i - 1]) * (y[i - 1] - level) / (y[i - 1] - y[i]));
      }
    }
    return OptionalDouble.empty();
  }

  private static double fit(
      double at, double width, double[] dataX, double[] dataY, double[] weights) {
    double total = 0;
    double sumX = 0;
    double sumY = 0;
    double sumXx = 0;
    double sumXy = 0;
    for (int i = 0; i < dataX.length; i++) {
      double apart = (dataX[i] - at) / width;
      double weight = weights[i] * Math.exp(-apart * apart / 2);
      total += weight;
      sumX += weight * apart;
      sumY += weight * dataY[i];
      sumXx += weight * apart * apart;
      sumXy += weight * apart * dataY[i];
    }
    return (sumXx * sumY - sumX * sumXy) / (total * sumXx - sumX * sumX);
  }
}
