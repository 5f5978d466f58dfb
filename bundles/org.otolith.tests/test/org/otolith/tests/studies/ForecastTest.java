package org.otolith.tests.studies;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.otolith.tests.studies.UnitsAndOrderTest.caseFile;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.otolith.core.run.Run;
import org.otolith.core.sampler.Estimate;
import org.otolith.data.ReadOptions;
import org.otolith.data.Tables;
import org.otolith.studies.internal.forecast.StartingYear;
import org.otolith.tests.Checkout;
import org.otolith.tests.models.Project;
import org.otolith.tests.runs.Cli;
import org.otolith.tests.runs.SmallModel;

/** Forecasts of what is observed, their scenarios, and their warnings. */
class ForecastTest {
  @TempDir static Path shared;
  private static Path stock;

  @TempDir Path folder;
  private Path out;

  @BeforeAll
  static void fitAStock() {
    stock = shared.resolve("run");
    Project project = InvarianceCase.of("catch-at-age", shared.resolve("project"), 1).project();
    Cli.run("fit", project.specification(), "--sampler", "laplace", "--out", stock).expect(0);
  }

  private Cli forecast(Path subject, String options) {
    out = folder.resolve("forecast");
    return Cli.run(
        Stream.concat(
                Stream.of("forecast", subject, "--overwrite", "--out", out),
                Stream.of(options.split(" ")))
            .toArray());
  }

  private double value(String variable, String column) {
    return Tables.read(out.resolve("forecast.csv"), ReadOptions.DEFAULT).rows().stream()
        .filter(row -> row.text("variable").equals(variable))
        .findFirst()
        .orElseThrow()
        .number(column);
  }

  /** The values are from a local level filter on growth - 1.5 temperature. */
  @Test
  void whatWasObservedIsForecastWithItsCovariateAndError() {
    forecast(caseFile("forecast-observed"), "--years 1 --covariate temperature=10").expect(0);
    assertEquals(12.498, value("observed_y[growth,2021]", "mean"), 0.02);
    assertEquals(0.610, value("observed_y[growth,2021]", "sd"), 0.013);
    assertEquals(12.498 + 1.645 * 0.610, value("observed_y[growth,2021]", "q95"), 0.04);
  }

  @ParameterizedTest
  @ValueSource(strings = {"kalman", "laplace --set sampler.use-filter=false"})
  void theSameCountsInTwoUnitsHaveTheSameForecast(String sampler) {
    forecast(caseFile("forecast-units"), "--years 10 --sampler " + sampler).expect(0);
    for (String column : List.of("q5", "q50", "q95")) {
      assertEquals(
          value("x[fish,2030]", column),
          value("x[hundred_millions,2030]", column) + Math.log(1e8),
          "q50".equals(column) ? 0.01 : 0.025);
    }
    assertEquals(18.99, value("x[fish,2030]", "q50"), 0.03);
    assertEquals(Math.exp(18.99), value("observed_y[fish,2030]", "q50"), 0.03 * Math.exp(18.99));
  }

  @Test
  void anOldRunIsDrawnAfreshAboutItsOwnEstimates() throws IOException {
    Path stored = Checkout.root().resolve("bundles/org.otolith.tests/released/1.0.0/stored");
    Path old = SmallModel.copy(stored.resolve("kalman"), folder.resolve("old"));
    Estimate.Row drift =
        Run.open(old).estimates().values().stream()
            .filter(row -> row.variable().startsWith("u["))
            .findFirst()
            .orElseThrow();
    forecast(old, "--years 400").expect(0);
    // So far ahead the drift's error is nearly all of the spread, and 400 draws would miss its
    // mean.
    List<Map<String, String>> rows = Project.rows(out.resolve("forecast.csv"));
    double gain =
        value(rows.get(399).get("variable"), "mean") - value(rows.get(0).get("variable"), "mean");
    assertEquals(drift.estimate(), gain / 399, 0.035 * drift.se());
  }

  @ParameterizedTest
  @ValueSource(strings = {"2012", "2001"})
  void whatTheDataLeaveOpenIsNotForecast(String onlyYear) {
    Project project = new Project(folder.resolve("project"));
    StringBuilder table = new StringBuilder("year,north,south\n");
    IntStream.rangeClosed(2001, 2020)
        .forEach(
            year ->
                table.append(
                    Project.line(
                        year,
                        Math.sin(year * year) + year / 9.0,
                        onlyYear.equals("" + year) ? 1.4 : "")));
    project
        .with("index.csv", table)
        .with(
            "model.yaml",
            "otolith: 1\nprocess: {type: autoregressive, data: index.csv, value: [north, south]}\nsampler: kalman\n");
    String said = forecast(project.specification(), "--years 2").expect(0).err();
    assertTrue(said.contains("do not determine x[south,2021]"), said);
    assertTrue(
        Double.isNaN(value("x[south,2022]", "q50"))
            && Double.isNaN(value("observed_y[south,2021]", "sd")));
    assertTrue(value("x[north,2022]", "sd") > 0);
  }

  @Test
  void aScenarioThatChangesNothingIsRefused() {
    String options = "--years 3 --covariate temperature=10 --set priors.effect_temperature=0";
    assertTrue(
        forecast(caseFile("forecast-observed"), options)
            .expect(2)
            .err()
            .contains("changes nothing"));
  }

