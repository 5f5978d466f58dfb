package org.otolith.core.internal.convergence;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.distribution.LogNormalDistribution;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class IntervalErrorsTest {
  /** A sample quantile's standard error is sqrt(p (1 - p) / n) over the density there. */
  @ParameterizedTest
  @ValueSource(doubles = {0.01, 0.5, 1, 2})
  void matchesTheClosedFormForALognormalAndItsMirrorImage(double logSd) {
    int draws = 20_000;
    LogNormalDistribution exact = new LogNormalDistribution(0, logSd);
    double upper = exact.inverseCumulativeProbability(0.95);
    double width = upper - exact.inverseCumulativeProbability(0.05);
    double expected = Math.sqrt(0.05 * 0.95 / draws) / exact.density(upper) / width;
    double[] sorted = new double[draws];
    Arrays.setAll(sorted, i -> exact.inverseCumulativeProbability((i + 0.5) / draws));
    double[] mirrored = DoubleStream.of(sorted).map(x -> -x).sorted().toArray();
    assertEquals(expected, IntervalErrors.relativeError(sorted, draws), 0.02 * expected);
    assertEquals(expected, IntervalErrors.relativeError(mirrored, draws), 0.02 * expected);
  }
}
