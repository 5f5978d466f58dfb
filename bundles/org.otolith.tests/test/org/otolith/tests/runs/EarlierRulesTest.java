package org.otolith.tests.runs;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.otolith.base.Release;
import org.otolith.core.fit.FitRequest;
import org.otolith.core.fit.Fits;
import org.otolith.core.model.BuildOptions;
import org.otolith.core.model.Model;
import org.otolith.core.run.Monitor;
import org.otolith.core.run.Run;
import org.otolith.graph.Named;
import org.otolith.tests.Checkout;

/**
 * Opens runs that Otolith 1.0.0 wrote from simulated inputs which are now read differently or
 * refused. They are kept as they were written, but for their reports and {@code draws/}.
 */
class EarlierRulesTest {
  private static final String NOTICE = "begun with Otolith 1.0";

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "empty-rows, reads its input differently",
    "marks, mass is converted from g to kg",
    "gap, the years must be unbroken"
  })
  void anOldRunKeepsItsModelAndSaysWhatDiffers(String name, String difference) throws IOException {
    Path copy = copy(name);
    Run run = Run.open(copy);
    assertEquals(Release.V1_0, run.model().rules());
    assertResultsFollowFromTheModel(run);

    String said = Cli.run("report", copy).expect(0).err();
    assertTrue(said.contains(NOTICE) && said.contains(difference), said);
    assertTrue(said.contains("fit the specification again"), said);
    assertTrue(Files.readString(copy.resolve("report.html")).contains(NOTICE));

    assertTrue(Cli.run("resume", copy, "--draws", 30).expect(0, 3).err().contains(NOTICE));
    Run resumed = Run.open(copy);
    assertEquals(30, resumed.info().drawsPerChain());
    assertEquals(Release.V1_0, resumed.model().rules());
    assertResultsFollowFromTheModel(resumed);
  }

  @Test
  void rebuildingAndRepeatingKeepTheRules() throws IOException {
    Run run = Run.open(copy("empty-rows"));
    assertEquals(4, run.model().rebuild(BuildOptions.NONE).data().size());
    Run again = Fits.fit(FitRequest.repeating(run, folder.resolve("again")), Monitor.NONE);
    assertEquals(4, Run.open(again.folder()).model().data().size());
    assertTrue(Run.open(again.folder()).model().whyOutdated().isPresent());
  }

  @Test
  void anOldRunIsForecastAndPeeledWithItsOwnModel() throws IOException {
    Path gap = copy("gap");
    Cli forecast = Cli.run("forecast", gap, "--years", 2, "--out", folder.resolve("ahead"));
    assertTrue(forecast.expect(0, 3).err().contains(NOTICE));
    Cli.run("retrospective", gap, "--years", 1, "--out", folder.resolve("peels")).expect(0, 3);
    Run peel = Run.open(folder.resolve("peels/fits/to-2005"));
    assertEquals(5, peel.model().years().orElseThrow().size());
  }

  @Test
  void aNewFitOfTheSameFilesHasTheCurrentRules() throws IOException {
    Path inputs = copy("empty-rows").resolve("inputs");
    Cli fit =
        Cli.run("fit", inputs.resolve("model.yaml"), "--draws", 10, "--out", folder.resolve("new"));
    assertFalse(fit.expect(0, 3).err().contains(NOTICE));
    Model model = Run.open(folder.resolve("new")).model();
    assertEquals(Release.CURRENT, model.rules());
    assertEquals(Optional.empty(), model.whyOutdated());
  }

  @Test
  void anOldRunThatIsReadAlikeGetsNoWarning() throws IOException {
    Path stored = Checkout.root().resolve("bundles/org.otolith.tests/released/1.0.0/stored/kalman");
    Model model = Run.open(SmallModel.copy(stored, folder.resolve("alike"))).model();
    assertEquals(Release.V1_0, model.rules());
    assertEquals(Optional.empty(), model.whyOutdated());
  }

  /** Each stored result must be what the rebuilt model makes of the stored draws. */
  private static void assertResultsFollowFromTheModel(Run run) {
    for (Named result : run.model().graph().reported()) {
      double[] computed = run.evaluate(List.of(result.expr()), Integer.MAX_VALUE)[0];
      double mean = Arrays.stream(computed).average().orElseThrow();
      assertEquals(
          run.summary().get(result.name()).mean(), mean, 1e-5 * Math.abs(mean), result.name());
    }
  }

  private Path copy(String name) throws IOException {
    Path stored =
        Checkout.root()
            .resolve("bundles/org.otolith.tests/test/org/otolith/tests/runs/earlier-rules");
    return SmallModel.copy(stored.resolve(name), folder.resolve(name));
  }
}
