package org.example.surplus;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.otolith.core.fit.FitRequest;
import org.otolith.core.model.Model;
import org.otolith.core.model.Models;
import org.otolith.core.run.Run;
import org.otolith.testkit.TestKit;

class SurplusProductionTest {
  private static final Path EXAMPLE = Path.of("templates/surplus-production/model.yaml");

  @Test
  void everythingHasHelp() {
    TestKit.checkHelp("org.example.surplus");
  }

  @ParameterizedTest
  @CsvSource({"schaefer", "fox", "pella-tomlinson"})
  void eachCurveIsSound(String curve) {
    TestKit.checkModel(Models.load(EXAMPLE, List.of("process.curve=" + curve), null));
  }

  /** With r = 0.4 and K = 100: rK/4, rK/e, and rK (1 + shape)^(-1 - 1/shape). */
  @ParameterizedTest
  @CsvSource({
    "schaefer, title=Schaefer, 10",
    "fox, title=Fox, 14.71518",
    "pella-tomlinson, priors.shape=2, 7.69800"
  })
  void yieldsAreThoseOfTheTextbooks(String curve, String more, double msy) {
    List<String> fixed = List.of("process.curve=" + curve, "priors.r=0.4", "priors.K=100", more);
    Model model = Models.load(EXAMPLE, fixed, null);
    assertEquals(msy, model.quantity("msy").get().constant(), 1e-5);
  }

  @Test
  void truthIsRecoveredAndTheKobePlotDrawn(@TempDir Path runs) {
    Run run = TestKit.checkRecovery(FitRequest.of(EXAMPLE, runs).withChains(2).withDraws(300));
    assertTrue(new KobePlot().appliesTo(run));
    TestKit.checkDiagnostics(run);
  }
}
