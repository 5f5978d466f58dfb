package org.otolith.tests.runs;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.otolith.base.InputException;
import org.otolith.core.fit.FitRequest;
import org.otolith.core.fit.Fits;
import org.otolith.core.fit.StoppingRule;
import org.otolith.core.model.BuildOptions;
import org.otolith.core.run.Goal;
import org.otolith.core.run.Monitor;
import org.otolith.core.run.Run;
import org.otolith.core.run.Status;
import org.otolith.core.task.Execution;
import org.otolith.studies.internal.ScoreStoppingRule;

/** How a run records the rule by which it stops, and finds it again. */
class StoppingRuleTest {
  @TempDir Path folder;

  static Stream<Arguments> rules() {
    String released = "org.otolith.studies.internal.PreciseScore";
    return Stream.of(
        Arguments.of(ScoreStoppingRule.class, "precise-score", released),
        Arguments.of(
            ScoreStoppingRule.OfFirstYear.class,
            "precise-first-year-score",
            released + "$OfFirstYear"));
  }

  @ParameterizedTest
  @MethodSource("rules")
  void aStudyGoesOnWithAFitThatNamesItsRuleByAFormerClass(
      Class<? extends StoppingRule> rule, String id, String formerClass) throws IOException {
    FitRequest request = request(rule);
    stopAtOnce(request);
    rename(id, formerClass);
    Run run = Fits.fitAll(List.of(request), Execution.LOCAL, Monitor.NONE).get(0);
    assertEquals(Status.CONVERGED, run.status(), run.verdict()::toString);
  }

  @Test
  void aRuleThatNoPluginDeclaresIsFoundByItsClass() throws IOException {
    stopAtOnce(request(ThreeHundredDraws.class));
    assertTrue(resume().info().drawsPerChain() >= 300);
  }

  @Test
  void aRuleThatIsNotInstalledIsNamed() throws IOException {
    stopAtOnce(request(ScoreStoppingRule.class));
    rename("precise-score", "sharp-forecast");
    assertTrue(
        assertThrows(InputException.class, this::resume)
            .getMessage()
            .contains("needs the stopping rule sharp-forecast"));
  }

  private FitRequest request(Class<? extends StoppingRule> rule) throws IOException {
    return FitRequest.of(SmallModel.in(folder), folder.resolve("run"))
        .withChains(2)
        .withGoal(new Goal(1.2, 20, 200))
        .withOptions(BuildOptions.NONE.withHeldOut(List.of(3)))
        .withStoppingRule(rule);
  }

  private static void stopAtOnce(FitRequest request) {
    Monitor stop =
        new Monitor() {
          @Override
          public boolean cancelled() {
            return true;
          }
        };
    assertEquals(Status.INCOMPLETE, Fits.fit(request, stop).status());
  }

  private Run resume() {
    return Fits.resume(folder.resolve("run"), OptionalInt.empty(), Execution.LOCAL, Monitor.NONE);
  }

  /** Fails unless the run records this id. Release 1.0.0 wrote no checksum. */
  private void rename(String id, String name) throws IOException {
    Path file = folder.resolve("run/run.json");
    String record = Files.readString(file);
    assertTrue(record.contains("\"stopping_rule\": \"" + id + "\""), record);
    Files.writeString(file, record.replace(id, name).replaceFirst(" *\"checksum\".*\\R", ""));
  }

  /** Wants 300 draws in each chain. */
  public static final class ThreeHundredDraws implements StoppingRule {
    @Override
    public double shortfall(Run run) {
      return 300.0 / run.draws().perChain();
    }

    @Override
    public String description() {
      return "it had 300 draws";
    }
  }
}
