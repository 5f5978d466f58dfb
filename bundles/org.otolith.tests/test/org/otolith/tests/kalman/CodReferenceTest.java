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
   * This stored fit stopped 1e-4 short of its optimum, which moves a parameter by up to 1.4% of its
   * standard error. So its parameters are compared on that scale, and its states are not.
   */
  private static final String SHORT_OF_OPTIMUM = "cod-northwest covarying-productivity";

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
      double expected = Double.parseDouble(stored[1]);
      assertEquals(expected, fit.optimum().logLikelihood(), 0.01, name);
      assertEquals(Integer.parseInt(stored[2]), fit.optimum().parameters(), name);
      assertEquals(Integer.parseInt(stored[3]), fit.optimum().diffuseStates(), name);
      compareEstimates(Fitting.rows(fit), reference, stored[0], name.equals(SHORT_OF_OPTIMUM));
    }
  }

  private static void compareEstimates(
      Map<String, Row> rows, String reference, String structure, boolean rough) {
    for (String[] stored : cells(Checkout.shared("reference/" + reference + "/estimates.csv"))) {
      String name =
          (stored.length == 4 ? stored[1] + "," + stored[2] : stored[1]).replace("\"", "");
      double expected = Double.parseDouble(stored[stored.length - 1]);

      if (stored[0].equals(structure) && expected != 0 && !(rough && name.startsWith("a["))) {
        double tolerance = name.contains("beta") ? 0.01 * Math.abs(expected) + 1e-8 : 0.003;
        if (rough && rows.get(name).se() > 0) {
          tolerance = 0.014 * rows.get(name).se();
        }
        assertEquals(
            expected,
            rows.get(name).estimate(),
            tolerance,
            reference + " " + structure + " " + name);
      }
    }
  }
}
