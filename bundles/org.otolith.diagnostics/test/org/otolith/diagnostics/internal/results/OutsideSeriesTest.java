package org.otolith.diagnostics.internal.results;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.otolith.core.diagnostic.StatisticalTests;
import org.otolith.core.diagnostic.TestResult;

class OutsideSeriesTest {

  @Test
  void twoSmoothUnrelatedSeriesAreSeldomCalledCorrelated() {
    Random random = new Random(1);
    int plain = 0;
    int adjusted = 0;
    for (int trial = 0; trial < 1000; trial++) {
      double[][] series = new double[2][60];
      for (double[] one : series) {
        for (int t = 1; t < one.length; t++) {
          one[t] = 0.8 * one[t - 1] + random.nextGaussian();
        }
      }
      TestResult r = StatisticalTests.correlation(series[0], series[1]);
      double p = UnlinkedCovariates.allowingForAutocorrelation(r.statistic(), series[0], series[1]);
      plain += r.p() < 0.05 ? 1 : 0;
      adjusted += p < 0.05 ? 1 : 0;
    }
    assertTrue(plain > 250 && adjusted < 80, plain + " plain, " + adjusted + " adjusted");
  }
}
