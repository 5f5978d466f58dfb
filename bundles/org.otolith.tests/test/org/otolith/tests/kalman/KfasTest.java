package org.otolith.tests.kalman;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.otolith.graph.Distributions.flat;
import static org.otolith.graph.Distributions.normal;

import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.otolith.gaussian.Innovation;
import org.otolith.gaussian.LinearGaussian;
import org.otolith.gaussian.Moments;
import org.otolith.graph.Evaluator;
import org.otolith.graph.Expr;
import org.otolith.graph.Graph;
import org.otolith.graph.GraphBuilder;
import org.otolith.graph.Observation;
import org.otolith.tests.Checkout;

/** The exact diffuse filter and smoother against the stored output of the R package KFAS. */
class KfasTest {
  private static final double NA = Double.NaN;
  private static final double[][] IDENTITY = {{1, 0}, {0, 1}};

  /** Rows whose stored state means disagree with direct Gaussian conditioning. */
  private static final Set<String> FAULTY =
      Set.of("var1_mixed,1", "common_level_restricted,1", "dfm,2");

  /** A system with diagonal variances; a first variance of NaN is diffuse. */
  private record Case(
      String name, double[][] z, double[][] t, double[] q, double[] h, double[] p1) {
    Case(String name, double[][] z, double[][] t, double[] q, double[] h) {
      this(name, z, t, q, h, of(NA, NA));
    }
  }

  private final Map<String, Double> stored = new HashMap<>();
  private int compared;

  @BeforeEach
  void readStoredOutput() throws IOException {
    for (String line : rows("kfas_results.csv")) {
      int comma = line.lastIndexOf(',');
      stored.put(line.substring(0, comma), Double.valueOf(line.substring(comma + 1)));
    }
  }

  @Test
  void levelsAndTrends() {
    double[][] one = {{1}};
    double[][] level = {{1, 0}};
    double[][] trend = {{1, 1}, {0, 1}};
    check(new Case("local_level", one, one, of(8.253), of(1.993)), ones(10.2394));
    check(
        new Case("local_linear_trend", level, trend, of(8.253, 2.334), of(1.993)),
        ones(10.2394, 4.2039, 6.123123));
    check(
        new Case("local_linear_trend_missing", level, trend, of(8.253, 2.334), of(1.993)),
        ones(10.2394, NA, 6.123123));
    check(
        new Case(
            "common_level",
            new double[][] {{1, 0}, {0.1111, 1}},
            IDENTITY,
            of(3.2324, 0),
            of(1, 1)),
        ones(10.2394),
        ones(8.2304));
    check(
        new Case(
            "common_level_restricted", new double[][] {{1}, {0.1111}}, one, of(3.2324), of(1, 1)),
        ones(10.2394),
        ones(8.2304));
  }

  @Test
  void vectorAutoregressionsAndAFactorModel() throws IOException {
    double[] all =
        rows("macro_growth_inputs.csv").stream()
            .mapToDouble(row -> Double.parseDouble(row.split(",")[2]))
            .toArray();
    double[] first = Arrays.copyOfRange(all, 0, 20);
    double[] second = Arrays.copyOfRange(all, 20, 40);
    double[][] t = {{0.5, 0.3}, {0.2, 0.4}};
    check(new Case("var1", IDENTITY, t, of(2, 3), of(0, 0)), first, second);
    check(new Case("var1_measurement_error", IDENTITY, t, of(2, 3), of(4, 5)), first, second);
    check(
        new Case("var1_mixed", IDENTITY, t, of(2, 3), of(0, 0), of(NA, 3.5714285714285716)),
        first,
        second);
    check(
        new Case(
            "dfm",
            new double[][] {{0.5, 0}, {1, 0}},
            new double[][] {{0.9, 0.1}, {1, 0}},
            of(1, 0),
            of(1.5, 2)),
        first,
        second);
    Arrays.fill(first, 0, 5, NA);
    Arrays.fill(first, 8, 12, NA);
    Arrays.fill(second, 8, 12, NA);
    check(new Case("var1_missing", IDENTITY, t, of(2, 3), of(0, 0)), first, second);
  }

