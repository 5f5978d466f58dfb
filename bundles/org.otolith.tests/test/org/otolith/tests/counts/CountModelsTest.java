package org.otolith.tests.counts;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.otolith.base.InputException;
import org.otolith.core.model.Datum;
import org.otolith.core.model.Model;
import org.otolith.core.model.Models;
import org.otolith.graph.Distribution;
import org.otolith.graph.Evaluator;
import org.otolith.graph.Expr;

class CountModelsTest {
  private static final String HAULS =
      "year,station,age0,age1,area\n2001,A,0,3,1\n2001,A,12,,2\n2002,A,40,1,1\n2002,B,5,0,4\n";

  @TempDir Path folder;

  private Model model(String type, String hauls, String... overrides) throws IOException {
    Files.writeString(folder.resolve("stations.csv"), "station,population\nA,Fjord\nB,Fjord\n");
    Files.writeString(folder.resolve("hauls.csv"), hauls);
    String specification =
        """
        otolith: 1
        species: coastal-cod
        process: {type: juvenile-cohorts, stations: stations.csv}
        observations:
          - {type: %s, observes: numbers, data: hauls.csv, value: count, effort: area}
        """
            .formatted(type);
    return Models.load(
        Files.writeString(folder.resolve("model.yaml"), specification), List.of(overrides), null);
  }

  /** With the noise parameter at 0.5; the variance is the mean plus this multiple of its square. */
  @ParameterizedTest
  @CsvSource({"poisson, 0", "negative-binomial, 0.25", "poisson-lognormal, 0.2840254166877415"})
  void countsHaveTheDocumentedMeanAndVariance(String type, double excess) throws IOException {
    Model model = model(type, HAULS);
    assertEquals(7, model.data().size());
    double[] point = new double[model.graph().size()];
    Arrays.fill(point, 0.5);
    for (Datum datum : model.data()) {
      Distribution counts = datum.observation().distribution();
      double mean = Evaluator.of(model.graph(), datum.expected()).value(point);
      assertEquals(datum.reading().number("area") * Math.exp(0.5), mean, 1e-12);
      double[] logs =
          Evaluator.of(
                  model.graph(),
                  IntStream.range(0, 400).mapToObj(y -> counts.logDensity(Expr.of(y))).toList())
              .evaluate(point);
      assertEquals(
          mean, IntStream.range(0, 400).mapToDouble(y -> y * Math.exp(logs[y])).sum(), 1e-6);
      assertEquals(
          mean + excess * mean * mean,
          IntStream.range(0, 400)
              .mapToDouble(y -> (y - mean) * (y - mean) * Math.exp(logs[y]))
              .sum(),
          1e-5);
    }
  }

  @ParameterizedTest
  @CsvSource({"negative-binomial, dispersion", "poisson-lognormal, tau"})
  void noiseMayDifferByAgeAndVanish(String type, String parameter) throws IOException {
    Model model = model(type, HAULS, "observations.1.by=age", "priors." + parameter + "[1]=0");
    for (Datum datum : model.data()) {
      assertEquals(
          "0".equals(datum.keys().get("age")) ? type : "poisson",
          datum.observation().distribution().family().name());
    }
  }

  @ParameterizedTest
  @CsvSource({
    "poisson, -1",
    "negative-binomial, 2.5",
    "poisson-lognormal, -3",
    "poisson-lognormal, 0.5"
  })
  void aNegativeOrFractionalCountNamesItsRow(String type, String count) {
    String message =
        assertThrows(
                InputException.class, () -> model(type, HAULS.replace(",40,", "," + count + ",")))
            .getMessage();
    assertTrue(message.contains("hauls.csv:4: error") && message.contains(count), message);
  }
}
