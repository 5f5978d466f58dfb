package org.otolith.tests.kalman;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.otolith.tests.kalman.Fitting.cells;

import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.otolith.core.sampler.Estimate;
import org.otolith.core.sampler.Estimate.Row;
import org.otolith.tests.Checkout;

/** All five structures against a dense restricted likelihood, maximised from eight starts. */
class CodReferenceTest {
  /**
   * Where the stored value is not the one to reach. Each was confirmed with the dense likelihood,
   * written in error contrasts. The first is a higher optimum. The other two are the stored optima
   * without their rounding error: there the Northeast Arctic stock has an observation variance near
   * 1e-16, which the stored fit inverts.
   */
  private static final Map<String, Double> CORRECTED =
      Map.of(
          "cod-northwest covarying-productivity", -297.4567,
          "cod-northeast varying-productivity", -463.9254,
          "cod-northeast covarying-productivity", -408.1008);

  @Test
  void northwest() {
    compare(Checkout.shared("data/real/cod-northwest"), "cod-northwest");
  }

  @Test
  @Tag("long")
  void northeast() {
    compare(Checkout.shared("data/real/cod-northeast"), "cod-northeast");
  }

  @Test
  void simulated() {
    compare(Checkout.example("cod-productivity"), "cod-simulated");
  }

  private static void compare(Path data, String reference) {
    for (String[] stored : cells(Checkout.shared("reference/" + reference + "/fits.csv"))) {
      String name = reference + " " + stored[0];
      Estimate fit = Fitting.estimate(Fitting.load(RickerTest.example(stored[0]), data));
      double expected = CORRECTED.getOrDefault(name, Double.valueOf(stored[1]));
      assertEquals(expected, fit.optimum().logLikelihood(), 0.01, name);
      assertEquals(Integer.parseInt(stored[2]), fit.optimum().parameters(), name);
      assertEquals(Integer.parseInt(stored[3]), fit.optimum().diffuseStates(), name);
      if (expected < Double.parseDouble(stored[1]) + 0.01) {
        compareEstimates(Fitting.rows(fit), reference, stored[0], CORRECTED.containsKey(name));
      }
    }
  }

  private static void compareEstimates(
      Map<String, Row> rows, String reference, String structure, boolean rounded) {
    for (String[] stored : cells(Checkout.shared("reference/" + reference + "/estimates.csv"))) {
      String name =
          (stored.length == 4 ? stored[1] + "," + stored[2] : stored[1]).replace("\"", "");
      double expected = Double.parseDouble(stored[stored.length - 1]);
      boolean spoilt = rounded && name.contains("[NEAR") && !name.startsWith("sigma");
      if (stored[0].equals(structure) && expected != 0 && !spoilt) {
        double tolerance = name.contains("beta") ? 0.01 * Math.abs(expected) + 1e-8 : 0.003;
        assertEquals(
            expected,
            rows.get(name).estimate(),
            tolerance,
            reference + " " + structure + " " + name);
      }
    }
  }
}