  @Test
  void aScenarioMustOutlastItsLagButMayRepeatTheTable() {
    Project project = InvarianceCase.of("autoregressive", folder.resolve("project"), 1).project();
    project.edit("weather.csv", text -> text + "1980,8\n2021,9\n");
    String options = "--sampler kalman --covariate warmth=9 --years ";
    forecast(project.specification(), options + "1").expect(0);
    assertTrue(
        forecast(project.specification(), options + "1 --set covariates.warmth.lag=1")
            .expect(2)
            .err()
            .contains("changes nothing"));
    forecast(project.specification(), options + "2 --set covariates.warmth.lag=1").expect(0);
  }

  @Test
  void aCatchThatCannotBeTakenIsNamed() {
    String said = forecast(stock, "--years 2 --catch 5000000").expect(0).err();
    assertTrue(
        said.contains("warning: The catch of 5000000 cannot be met in 100% of the draws in 2019"),
        said);
    assertFalse(forecast(stock, "--years 1 --catch 300").expect(0).err().contains("cannot be met"));
    assertEquals(300, value("yield[2019]", "q5"), 1e-6);
  }

  @Test
  void aSurveyIsForecastThroughItsCatchability() {
    assertFalse(forecast(stock, "--years 2 --F 0.4").expect(0).err().contains("warning"));
    Map<String, Estimate.Row> fit = Run.open(stock).estimates();
    double bias = -Math.pow(fit.get("sigma_survey").estimate(), 2) / 2;
    assertEquals(
        fit.get("log_q[3]").estimate() + bias,
        Math.log(value("observed_survey[3,2019]", "q50") / value("N[3,2019]", "q50")),
        0.02);
    forecast(stock, "--years 1 --F 0").expect(0);
    assertEquals(0, value("observed_landings[3,2019]", "q95"), 1e-100);
  }

  /** Without priors, the example's data can barely tell more recruits from a higher mortality. */
  @Test
  @Tag("long")
  void poorlyDeterminedParametersDoNotCarryTheForecastAway() {
    Path run = folder.resolve("run");
    Cli.run("fit", Checkout.example("haddock/model.yaml"), "--sampler", "laplace", "--out", run)
        .expect(0);
    assertFalse(forecast(run, "--years 1").expect(0).err().contains("do not match the fit"));
    Estimate.Row last = Run.open(run).estimates().get("ssb[2012]");
    assertEquals(last.estimate(), value("ssb[2013]", "q50"), last.se());
  }

  @Test
  void drawsThatLeaveTheFitAreWarnedOf() {
    Run run = Run.open(stock);
    StartingYear start = new StartingYear(run, List.of(run.model().quantity("ssb")));
    start.record(Arrays.stream(run.bestPoint().orElseThrow()).map(x -> 1.2 * x).toArray());
    assertTrue(start.finding().toString().contains("do not match the fit"));
  }

  @Test
  void aCovariateThatCarriesTheObservationsFarAwayGetsACaution() {
    Path model = caseFile("forecast-observed");
    String far = "far outside all that was estimated";
    assertTrue(
        forecast(model, "--years 1 --covariate temperature=500").expect(0).err().contains(far));
    assertFalse(
        forecast(model, "--years 1 --covariate temperature=11").expect(0).err().contains(far));
  }

  @Test
  void aStockThatGrowsWithoutLimitGetsACaution() {
    String said = forecast(stock, "--years 15 --F 0").expect(0).err();
    assertTrue(
        said.contains("far outside all that was estimated: the median of ssb in 2033"), said);
    assertFalse(said.contains("mean_F"), said);
  }

  @Test
  void recruitsComeFromTheChosenYears() {
    Map<String, Estimate.Row> fit = Run.open(stock).estimates();
    assertTrue(
        forecast(stock, "--years 6 --F 0 --recruitment-years 2010-2010")
            .expect(0)
            .out()
            .contains("recruits from 2010"));
    assertEquals(
        fit.get("recruits[2010]").estimate(),
        value("N[1,2024]", "q50"),
        0.05 * fit.get("recruits[2010]").se());
    assertEquals(value("N[1,2023]", "q50") * Math.exp(-0.2), value("N[2,2024]", "q50"), 1e-6);
    forecast(stock, "--years 6 --F 0 --recruitment-years 4").expect(0);
    double mean =
        IntStream.rangeClosed(2015, 2018)
            .mapToObj(year -> fit.get("recruits[" + year + "]"))
            .mapToDouble(
                row -> row.estimate() * Math.exp(Math.pow(row.se() / row.estimate(), 2) / 2))
            .average()
            .orElseThrow();
    assertEquals(mean, value("recruits[2024]", "mean"), 0.02 * mean);
  }

  @ParameterizedTest
  @ValueSource(strings = {"0", "19", "1990-2005", "2010-2030", "ten"})
  void yearsThatWereNotFittedAreRefused(String years) {
    assertTrue(
        forecast(stock, "--years 1 --recruitment-years " + years)
            .expect(2)
            .err()
            .contains("from 1 to 18, or a range within 2001-2018"));
  }

  @Test
  void aRickerCurveGivesRecruitsAtTheStatedSpawners() {
    Project project = InvarianceCase.of("ricker", folder.resolve("project"), 1).project();
    forecast(project.specification(), "--sampler kalman --years 1 --covariate spawners=150")
        .expect(0);
    double beta = Run.open(out.resolve("fits/full")).estimates().get("beta[stock 1]").estimate();
    assertEquals(
        Math.log(150) + value("a[stock 1,2021]", "q50") - 150 * beta,
        Math.log(value("observed_recruits[stock 1,2021]", "q50")),
        0.03);
    assertTrue(
        forecast(project.specification(), "--years 1 --recruitment-years 5")
            .expect(2)
            .err()
            .contains("has no recruits"));
  }
}
