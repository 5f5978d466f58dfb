package org.otolith.graph.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ElementaryTest {
  @ParameterizedTest
  @ValueSource(doubles = {1e-12, 1e-3, 0.01, 1, 30, 760})
  void bothAreWithinTwoUnitsInTheLastPlaceOfTheStrictOnes(double range) {
    Random random = new Random(1);
    for (int k = 0; k < 300_000; k++) {
      double x = range * (2 * random.nextDouble() - 1);
      double y = StrictMath.exp(x);
      assertClose(y, Elementary.exp(x), x);
      assertClose(StrictMath.log(y), Elementary.log(y), y);
    }
  }

  @ParameterizedTest
  @ValueSource(
      doubles = {
        0,
        -0.0,
        -1e300,
        Double.NaN,
        Double.POSITIVE_INFINITY,
        Double.NEGATIVE_INFINITY,
        Double.MAX_VALUE,
        Double.MIN_VALUE
      })
  void edgesAreExact(double x) {
    assertEquals(StrictMath.exp(x), Elementary.exp(x));
    assertEquals(StrictMath.log(x), Elementary.log(x));
  }

  @Test
  void powersOfTwoHaveWholeBinaryLogarithms() {
    for (int power = 0; power < 20; power++) {
      assertEquals(power, Math.floor(Elementary.log(1 << power) / Math.log(2)));
    }
    assertEquals(0.0, Elementary.log(1));
  }

  private static void assertClose(double expected, double actual, double at) {
    double tolerance = Double.isFinite(expected) ? 2 * Math.ulp(expected) : 0;
    assertEquals(expected, actual, tolerance, () -> "at " + at);
  }
}
