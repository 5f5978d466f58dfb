package org.otolith.diagnostics.internal.numerics;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.FDistribution;
import org.junit.jupiter.api.Test;
import org.otolith.core.diagnostic.GreatCircle;
import org.otolith.core.diagnostic.StatisticalTests;
import org.otolith.core.diagnostic.TestResult;

/** The expected values are printed by expected.R, from R's stats, loo 2.5.1 and coda. */
class AgreementWithRTest {

  private static double[] noise(int n, int stream) {
    return IntStream.rangeClosed(1, n)
        .mapToDouble(i -> Math.sin(i + 1000 * stream) * 10_000)
        .map(x -> SampleStatistics.normalScore(x - Math.floor(x)))
        .toArray();
  }

  private static void assertClose(double[] actual, double... expected) {
    assertEquals(expected.length, actual.length);
    for (int i = 0; i < expected.length; i++) {
      assertEquals(expected[i], actual[i], 1e-6 * Math.abs(expected[i]), "value " + i);
    }
  }

  private static double[] both(TestResult result) {
    return new double[] {result.statistic(), result.p()};
  }

  private static double[] shapiroWilk(int n) {
    return both(
        StatisticalTests.shapiroWilk(
            Arrays.stream(noise(n, 1)).map(x -> x + 0.1 * x * x).toArray()));
  }

  @Test
  void shapiroWilkInEachRangeOfItsApproximation() {
    assertClose(shapiroWilk(3), 0.879763913317, 0.323709829880);
    assertClose(shapiroWilk(5), 0.931232353145, 0.604798228690);
    assertClose(shapiroWilk(9), 0.882473387213, 0.166689801960);
    assertClose(shapiroWilk(40), 0.9261310381958, 0.0120670509617);
    assertClose(shapiroWilk(900), 9.72071407965e-01, 4.04674622593e-12);
  }

  @Test
  void ljungBoxWithAndWithoutGaps() {
    double[] noise = noise(61, 2);
    double[] series =
        IntStream.range(0, 60).mapToDouble(t -> noise[t + 1] + 0.4 * noise[t]).toArray();
    assertClose(both(StatisticalTests.ljungBox(series, 1)), 10.49175261134218, 0.00119908576103);
    assertClose(both(StatisticalTests.ljungBox(series, 5)), 13.4431447264221, 0.0195616868971);
    series[4] = Double.NaN;
    series[5] = Double.NaN;
    series[29] = Double.NaN;
    assertClose(both(StatisticalTests.ljungBox(series, 1)), 7.41679570470510, 0.00646177904614);
    assertClose(both(StatisticalTests.ljungBox(series, 5)), 9.8176026104588, 0.0805714720817);
  }

  @Test
  void grubbs() {
    double[] values = noise(25, 3);
    values[24] = 4.5;
    assertClose(both(StatisticalTests.grubbs(values)), 3.0806215026521, 0.0135957656394);
  }

  @Test
  void correlationAndHolm() {
    double[] x = noise(30, 4);
    double[] y = noise(30, 5);
    Arrays.setAll(y, i -> x[i] + 2 * y[i]);
    assertClose(both(StatisticalTests.correlation(x, y)), 6.65295634515e-01, 6.03794830419e-05);
    assertClose(
        StatisticalTests.holm(new double[] {0.01, 0.04, 0.03, 0.005, 0.5}),
        0.040,
        0.090,
        0.090,
        0.025,
        0.500);
  }

  @Test
  void testsOfTooFewOrEqualValuesGiveNoResult() {
    for (double[] values : new double[][] {{}, {1, 2}, {3, 3, 3, 3}, {1, Double.NaN, 2}}) {
      assertTrue(Double.isNaN(StatisticalTests.shapiroWilk(values).p()));
      assertTrue(Double.isNaN(StatisticalTests.grubbs(values).p()));
      assertTrue(Double.isNaN(StatisticalTests.ljungBox(values, 1).p()));
      assertTrue(Double.isNaN(StatisticalTests.correlation(values, values).p()));
    }
  }

