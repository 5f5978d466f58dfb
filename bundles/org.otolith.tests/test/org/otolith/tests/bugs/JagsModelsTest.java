package org.otolith.tests.bugs;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.otolith.base.InputException;
import org.otolith.core.model.Models;
import org.otolith.graph.Evaluator;
import org.otolith.graph.Graph;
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

  /** Swapping names makes odd models that still parse, and so reach the platform's side. */
  @Test
  void aModelWithNamesSwappedIsAssembledOrRefusedAtALine() throws IOException {
    Random random = new Random(Long.getLong("otolith.seed", 1));
    int assembled = 0;
    for (String name : others()) {
      Files.copy(MODELS.resolve(name + ".data.R"), folder.resolve(name + ".R"));
      Path specification =
          Files.writeString(
              folder.resolve("m.yaml"),
              "otolith: 1\nprocess: {type: bugs, model: m.bug, data: " + name + ".R}");
      String text = Files.readString(MODELS.resolve(name + ".bug")).replaceAll("#.*", "");
      List<MatchResult> words =
          Pattern.compile("(?<![\\w.])[\\w.]++(?! ?[({])").matcher(text).results().toList();
      for (int round = 0; round < Integer.getInteger("otolith.fuzz", 12); round++) {
        MatchResult word = words.get(random.nextInt(words.size()));
        String changed =
            text.substring(0, word.start())
                + words.get(random.nextInt(words.size())).group()
                + text.substring(word.end());
        Files.writeString(folder.resolve("m.bug"), changed);
        try {
          Graph graph = Models.load(specification, List.of(), null).graph();
          assertEquals(graph.reported().size(), Evaluator.reported(graph).size());
          assembled++;
        } catch (InputException e) {
          assertTrue(
              e.getMessage().matches("(?s).*m\\.bug:\\d+: error.*"), e.getMessage() + changed);
        }
      }
    }
    assertTrue(assembled > 20, "only " + assembled + " were valid, so little was tried");
  }

  @Tag("long")
  @ParameterizedTest
  @MethodSource("others")
  void alsoAgreesWithJags(String name) throws IOException {
    agreesWithJags(name);
  }
}
