package org.otolith.tests.models;

import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.otolith.tests.Checkout;
import org.otolith.tests.Reference;
import org.otolith.tests.runs.Cli;

/**
 * Default fits, with no tuning, converge and agree with posteriors that share no code with ours.
 */
class ReferencePosteriorsTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "haddock/from-age-3.yaml, real/haddock, haddock",
    "coastal-cod/fjords.yaml, simulated/coastal-cod-small, coastal-cod-small"
  })
  void quickCasesAgree(String example, String data, String reference) {
    assertAgrees(example, data, reference);
  }

  @Tag("long")
  @ParameterizedTest
  @CsvSource({
    "haddock/model.yaml, simulated/haddock, haddock-simulated",
    "coastal-cod/fjords.yaml, simulated/coastal-cod, coastal-cod",
    "coastal-cod/fjords.yaml, real/alaska-seine, alaska-seine"
  })
  void slowCasesAgree(String example, String data, String reference) {
    assertAgrees(example, data, reference);
  }

  @Tag("long")
  @ParameterizedTest
  @CsvSource({
    "haddock/model.yaml, simulated/haddock-funnel",
    "haddock/linear-mortality.yaml, simulated/haddock",
    "coastal-cod/coast-wide.yaml, simulated/coastal-cod"
  })
  void casesWithoutAReferenceConverge(String example, String data) {
    fit(example, data).expect(0);
  }

  private void assertAgrees(String example, String data, String reference) {
    Path expected = Checkout.shared("reference/" + reference + ".csv");
    fit(example, data).expect(0);
    Reference.assertAgrees(folder.resolve("summary.csv"), expected);
  }

  private Cli fit(String example, String data) {
    return Cli.run(
        "fit",
        Checkout.example(example),
        "--data",
        Checkout.shared("data/" + data),
        "--out",
        folder);
  }
}
