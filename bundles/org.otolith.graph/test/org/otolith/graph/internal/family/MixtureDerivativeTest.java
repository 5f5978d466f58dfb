package org.otolith.graph.internal.family;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MixtureDerivativeTest {
  private static double[] direct(double count, double mu, double tau) {
    LognormalMixture mixture = new LognormalMixture();
    mixture.evaluate(count, mu, tau);
    double[] derivatives = new double[MixtureDerivativeCells.ORDERS];
    mixture.derivativesByMu(tau, derivatives);
    return derivatives;
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.01, 0.2, 1, 2.5})
  void eachDerivativeIsTheSlopeOfTheOneBeforeAndTheCellsAgree(double tau) {
    Random random = new Random(1);
    MixtureDerivativeCells cells = new MixtureDerivativeCells(tau);
    for (int trial = 0; trial < 200; trial++) {
      double count = Math.floor(Math.exp(6 * random.nextDouble() - 1.5));
      double mu = 9 * random.nextDouble() - 3;
      double[] exact = direct(count, mu, tau);
      double[] read = new double[exact.length];
      assertTrue(cells.evaluate(count, mu, read));
      for (int k = 0; k < exact.length; k++) {
        assertEquals(exact[k], read[k], 1e-9 * (1 + Math.abs(exact[k])));
      }
      for (int k = 1; k < exact.length; k++) {
        double slope =
            (direct(count, mu + 1e-4, tau)[k - 1] - direct(count, mu - 1e-4, tau)[k - 1]) / 2e-4;
        assertEquals(slope, exact[k], 1e-6 * (1 + Math.abs(slope)));
      }
    }
  }
}