  private void check(Case system, double[]... data) {
    GraphBuilder builder = new GraphBuilder();
    int size = system.t().length;
    List<Expr[]> states = new ArrayList<>();
    for (int t = 0; t < data[0].length; t++) {
      Expr[] state = new Expr[size];
      for (int i = 0; i < size; i++) {
        double first = system.p1()[i];
        state[i] =
            builder.state(
                t + "," + i,
                t > 0
                    ? normal(
                        dot(system.t()[i], states.get(t - 1)), Expr.of(Math.sqrt(system.q()[i])))
                    : Double.isNaN(first) ? flat() : normal(0, Math.sqrt(first)));
      }
      states.add(state);
      for (int i = 0; i < data.length; i++) {
        if (!Double.isNaN(data[i][t])) {
          Expr sd = Expr.of(Math.sqrt(system.h()[i]));
          builder.observe(
              (t + 1) + "," + (i + 1), data[i][t], normal(dot(system.z()[i], state), sd));
        }
      }
    }
    compareAll(system.name(), builder.build(), states);
  }

  private void compareAll(String name, Graph graph, List<Expr[]> states) {
    compared = 0;
    LinearGaussian model = LinearGaussian.of(graph);
    double[] point = new double[graph.size()];
    compare(
        name + ",1",
        "llf",
        Evaluator.of(model.marginal(), model.marginal().logLikelihood()).value(new double[0]));
    for (int t = 0; t < states.size(); t++) {
      List<Expr> values = new ArrayList<>(List.of(states.get(t)));
      values.add(dot(of(1, 1), states.get(t)));
      double[] times = new double[values.size()];
      Arrays.fill(times, t + 1);
      String row = name + "," + (t + 1);
      compareStates(row, "alphahat_", "V", model.smoothed(point, values));
      compareStates(row, "att_", "Ptt", model.filtered(point, values, times, KfasTest::time));
      Arrays.fill(times, t);
      compareStates(row, "a_", "P", model.filtered(point, values, times, KfasTest::time));
    }
    for (Innovation innovation : model.innovations(point, KfasTest::time)) {
      String[] place = innovation.observation().name().split(",");
      compare(name + "," + place[0], "v_" + place[1], innovation.error());
      compare(name + "," + place[0], "F_" + place[1], innovation.variance());
    }
    assertTrue(
        compared >= 5 * states.size(), name + " had only " + compared + " values to compare");
  }

  /** Compares each state, and last their sum. */
  private void compareStates(String row, String mean, String variance, List<Moments> moments) {
    int size = moments.size() - 1;
    for (int i = 0; i <= size; i++) {
      Moments state = moments.get(i);
      // The stored Ptt has only half of each filtered variance, and its sums are off too. The
      // stored P of the next row, which is T Ptt T' + Q and is compared too, has the whole.
      double share = "Ptt".equals(variance) ? 0.5 : 1;
      if (state.isKnown() && (share == 1 || i < size || size == 1)) {
        String quantity = i == size ? "sum" + variance : variance + "_" + (i * size + i + 1);
        compare(row, quantity, share * state.variance());
      }
      if (state.isKnown() && i < size && !FAULTY.contains(row)) {
        compare(row, mean + (i + 1), state.mean());
      }
    }
  }

  private void compare(String row, String quantity, double actual) {
    Double expected = stored.get(row + "," + quantity);
    if (expected != null) {
      assertEquals(expected, actual, 1e-8, row + " " + quantity);
      compared++;
    }
  }

  private static double time(Observation observation) {
    return Double.parseDouble(observation.name().split(",")[0]);
  }

  private static Expr dot(double[] row, Expr[] state) {
    Expr sum = Expr.ZERO;
    for (int i = 0; i < state.length; i++) {
      sum = sum.plus(state[i].times(row[i]));
    }
    return sum;
  }

  private static double[] ones(double... first) {
    double[] series = Arrays.copyOf(first, 10);
    Arrays.fill(series, first.length, 10, 1);
    return series;
  }

  private static double[] of(double... values) {
    return values;
  }

  private static List<String> rows(String file) throws IOException {
    return Files.readAllLines(Checkout.shared("reference/kfas/" + file)).stream().skip(1).toList();
  }
}
