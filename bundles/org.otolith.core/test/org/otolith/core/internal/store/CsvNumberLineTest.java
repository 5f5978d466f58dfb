package org.otolith.core.internal.store;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CsvNumberLineTest {
  @ParameterizedTest
  @CsvSource({
    "0, 0",
    "-0.0, 0",
    "1, 1",
    "-1995, -1995",
    "0.25, 0.25",
    "100000, 100000",
    "1234567.4, 1234567",
    "12345678, 12345678",
    "12345678.5, 1.234568e7",
    "9.9999999, 10",
    "0.00012345678, 0.0001234568",
    "0.00001, 1e-5",
    "-2.5e-100, -2.5e-100",
    "1e300, 1e300",
    "NaN, NA",
    "-Infinity, -Inf"
  })
  void writesTheShortForm(double value, String text) throws IOException {
    assertEquals(text + "," + text + "\n", write(value, value));
  }

  @Test
  void keepsSevenDigitsOfAnyNumber() throws IOException {
    Random random = new Random(1);
    for (int trial = 0; trial < 60_000; trial++) {
      double power = Math.pow(10, trial % 600 - 300);
      double value =
          switch (random.nextInt(4)) {
            case 0 -> Double.longBitsToDouble(random.nextLong() & ~(1L << 52));
            case 1 -> power + Math.ulp(power) * (random.nextInt(9) - 4);
            default -> random.nextGaussian() * Math.pow(10, random.nextInt(20) - 10);
          };
      assertEquals(value, Double.parseDouble(write(value)), 5.000001e-7 * Math.abs(value));
    }
  }

  private static String write(double... values) throws IOException {
    CsvNumberLine line = new CsvNumberLine(values.length);
    Arrays.stream(values).forEach(line::add);
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    line.writeTo(out);
    return out.toString(StandardCharsets.US_ASCII);
  }
}
