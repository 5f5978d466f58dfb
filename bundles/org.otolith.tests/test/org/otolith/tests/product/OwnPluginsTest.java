package org.otolith.tests.product;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.otolith.core.fit.FitRequest;
import org.otolith.core.model.Models;
import org.otolith.core.plugin.Contribution;
import org.otolith.core.plugin.ExtensionPoint;
import org.otolith.core.plugin.Plugins;
import org.otolith.testkit.TestKit;
import org.otolith.tests.Checkout;

/** Our own plug-ins under the test kit that a third party gets. */
class OwnPluginsTest {
  @TempDir Path folder;

  static Stream<String> bundles() {
    return Stream.of(ExtensionPoint.values())
        .flatMap(point -> Plugins.installed().all(point).stream())
        .map(Contribution::bundle)
        .distinct();
  }

  static List<Path> examples() throws IOException {
    try (var paths = Files.walk(Checkout.example(""), 2)) {
      return paths
          .filter(
              path -> path.toString().endsWith(".yaml") && !path.getParent().endsWith("plugins"))
          .filter(OwnPluginsTest::isSpecification)
          .sorted()
          .toList();
    }
  }

  private static boolean isSpecification(Path yaml) {
    return Models.read(yaml, List.of()).text().contains("process:");
  }

  static Stream<String> observationModels() {
    return Plugins.installed().all(ExtensionPoint.OBSERVATION_MODELS).stream()
        .map(Contribution::id);
  }

  @ParameterizedTest
  @MethodSource("bundles")
  void everythingHasHelp(String bundle) {
    TestKit.checkHelp(bundle);
  }

  @ParameterizedTest
  @MethodSource("examples")
  void everyExampleIsSound(Path specification) {
    TestKit.checkModel(Models.load(specification, List.of(), null));
  }

  @ParameterizedTest
  @MethodSource("observationModels")
  void everyObservationModelIsSound(String type) throws IOException {
    String gauge = "{type: " + type + ", observes: state, data: nile.csv, value: flow}";
    String text =
        Files.readString(Checkout.example("nile/model.yaml")) + "observations:\n- " + gauge;
    Path specification = Files.writeString(folder.resolve("model.yaml"), text);
    TestKit.checkModel(Models.load(specification, List.of(), Checkout.example("nile")));
  }

  @Test
  void samplerFindsAKnownPosterior() {
    TestKit.checkSampler("nuts");
  }

  @ParameterizedTest
  @CsvSource({
    "delimited, data/simulated/haddock/landings.csv",
    "lowestoft, data/real/lowestoft/north-sea-cod/cn.dat"
  })
  void readersSurviveDamage(String id, String sample) {
    TestKit.checkReader(id, Checkout.shared(sample));
  }

  @Test
  void workbookReaderSurvivesDamage() throws IOException {
    TestKit.checkReader("excel", Desk.find(Checkout.shared("data/real/workbooks"), "*.xlsx"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "nile/model.yaml",
        "cod-productivity/varying-productivity.yaml",
        "early-life/model.yaml"
      })
  void truthIsRecovered(String example) {
    FitRequest request = FitRequest.of(Checkout.example(example), folder);
    TestKit.checkDiagnostics(TestKit.checkRecovery(request.withChains(2).withDraws(200)));
  }

  @Tag("long")
  @ParameterizedTest
  @ValueSource(strings = {"haddock/model.yaml", "coastal-cod/fjords.yaml"})
  void truthIsRecoveredInTheLargeModels(String example) {
    truthIsRecovered(example);
  }
}
