package org.otolith.tests.laplace;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.otolith.core.run.Run;
import org.otolith.core.sampler.Estimate;
import org.otolith.tests.Checkout;
import org.otolith.tests.runs.Cli;

/** Against the answers of TMB, which releng/benchmark/peers/laplace/reference.R stores here. */
class TmbReferenceTest {
  private static final Path HERE =
      Checkout.root().resolve("bundles/org.otolith.tests/test/org/otolith/tests/laplace");

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"counts", "maturity", "catch_at_age"})
  void likelihoodEstimatesAndErrorsAreThoseOfTmb(String model) throws IOException {
    Path specification =
        "catch_at_age".equals(model)
            ? Checkout.example("haddock/from-age-3.yaml")
            : HERE.resolve(model + ".yaml");
    Cli fit = Cli.run("fit", specification, "--sampler", "laplace", "--out", folder).expect(0);
    assertTrue(fit.toString().contains("Laplace approximation holds"), fit::toString);
    Run run = Run.open(folder);
    List<String[]> answers =
        Files.readAllLines(HERE.resolve(model + "-tmb.csv")).stream()
            .skip(1)
            .map(line -> line.split(","))
            .toList();
    assertEquals(
        Double.parseDouble(answers.get(0)[1]),
        run.info().optimum().orElseThrow().logLikelihood(),
        1e-6);
    for (String[] answer : answers.subList(1, answers.size())) {
      Estimate.Row row = run.estimates().get(answer[0]);
      double se = Double.parseDouble(answer[2]);
      assertEquals(Double.parseDouble(answer[1]), row.estimate(), 1e-3 * se, answer[0]);
      assertEquals(se, row.se(), 0.002 * se, answer[0]);
    }
    assertTrue(Double.parseDouble(run.info().details().get("largest_gradient")) < 1e-3);
    assertTrue(Files.readString(run.reportFile()).contains("One-step-ahead residuals"));
  }

  @Test
  void aProfileEndsWhereARefitHasFallenByTheLimit() throws IOException {
    Path specification = HERE.resolve("counts.yaml");
    Cli.run("profile", specification, "--parameter", "sigma", "--out", folder.resolve("profile"))
        .expect(0);
    String[] interval =
        Files.readAllLines(folder.resolve("profile/interval.csv")).get(1).split(",");
    for (int end = 2; end <= 3; end++) {
      Path run = folder.resolve("held-" + end);
      Cli.run("fit", specification, "--set", "priors.sigma=" + interval[end], "--out", run)
          .expect(0);
      assertEquals(
          Double.parseDouble(interval[4]) - 1.92073,
          Run.open(run).info().optimum().orElseThrow().logLikelihood(),
          1e-3);
    }
    List<String> furthest = Files.readAllLines(folder.resolve("profile/profile.csv")).subList(1, 3);
    assertEquals(
        Double.parseDouble(furthest.get(0).split(",")[2]),
        Double.parseDouble(furthest.get(1).split(",")[2]),
        1e-6);
  }
}
