package org.otolith.tests.bugs;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.otolith.tests.Checkout;
import org.otolith.tests.Reference;
import org.otolith.tests.runs.Cli;

/**
 * Small models in the styles that ecologists write, on simulated data, against JAGS's posteriors.
 */
class JagsModelsTest {
  private static final Path MODELS =
      Checkout.root().resolve("bundles/org.otolith.tests/test/org/otolith/tests/bugs/models");
  private static final List<String> EVERYDAY =
      List.of("linear-regression", "poisson-glmm", "weibull-survival", "every-distribution");

  @TempDir Path folder;

  static List<String> everyday() {
    return EVERYDAY;
  }

  static List<String> others() throws IOException {
    try (Stream<Path> files = Files.list(MODELS)) {
      return files
          .map(file -> file.getFileName().toString())
          .filter(name -> name.endsWith(".bug"))
          .map(name -> name.replace(".bug", ""))
          .filter(name -> !EVERYDAY.contains(name))
          .sorted()
          .toList();
    }
  }

  @ParameterizedTest
  @MethodSource("everyday")
  void agreesWithJags(String name) throws IOException {
    Path model = MODELS.resolve(name + ".bug");
    String monitors = Files.readAllLines(model).get(1).replace("# monitor: ", "");
    Cli.run(
            "bugs",
            model,
            "--data",
            MODELS.resolve(name + ".data.R"),
            "--monitor",
            monitors,
            "--out",
            folder)
        .expect(0);
    Reference.assertAgrees(folder.resolve("summary.csv"), MODELS.resolve(name + ".csv"));
  }

  @Tag("long")
  @ParameterizedTest
  @MethodSource("others")
  void alsoAgreesWithJags(String name) throws IOException {
    agreesWithJags(name);
  }
}
