package org.otolith.tests.checks;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.otolith.core.figure.Finding.Level.NOTE;
import static org.otolith.core.figure.Finding.Level.WARNING;
import static org.otolith.tests.checks.Checks.assertQuiet;
import static org.otolith.tests.checks.Checks.assertSays;
import static org.otolith.tests.checks.Checks.fit;
import static org.otolith.tests.checks.Checks.noisyWalk;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.otolith.core.figure.Figure;
import org.otolith.core.figure.Mark;
import org.otolith.core.fit.FitRequest;
import org.otolith.core.model.BuildOptions;
import org.otolith.core.run.Run;

class TimeSeriesChecksTest {

  @TempDir Path folder;

  private FitRequest request(String name, double[] series) throws IOException {
    return FitRequest.of(
        Checks.localLevel(folder.resolve(name), series), folder.resolve(name + "-run"));
  }

  @Test
  void aTrueLocalLevelPassesAndYearsWithoutDataHaveNoResidual() throws IOException {
    double[] series = noisyWalk(60, 1);
    Arrays.fill(series, 20, 25, Double.NaN);
    Run run = fit(request("gap", series));
    assertQuiet(run, "residuals", "predictive-checks");
    List<Mark> marks =
        Checks.exhibits(run, "residuals", Figure.class).get(0).panels().get(0).marks();
    Mark dots = marks.get(marks.size() - 1);
    // The first year has none either: it only fixes the diffuse level.
    assertArrayEquals(
        IntStream.range(1, 60).filter(t -> t < 20 || t >= 25).map(t -> 1951 + t).toArray(),
        IntStream.range(0, dots.size())
            .filter(row -> Double.isFinite(dots.get(Mark.Channel.Y, row)))
            .map(row -> (int) dots.get(Mark.Channel.X, row))
            .toArray());
  }

  @Test
  void aCycleLeavesAutocorrelatedInnovations() throws IOException {
    double[] series = Checks.normal(80, 2);
    Arrays.setAll(series, t -> 20 + 10 * Math.sin(t / 4.0) + 0.3 * series[t]);
    assertSays(fit(request("cycle", series)), "residuals", WARNING, "streaks");
  }

  @Test
  void grubbsNamesAPlantedOutlier() throws IOException {
    double[] series = noisyWalk(40, 3);
    assertQuiet(fit(request("clean", series).withSampler("nuts").withDraws(200)), "outliers");
    series[19] += 12;
    Run run = fit(request("outlier", series).withSampler("nuts").withDraws(200));
    assertSays(run, "outliers", NOTE, "1970");
  }

  @Test
  void looAgreesWithExactRefits() throws IOException {
    int years = 14;
    FitRequest request = request("loo", noisyWalk(years, 4)).withSampler("nuts").withDraws(1000);
    double exact = 0;
    for (int i = 0; i < years; i++) {
      Run refit =
          fit(
              request
                  .withOptions(BuildOptions.NONE.withHeldOut(List.of(i)))
                  .withFolder(folder.resolve("without-" + i)));
      double[] logDensity =
          refit
              .evaluate(List.of(refit.model().graph().observations().get(i).logLikelihood()), 4000)[
              0];
      exact += Math.log(Arrays.stream(logDensity).map(Math::exp).average().orElseThrow());
    }
    assertEquals(exact, Checks.cell(fit(request), "loo", "elpd LOO"), 0.5);
  }
}
