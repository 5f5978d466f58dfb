package org.otolith.sampler.nuts.internal.metric;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.otolith.numerics.dense.Sums;
import org.otolith.numerics.dense.Vectors;
import org.otolith.sampler.nuts.internal.io.CheckpointReader;
import org.otolith.sampler.nuts.internal.io.CheckpointWriter;

class MetricTest {
  /** A chain of coordinates in very different units: its precision is tridiagonal. */
  private static double chain(double[] position, double[] gradient) {
    double value = 0;
    Arrays.fill(gradient, 0);
    for (int i = 0; i < position.length; i++) {
      double step = position[i] / unit(i) - (i == 0 ? 0 : 0.95 * position[i - 1] / unit(i - 1));
      value -= step * step / 2;
      gradient[i] -= step / unit(i);
      if (i > 0) {
        gradient[i - 1] += 0.95 * step / unit(i - 1);
      }
    }
    return value;
  }

  private static double unit(int i) {
    return Math.pow(10, -(i % 4));
  }

  /** How far the force at a round displacement is from minus that displacement. */
  private static double error(Metric metric) {
    int n = metric.dimension();
    double[] round = new Random(1).doubles(n, -1, 1).toArray();
    double[] position = new double[n];
    double[] gradient = new double[n];
    double[] force = new double[n];
    metric.push(round, position);
    chain(position, gradient);
    metric.pull(gradient, force);
    Vectors.add(force, 1, round);
    return Math.sqrt(Sums.dot(force, force) / Sums.dot(round, round));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 37, 900})
  void theCurvatureMakesANormalRound(int n) {
    Metric metric =
        Metric.of(
            ScaledHessian.at(
                () -> MetricTest::chain, new double[n], new BitSet(), ParallelRunner.ALONE));
    CheckpointWriter out = new CheckpointWriter();
    metric.write(out);
    assertEquals(0, error(Metric.read(new CheckpointReader(out.toBytes()))), 1e-4);
  }

  @Test
  void drawsAndGradientsFindWhatFewDrawsAloneCouldNot() {
    int n = 30;
    Random random = new Random(2);
    List<double[]> draws = new ArrayList<>();
    List<double[]> gradients = new ArrayList<>();
    for (int k = 0; k < 3 * n; k++) {
      double[] draw = new double[n];
      double[] gradient = new double[n];
      Arrays.setAll(
          draw,
          i -> unit(i) * (random.nextGaussian() + (i == 0 ? 0 : 0.95 * draw[i - 1] / unit(i - 1))));
      chain(draw, gradient);
      draws.add(draw);
      gradients.add(gradient);
    }
    Metric metric = Metric.diagonal(IntStream.range(0, n).mapToDouble(MetricTest::unit).toArray());
    assertTrue(error(metric) > 1);
    assertEquals(
        0,
        error(
            metric
                .refined(draws, gradients, ParallelRunner.ALONE)
                .refined(draws, gradients, ParallelRunner.ALONE)),
        0.05);
  }

  @ParameterizedTest
  @ValueSource(ints = {5, 900})
  void aSaddleStillGivesAMetric(int n) {
    LogDensity saddle =
        (position, gradient) -> {
          Arrays.setAll(
              gradient,
              i -> -position[i] + 0.9 * (position[(i + 1) % n] + position[(i + n - 1) % n]));
          return 0;
        };
    double[] velocity = new double[n];
    Metric.of(ScaledHessian.at(() -> saddle, new double[n], new BitSet(), ParallelRunner.ALONE))
        .push(new Random(3).doubles(n).toArray(), velocity);
    assertTrue(Arrays.stream(velocity).allMatch(v -> Math.abs(v) < 10));
  }
}
