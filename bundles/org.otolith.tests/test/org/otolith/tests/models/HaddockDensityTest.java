package org.otolith.tests.models;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.otolith.tests.models.Point.dgamma;
import static org.otolith.tests.models.Point.dlnorm;
import static org.otolith.tests.models.Point.dnorm;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.otolith.core.model.Model;
import org.otolith.core.model.Models;
import org.otolith.tests.Checkout;

/** The haddock examples against the authors' model, written again here in plain arithmetic. */
class HaddockDensityTest {
  private static final int FIRST = 1980;
  private static final int YEARS = 33;
  private static final int OLDEST = 14;

  private final double[][] n = new double[OLDEST + 1][YEARS];
  private final double[][] caught = new double[OLDEST + 1][YEARS];
  private final double[][] spawningMass = new double[OLDEST + 1][YEARS];
  private final double[] ssb = new double[YEARS];
  private final double[] cod = standardised("cod");
  private final double[] capelin = standardised("capelin");
  private final double[] temperature = standardised("temperature");

  @ParameterizedTest
  @CsvSource({
    "model.yaml, 0, false",
    "linear-mortality.yaml, 0, true",
    "from-age-3.yaml, 3, false"
  })
  void logDensityMatches(String file, int r, boolean linear) {
    Model model = Models.load(Checkout.example("haddock/" + file), List.of(), null);
    Point point = new Point(model, 1);
    for (Map<String, String> row : rows("biology")) {
      spawningMass[age(row)][year(row)] = number(row, "mass") * number(row, "maturity");
    }
    double expected = priors(point, r) + process(point, r, linear) + likelihood(point, r);
    assertEquals(expected, point.of(model.graph().logDensity()), 1e-10 * Math.abs(expected));
    assertEquals(ssb[20], point.cell("ssb", FIRST + 20), 1e-10 * ssb[20]);
  }

  private static double typical(int a) {
    return a < 3 ? new double[] {16.5, 14, 12.5}[a] : 12 - 0.5 * (a - 3);
  }

  private static double priors(Point p, int r) {
    double sum = dlnorm(p.get("m_adult"), Math.log(0.2), 0.3);
    for (int a = r; a <= 3; a++) {
      sum += dlnorm(p.get("m", a), Math.log(new double[] {2, 1.65, 0.4, 0.25}[a]), 0.3);
      sum += Math.log(2) + dnorm(p.get("D", a), 0, Math.exp(-typical(a)));
      sum += dnorm(p.get("effect_cod", a), 0, 1) + dnorm(p.get("effect_capelin", a), 0, 1);
    }
    for (String sigma : List.of("R", "F", "W", "I", "C")) {
      sum += dgamma(p.get("sigma_" + sigma));
    }
    for (int a = 3; a <= 8; a++) {
      sum += dlnorm(p.get("f", a), Math.log(0.3), 1.5);
    }
    for (int a = r; a <= 7; a++) {
      sum += dnorm(p.get("log_q", a), 0, 10) - Math.log(2.5);
    }
    return sum + dnorm(p.get("log_productivity"), 0, 5) + dnorm(p.get("effect_temperature"), 0, 1);
  }

  private double process(Point p, int r, boolean linear) {
    double sum = 0;
    for (int a = r + 1; a <= OLDEST; a++) {
      n[a][0] = Math.exp(p.get("log_N_first", a));
      sum += dnorm(p.get("log_N_first", a), typical(a), 2);
    }
    double[] warmth =
        DoubleStream.of(temperature).map(x -> Math.exp(p.get("effect_temperature") * x)).toArray();
    double sigmaR = p.get("sigma_R");
    double sigmaW = p.get("sigma_W");
    for (int y = 0; y < YEARS; y++) {
      double recruits = p.get(y < r ? "log_recruits_first" : "log_recruits", FIRST + y);
      n[r][y] = Math.exp(recruits);
      for (int a = 3; a <= OLDEST; a++) {
        ssb[y] += n[a][y] * spawningMass[a][y];
      }
      sum +=
          y < r
              ? dnorm(recruits, typical(r), 2)
              : dnorm(
                  recruits,
                  Math.log(ssb[y - r] * warmth[y - r] / mean(warmth))
                      + p.get("log_productivity")
                      - sigmaR * sigmaR / 2,
                  sigmaR);
      double e = y == 0 ? 0 : p.get("e", FIRST + y);
      sum += y == 0 ? 0 : dnorm(e, y == 1 ? 0 : p.get("e", FIRST + y - 1), p.get("sigma_F"));
      for (int a = r; a <= OLDEST; a++) {
        double f = a < 3 ? 0 : Math.exp(p.get("log_F", a, FIRST + y));
        sum +=
            a < 3
                ? 0
                : dnorm(
                    Math.log(f),
                    Math.log(p.get("f", Math.min(a, 8))) + e - sigmaW * sigmaW / 2,
                    sigmaW);
        double m = a > 3 ? p.get("m_adult") : youngMortality(p, a, y, linear);
        caught[a][y] = f / (f + m) * n[a][y] * (1 - Math.exp(-f - m));
        if (y + 1 < YEARS) {
          n[Math.min(a + 1, OLDEST)][y + 1] += n[a][y] * Math.exp(-f - m);
        }
      }
    }
    return sum;
  }

  private double youngMortality(Point p, int a, int y, boolean linear) {
    double[] effects = new double[YEARS];
    Arrays.setAll(
        effects, t -> p.get("effect_cod", a) * cod[t] + p.get("effect_capelin", a) * capelin[t]);
    double base =
        linear
            ? p.get("m", a) + effects[y]
            : p.get("m", a)
                * Math.exp(effects[y])
                / mean(DoubleStream.of(effects).map(Math::exp).toArray());
    return base + Math.log(1 + p.get("D", a) * n[a][y]);
  }

  private double likelihood(Point p, int r) {
    double sum = 0;
    double sigmaC = p.get("sigma_C");
    double sigmaI = p.get("sigma_I");
    for (Map<String, String> row : rows("landings")) {
      sum +=
          dlnorm(
              number(row, "landings"),
              Math.log(caught[age(row)][year(row)]) - sigmaC * sigmaC / 2,
              sigmaC);
    }
    for (Map<String, String> row : rows("survey")) {
      int a = age(row);
      if (a >= r) {
        double mean = p.get("log_q", a) + p.get("beta", a) * Math.log(n[a][year(row)]);
        sum += dlnorm(number(row, "index"), mean - sigmaI * sigmaI / 2, sigmaI);
      }
    }
    return sum;
  }

  private static double[] standardised(String column) {
    double[] x = rows("covariates").stream().mapToDouble(row -> number(row, column)).toArray();
    double sd =
        Math.sqrt(DoubleStream.of(x).map(v -> Math.pow(v - mean(x), 2)).sum() / (YEARS - 1));
    return DoubleStream.of(x).map(v -> (v - mean(x)) / sd).toArray();
  }

  private static double mean(double[] x) {
    return DoubleStream.of(x).sum() / x.length;
  }

  private static List<Map<String, String>> rows(String name) {
    return Project.rows(Checkout.example("haddock/" + name + ".csv"));
  }

  private static double number(Map<String, String> row, String column) {
    return Double.parseDouble(row.get(column));
  }

  private static int age(Map<String, String> row) {
    return (int) number(row, "age");
  }

  private static int year(Map<String, String> row) {
    return (int) number(row, "year") - FIRST;
  }
}
