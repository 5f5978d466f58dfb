package org.otolith.bugs.internal.compile;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.otolith.bugs.internal.library.Library;
import org.otolith.bugs.internal.library.UnrollingLimit;
import org.otolith.graph.Evaluator;

/** Every function and density against the values that JAGS gave; jags-values.R makes them. */
class JagsValuesTest {
  private static final String DATA =
      """
      v <- c(3, 1, 3, 2.5); w <- c(0.2, 0.5, 0.3); k <- c(2, 0, 3)
      S <- structure(c(2, 0.6, 0.3, 0.6, 1, -0.2, 0.3, -0.2, 1.5), dim = c(3, 3))
      R <- structure(c(1.25, 0.25, 0.25, 0.25, 1.25, 0.25, 0.25, 0.25, 1.25), dim = c(3, 3))
      B <- structure(1:6, dim = 2:3)
      """;
  private static final Pattern JUMPS =
      Pattern.compile(
          "round|step|equals|dinterval|rank|order\\(|sort|[<>=]|interp.lin\\(2|^q(bern|bin|hyper|negbin|pois)");

  static List<String> lines() throws IOException {
    try (InputStream file = JagsValuesTest.class.getResourceAsStream("jags-values.tsv")) {
      return new String(file.readAllBytes(), StandardCharsets.UTF_8).lines().toList();
    }
  }

  @ParameterizedTest
  @MethodSource("lines")
  void agreesWithJags(String line) {
    String[] fields = line.split("\t");
    double[] expected = Stream.of(fields[1].split(" ")).mapToDouble(Double::parseDouble).toArray();
    String model = "model { u ~ dnorm(0, 1)\n y <- " + fields[0] + " }";
    CompiledModel unknown = Compiled.of(model, DATA);
    double[] folded = Compiled.values(Compiled.of(model, DATA + "u <- 1"), "y");
    double[] compiled = Compiled.values(unknown, "y", 1);
    assertEquals(expected.length, folded.length);
    for (int k = 0; k < expected.length; k++) {
      assertEquals(expected[k], folded[k], 1e-9 * (1 + Math.abs(expected[k])));
      assertEquals(expected[k], compiled[k], 1e-9 * (1 + Math.abs(expected[k])));
    }
    if (!JUMPS.matcher(fields[0]).find()) {
      Evaluator total = Evaluator.of(unknown.graph(), Compiled.cells(unknown, "y"));
      double[] slope = new double[1];
      total.gradient(new double[] {1}, slope);
      double difference =
          (total.value(new double[] {1 + 1e-5}) - total.value(new double[] {1 - 1e-5})) / 2e-5;
      assertEquals(difference, slope[0], 1e-6 * (1 + Math.abs(difference)));
    }
  }

  @Test
  void everyFunctionAndDistributionIsChecked() throws IOException {
    String all = "\n" + String.join("\n", lines());
    Set<String> onlyOurs =
        Set.of("!", "dunif", "punif", "qunif", "dscaled.gamma", "pscaled.gamma", "qscaled.gamma");
    for (String name : new Library(new UnrollingLimit()).functionNames()) {
      String use =
          Character.isLetter(name.charAt(0))
              ? "(?<![\\w.])" + Pattern.quote(name + "(")
              : Pattern.quote(name);
      assertTrue(onlyOurs.contains(name) || Pattern.compile(use).matcher(all).find(), name);
    }
  }
}
