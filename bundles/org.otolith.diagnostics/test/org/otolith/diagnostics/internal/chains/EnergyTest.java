package org.otolith.diagnostics.internal.chains;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.otolith.core.figure.Finding;

class EnergyTest {

  /** An AR(1) series has an E-BFMI of twice (1 - persistence). */
  private static Finding.Level level(double... persistence) {
    Random random = new Random(1);
    double[][] chains = new double[persistence.length][4000];
    for (int c = 0; c < chains.length; c++) {
      for (int s = 1; s < chains[c].length; s++) {
        chains[c][s] = persistence[c] * chains[c][s - 1] + random.nextGaussian();
      }
    }
    return ((Finding) Energy.of(chains).get(0)).level();
  }

  @Test
  void oneSlowChainIsEnoughForAWarning() {
    assertEquals(Finding.Level.PASS, level(0.5, 0.87));
    assertEquals(Finding.Level.WARNING, level(0.5, 0.93));
  }
}
