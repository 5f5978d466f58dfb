package org.otolith.graph.internal.family;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.special.Gamma;
import org.junit.jupiter.api.Test;
import org.otolith.graph.Primitive;

class PoissonLognormalTest {
  private final Primitive primitive = new PoissonLognormalMass();

  /** The value and both partials of each call. */
  private static double[][] evaluate(Primitive primitive, double[][] arguments) {
    int calls = arguments[0].length;
    double[][] results = new double[4][calls];
    primitive
        .kernel(calls, new boolean[] {true, true, false})
        .evaluate(arguments, results[0], Arrays.copyOfRange(results, 1, 4));
    return results;
  }

  private double[] at(double logMean, double tau, double count) {
    double[][] results = evaluate(primitive, new double[][] {{logMean}, {tau}, {count}});
    return new double[] {results[0][0] - Gamma.logGamma(count + 1), results[1][0], results[2][0]};
  }

  private static void assertClose(double expected, double actual, String where) {
    assertEquals(expected, actual, 1e-6 * Math.max(1, Math.abs(expected) / 1000), where);
  }

  @Test
  void matchesHighPrecisionQuadrature() throws IOException {
    try (InputStream file = getClass().getResourceAsStream("poisson-lognormal.csv")) {
      List<String> lines =
          new String(file.readAllBytes(), StandardCharsets.UTF_8).lines().skip(1).toList();
      assertEquals(240, lines.size());
      for (String line : lines) {
        double[] row = Stream.of(line.split(",")).mapToDouble(Double::parseDouble).toArray();
        double[] ours = at(row[1], row[2], row[0]);
        for (int j = 0; j < 3; j++) {
          assertClose(row[3 + j], ours[j], line);
        }
      }
    }
  }

  private static double[][] randomCalls(int calls) {
    Random random = new Random(7);
    double[][] arguments = new double[3][calls];
    for (int i = 0; i < calls; i++) {
      double count = i % 3 == 0 ? 0 : Math.floor(Math.pow(10, 5 * random.nextDouble()));
      double tau = 0.001 * Math.pow(9000, random.nextDouble());
      double spread = Math.sqrt(tau * tau + 1 / (count + 0.1));
      arguments[0][i] = Math.log(count + 0.5) + tau * tau / 2 + 3 * spread * random.nextGaussian();
      arguments[1][i] = tau;
      arguments[2][i] = count;
    }
    return arguments;
  }

  @Test
  void tableMatchesQuadratureEverywhere() {
    double[][] arguments = randomCalls(20_000);
    double[][] results = evaluate(primitive, arguments);
    LognormalMixture exact = new LognormalMixture();
    for (int i = 0; i < arguments[0].length; i++) {
      double tau = arguments[1][i];
      exact.evaluate(arguments[2][i], arguments[0][i] - tau * tau / 2, tau);
      String where = arguments[0][i] + ", " + tau + ", " + arguments[2][i];
      assertEquals(exact.value(), results[0][i], 1e-6 + 1e-12 * Math.abs(exact.value()), where);
      assertClose(exact.byMu(), results[1][i], where);
      assertClose(exact.byTau() - tau * exact.byMu(), results[2][i], where);
    }
  }

  @Test
  void aCallGivesTheSameBitsAloneInAnyOrderOnAnyThread() {
    double[][] arguments = randomCalls(300);
    double[][] together = evaluate(new PoissonLognormalMass(), arguments);
    IntStream.range(0, 300)
        .map(i -> 299 - i)
        .parallel()
        .forEach(
            i -> {
              double[][] alone =
                  evaluate(
                      primitive,
                      new double[][] {{arguments[0][i]}, {arguments[1][i]}, {arguments[2][i]}});
              for (int j = 0; j < 3; j++) {
                assertEquals(together[j][i], alone[j][0]);
              }
            });
  }

  @Test
  void aKernelThatHasSortedItsCallsGivesTheSameBits() {
    double[][] arguments = randomCalls(1500);
    Primitive.Kernel kernel = primitive.kernel(1500, new boolean[] {true, true, false});
    for (double tau : new double[] {0.7, 0.9, 1.4, 0.7}) {
      Arrays.setAll(arguments[1], i -> i % 2 == 0 ? tau : 1.3);
      double[][] results = new double[4][1500];
      kernel.evaluate(arguments, results[0], Arrays.copyOfRange(results, 1, 4));
      assertArrayEquals(evaluate(primitive, arguments), results);
    }
  }

  @Test
  void finiteArgumentsNeverGiveNaN() {
    double[] sizes = {0, 1e-300, 1e-9, 0.5, 30, 700, 1e6, 1e150, 1e308};
    for (double size : sizes) {
      for (double tau : sizes) {
        for (double count : new double[] {0, 1, 1e5, 1e12}) {
          for (double value :
              DoubleStream.of(size, -size)
                  .flatMap(m -> Arrays.stream(at(m, tau, count)))
                  .toArray()) {
            assertFalse(Double.isNaN(value), size + ", " + tau + ", " + count);
          }
        }
      }
    }
  }

  @Test
  void withoutNoiseItIsPoisson() {
    assertArrayEquals(new double[] {3 - Math.E - Math.log(6), 3 - Math.E, 0}, at(1, 0, 3), 1e-12);
    assertEquals(0, at(Double.NEGATIVE_INFINITY, 1, 0)[0]);
    assertEquals(Double.NEGATIVE_INFINITY, at(Double.NEGATIVE_INFINITY, 1, 2)[0]);
  }
}