  private static double[] loo(double y) {
    double[] logDensity =
        Arrays.stream(noise(1000, 6))
            .map(z -> -Math.pow(y - 0.8 * z, 2) / 2 - Math.log(2 * Math.PI) / 2)
            .toArray();
    Psis.Point point = new Psis(1000).of(logDensity);
    return new double[] {
      point.elpdLoo(),
      point.lppd() - point.elpdLoo(),
      point.paretoK(),
      point.lppd() - point.pWaic(),
      point.pWaic()
    };
  }

  @Test
  void psisLooAndWaicFromLightToHeavyTails() {
    assertClose(
        loo(0.1), -1.392784732906, 0.242015589968, 0.707309064540, -1.343910857611, 0.193141714673);
    assertClose(
        loo(1.5), -3.87314656396, 2.00876924893, 1.01019740462, -3.38059022124, 1.51621290622);
    assertClose(
        loo(6), -31.39711697722, 19.60041733101, 2.39056818117, -33.11985714728, 21.32315750107);
  }

  @Test
  void gelmanRubinClassicAndMultivariate() {
    double[][][] draws = new double[3][3][];
    for (int c = 0; c < 3; c++) {
      int chain = c;
      double[] a = Arrays.stream(noise(200, 10 + c)).map(z -> z + 0.3 * chain).toArray();
      double[] b = noise(200, 20 + c);
      Arrays.setAll(b, i -> a[i] + (1 + chain) * b[i]);
      draws[0][c] = a;
      draws[1][c] = b;
      draws[2][c] = Arrays.stream(noise(200, 30 + c)).map(z -> z + 1e4).toArray();
    }
    double[] actual = new double[7];
    List<double[]> pooled = new ArrayList<>();
    for (int i = 0; i < 3; i++) {
      actual[2 * i] = GelmanRubin.of(draws[i]).estimate();
      actual[2 * i + 1] = GelmanRubin.of(draws[i]).upper();
      pooled.add(Arrays.stream(draws[i]).flatMapToDouble(Arrays::stream).toArray());
    }
    // A multiple of another variable, which R refuses, must change nothing.
    pooled.add(Arrays.stream(pooled.get(0)).map(a -> 2 * a).toArray());
    ChainMoments moments = new ChainMoments(pooled, 3);
    actual[6] = GelmanRubin.multivariate(moments);
    assertClose(
        actual,
        1.05228061430,
        1.17854012707,
        1.06203358565,
        1.10467642763,
        1.00195379851,
        1.00381844651,
        1.04937819644);
    assertClose(new double[] {moments.correlation(0, 1)}, 0.356860669739);
  }

  @Test
  void quantilesOfFMatchCommonsMath() {
    for (double numerator : new double[] {1, 3, 63}) {
      for (double denominator : new double[] {1, 4.5, 300, 4e5}) {
        double expected =
            new FDistribution(numerator, denominator).inverseCumulativeProbability(0.975);
        assertClose(new double[] {GelmanRubin.upperQuantile(numerator, denominator)}, expected);
      }
    }
  }

  @Test
  void greatCircleOfAQuarterTurnAndAcrossTheDateLine() {
    assertEquals(6371 * Math.PI / 2, GreatCircle.kilometres(0, 0, 90, 45), 1e-6);
    assertEquals(6371 * Math.PI / 90, GreatCircle.kilometres(0, 179, 0, -179), 1e-6);
  }

  @Test
  void decayCurveIsRecovered() {
    double[] distances = IntStream.range(0, 200).asDoubleStream().toArray();
    double[] correlations =
        Arrays.stream(distances).map(d -> 0.2 + 0.5 * Math.exp(-d / 30)).toArray();
    correlations[7] = Double.NaN;
    DecayCurves.Curve curve = new DecayCurves(distances).fit(correlations);
    assertEquals(0.2, curve.regional(), 0.01);
    assertEquals(0.5, curve.local(), 0.01);
    assertEquals(30, curve.range(), 1.5);
  }
}
