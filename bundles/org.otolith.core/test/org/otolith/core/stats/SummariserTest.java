package org.otolith.core.stats;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.otolith.core.internal.stats.RadixOrder;

class SummariserTest {
  /** The file holds what R's posterior package says; posterior-values.R beside it wrote it. */
  @Test
  void agreesWithPosterior() throws IOException {
    List<String> lines;
    try (InputStream in = getClass().getResourceAsStream("posterior-values.csv")) {
      lines = new String(in.readAllBytes(), StandardCharsets.UTF_8).lines().skip(1).toList();
    }
    assertTrue(lines.size() > 50);
    for (String line : lines) {
      String[] fields = line.split(",");
      double[][] chains =
          chains(
              fields[0],
              Integer.parseInt(fields[1]),
              Integer.parseInt(fields[2]),
              Double.parseDouble(fields[3]));
      double[] found = numbers(Summariser.of(chains));
      for (int i = 0; i < found.length; i++) {
        String field = fields[4 + i];
        double expected = "NA".equals(field) ? Double.NaN : Double.parseDouble(field);
        double tolerance = Double.isNaN(expected) ? 0 : 1e-8 * Math.abs(expected);
        assertEquals(expected, found[i], tolerance, "column " + i + " of " + line);
      }
    }
  }

  @Test
  void unitsChangeNoDiagnostic() {
    double[][] chains = chains("plain", 4, 301, 0.6);
    DrawSummary plain = Summariser.of(chains);
    for (double unit : new double[] {0x1p-800, 0x1p800}) {
      double[][] scaled = new double[4][];
      Arrays.setAll(scaled, c -> Arrays.stream(chains[c]).map(x -> x * unit).toArray());
      DrawSummary other = Summariser.of(scaled);
      assertEquals(plain.sd(), other.sd() / unit, 1e-12);
      assertEquals(plain.mcseMean(), other.mcseMean() / unit, 1e-12);
      assertEquals(plain.rhat(), other.rhat());
      assertEquals(plain.essTail(), other.essTail());
    }
  }

  @Test
  void roundingNoiseIsConstant() {
    double[] noisy = {1, Math.nextUp(1.0), 1, Math.nextDown(1.0), 1, 1, 1, 1};
    assertTrue(Summariser.of(noisy, noisy).isConstant());
  }

  @Test
  void chainsStuckAtDifferentValuesFail() {
    double[] ones = new double[100];
    Arrays.fill(ones, 1);
    assertTrue(Summariser.of(new double[100], ones).rhat() > 100);
  }

  @Test
  void oneUndefinedDrawLeavesTheSummaryUndefined() {
    for (double undefined : new double[] {Double.NaN, Double.longBitsToDouble(-1)}) {
      double[][] chains = chains("plain", 2, 100, 0);
      chains[1][7] = undefined;
      assertTrue(Arrays.stream(numbers(Summariser.of(chains))).allMatch(Double::isNaN));
    }
  }

  @Test
  void sortsLikeTheLibraryAtAnyScaleAndWithTies() {
    Random random = new Random(3);
    for (int trial = 0; trial < 200; trial++) {
      double[] values = new double[1 + random.nextInt(600)];
      double spread = Math.pow(10, -random.nextInt(17));
      Arrays.setAll(
          values,
          i ->
              random.nextInt(20) == 0
                  ? random.nextGaussian() * Math.pow(10, random.nextInt(640) - 320)
                  : 100 + spread * random.nextGaussian());
      RadixOrder order = new RadixOrder(values.length);
      assertTrue(order.sort(values));
      Arrays.sort(values);
      assertArrayEquals(values, order.values());
    }
  }

  private static double[] numbers(DrawSummary s) {
    return new double[] {
      s.mean(), s.sd(), s.q5(), s.q50(), s.q95(), s.mcseMean(), s.rhat(), s.essBulk(), s.essTail()
    };
  }

  /** Autoregressive chains from a generator that R reproduces bit for bit. */
  private static double[][] chains(String kind, int count, int length, double phi) {
    double[][] chains = new double[count][length];
    long state = 12_345;
    for (int c = 0; c < count; c++) {
      double x = 0;
      for (int i = 0; i < length; i++) {
        state = state * 16_807 % Integer.MAX_VALUE;
        x = phi * x + ((double) state / Integer.MAX_VALUE - 0.5);
        chains[c][i] =
            switch (kind) {
              case "apart" -> x + 0.25 * c;
              case "wider" -> x * (c + 1);
              case "heavy" -> 1 / x;
              case "counts" -> Math.floor(4 * x);
              default -> x;
            };
      }
    }
    return chains;
  }
}
