package org.otolith.tests.kalman;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.otolith.core.run.Run;
import org.otolith.core.sampler.Estimate.Row;
import org.otolith.tests.Checkout;
import org.otolith.tests.runs.Cli;

/** One stock cannot tell a moving average in its productivity from observation noise. */
class RidgeTest {
  @Test
  void whatARidgeLeavesAloneKeepsItsStandardError(@TempDir Path folder) {
    List<String[]> stock =
        Fitting.cells(Checkout.example("cod-productivity/recruitment.csv")).stream()
            .filter(row -> "CBAL".equals(row[0]))
            .toList();
    Fitting.write(folder.resolve("cod.csv"), "stock,year_class,spawners,recruits", stock);
    Path model =
        Fitting.write(
            folder.resolve("model.yaml"),
            """
            otolith: 1
            process: {type: ricker, recruitment: cod.csv, dynamics: ma1}
            sampler: {type: kalman}
            """);
    Cli.run("fit", model, "--out", folder.resolve("run")).expect(0);
    Map<String, Row> fit = Run.open(folder.resolve("run")).estimates();
    assertTrue(fit.get("beta[CBAL]").se() > 0);
    assertTrue(fit.get("a_mean[CBAL]").se() > 0);
    assertTrue(Double.isNaN(fit.get("a[CBAL,1970]").se()));
  }
}
