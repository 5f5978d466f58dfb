package org.otolith.process.ricker.internal.figures;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.otolith.gaussian.Moments;
import org.otolith.process.ricker.internal.model.StaticFit;

class FigureArithmeticTest {
  private final double[] distances = {100, 250, 300, 600, 700, 1000};
  private final double[] ones = {1, 1, 1, 1, 1, 1};

  @Test
  void theSmoothFindsWhereALineFallsToAHalfAndHeedsItsWeights() {
    double[] line = Arrays.stream(distances).map(d -> 0.9 - d / 1000).toArray();
    assertEquals(400, new WeightedSmooth(distances, line, ones).fallsTo(0.5).orElseThrow(), 1e-6);
    assertTrue(new WeightedSmooth(distances, line, ones).fallsTo(0.95).isEmpty());
    line[2] = -1;
    double[] weights = {1, 1, 0, 1, 1, 1};
    assertEquals(
        400, new WeightedSmooth(distances, line, weights).fallsTo(0.5).orElseThrow(), 1e-6);
  }

  @Test
  void theConstantCurveIsTheLeastSquaresOne() {
    StaticFit fit =
        new StaticFit(
            new double[] {1990, 1991, 1993}, new double[] {1e9, 2e9, 3e9}, new double[] {2, 2, 1});
    assertEquals(8.0 / 3, fit.a, 1e-12);
    assertEquals(0.5e-9, fit.beta, 1e-21);
    assertArrayEquals(
        new double[] {-1.0 / 6, 1.0 / 3, Double.NaN, -1.0 / 6},
        fit.residualsOver(1990, 1993),
        1e-12);
    assertEquals(
        2,
        fit.overlap(new StaticFit(new double[] {1991, 1992, 1993}, fit.spawners, fit.logSurvival)));
  }

  @Test
  void aStockAloneFollowsASlowWaveAndIgnoresAZigzag() {
    double[] years = IntStream.range(0, 40).asDoubleStream().toArray();
    double[] spawners = Arrays.stream(years).map(t -> 2 + Math.cos(1.3 * t)).toArray();
    double[] wave =
        IntStream.range(0, 40).mapToDouble(t -> Math.sin(t / 6.0) - spawners[t]).toArray();
    double[] zigzag =
        IntStream.range(0, 40).mapToDouble(t -> 1 + 0.5 * (t % 2) - spawners[t]).toArray();
    List<Moments> followed =
        new SingleStockFit(new StaticFit(years, spawners, wave)).productivity();
    StaticFit constant = new StaticFit(years, spawners, zigzag);
    List<Moments> ignored = new SingleStockFit(constant).productivity();
    for (int t = 0; t < 40; t++) {
      assertEquals(Math.sin(t / 6.0), followed.get(t).mean(), 0.03);
      assertEquals(constant.a, ignored.get(t).mean(), 1e-9);
    }
  }
}
