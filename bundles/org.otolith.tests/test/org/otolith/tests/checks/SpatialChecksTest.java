package org.otolith.tests.checks;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.otolith.core.figure.Finding.Level.NOTE;
import static org.otolith.core.figure.Finding.Level.WARNING;
import static org.otolith.tests.checks.Checks.assertQuiet;
import static org.otolith.tests.checks.Checks.assertSays;
import static org.otolith.tests.checks.Checks.fit;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.otolith.core.figure.Finding;
import org.otolith.core.figure.ResultTable;
import org.otolith.core.fit.FitRequest;
import org.otolith.core.run.Run;
import org.otolith.diagnostics.Comparison;
import org.otolith.report.Report;
import org.otolith.tests.Checkout;

class SpatialChecksTest {

  @TempDir Path folder;

  private FitRequest request(String name, double shock) throws IOException {
    return FitRequest.of(Coast.in(folder.resolve("project"), shock), folder.resolve(name))
        .withChains(2)
        .withDraws(200);
  }

  @Test
  void fjordsPassWhereOneCoastFails() throws IOException {
    Run fjords = fit(request("fjords", 0));
    assertQuiet(fjords, "distance-correlation", "residuals", "process-errors", "predictive-checks");
    assertSays(fjords, "outside-series", NOTE, "b goes with temperature (r = -0.");
    assertFalse(
        Checks.exhibits(fjords, "outside-series", Finding.class).toString().contains("noise"));

    Run coast = fit(request("coast", 0).withOverride("process.group-by=none"));
    assertSays(coast, "distance-correlation", WARNING, "does not reproduce");

    ResultTable scores =
        Comparison.scores(List.of(coast, fjords)).stream()
            .filter(ResultTable.class::isInstance)
            .map(ResultTable.class::cast)
            .findFirst()
            .orElseThrow();
    assertTrue(scores.rows().get(0).cells().contains("fjords"));
    assertTrue(
        Checks.cell(scores, 1, "difference") < -5 * Checks.cell(scores, 1, "se of difference"));
  }

  @Test
  void aShockThatTheStatesAbsorbShowsInTheProcessErrors() throws IOException {
    // A shock of 4 lies on the threshold of a warning, and gets only a note with some seeds.
    assertSays(fit(request("shock", 5)), "process-errors", WARNING, "outlier");
  }

  @Test
  @Tag("long")
  void theFullCoastAcceptsFjordsAndRejectsOnePopulation() throws IOException {
    Run fjords =
        fit(FitRequest.of(Checkout.example("coastal-cod/fjords.yaml"), folder.resolve("f")));
    assertQuiet(fjords, "distance-correlation");
    assertTrue(Files.size(Report.write(fjords)) < 5_000_000);
    Run coast =
        fit(FitRequest.of(Checkout.example("coastal-cod/coast-wide.yaml"), folder.resolve("c")));
    assertSays(coast, "distance-correlation", WARNING, "does not reproduce");
  }
}
