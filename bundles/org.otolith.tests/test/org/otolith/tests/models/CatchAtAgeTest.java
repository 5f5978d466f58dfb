package org.otolith.tests.models;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.otolith.core.model.BuildOptions;
import org.otolith.core.model.Model;

/** The options of the catch-at-age model, each against its equation. */
class CatchAtAgeTest {
  private Project project;

  @BeforeEach
  void write(@TempDir Path folder) {
    project = Project.smallStock(folder);
  }

  @ParameterizedTest
  @ValueSource(strings = {"ricker", "beverton-holt"})
  void recruitmentIsCrowded(String form) {
    Point p = new Point(project.model("process.recruitment=" + form), 1);
    double ssb = p.cell("ssb", 2003);
    double crowding = form.equals("ricker") ? p.get("K_R") * ssb : Math.log(1 + p.get("K_R") * ssb);
    double expected =
        Math.log(ssb) + p.get("log_productivity") - crowding - Math.pow(p.get("sigma_R"), 2) / 2;
    assertEquals(expected, p.mean("log_recruits[2004]"), 1e-12);
  }

  @Test
  void mortalityCanBeData() {
    Model model = project.model("process.natural-mortality=data");
    Point p = new Point(model, 1);
    assertTrue(model.quantity("m").values().isEmpty() && model.find("m_adult").isEmpty());
    assertEquals(0.2, p.cell("Z", 2, 2004) - p.cell("F", 2, 2004), 1e-12);
  }

  @Test
  void aSurveySeesSurvivorsTimesEffort() {
    Point p =
        new Point(
            project.model(
                "observations.1.timing=0.25",
                "observations.1.effort=hours",
                "observations.1.catchability=0.1"),
            1);
    double expected = 4 * 0.1 * p.cell("N", 2, 2005) * Math.exp(-0.25 * p.cell("Z", 2, 2005));
    assertEquals(expected, p.of(p.datum("survey[2,2005]").expected()), 1e-9);
  }

  @Test
  void olderFishJoinThePlusGroup() {
    project.edit(
        "landings.csv", text -> text.replaceAll("2005,3,\\d+", "2005,3,70\n2005,4,5\n2005,6,1"));
    assertEquals(76, new Point(project.model(), 1).datum("landings[3,2005]").observation().value());
    Point p = new Point(project.model("observations.1.plus-group=2"), 1);
    assertEquals(
        p.cell("N", 2, 2002) + p.cell("N", 3, 2002),
        p.of(p.datum("survey[2,2002]").expected()),
        1e-9);
  }

  @Test
  void totalBiomassCanBeObserved() {
    project.with("total.csv", "year,t\n2001,900\n");
    Point p =
        new Point(
            project.model(
                "observations.3={type: normal, observes: biomass, sum-over: [age], data: total.csv, value: t}"),
            1);
    double expected =
        IntStream.rangeClosed(1, 3).mapToDouble(a -> 0.5 * a * p.cell("N", a, 2001)).sum();
    assertEquals(expected, p.of(p.datum("total[2001]").expected()), 1e-9);
  }

  @Test
  void thePlusGroupCanHaveItsOwnSelectivity() {
    assertFalse(project.model().quantity("f").has(3));
    assertTrue(project.model("process.selectivity.free-plus-group=true").quantity("f").has(3));
  }

  @Test
  void gapsInTheBiologyAreFilledWithAWarning() {
    project.edit("biology.csv", text -> text.replaceAll("2008,3,.*\n", ""));
    Model model = project.model();
    Point p = new Point(model, 1);
    assertEquals(1.55, p.cell("B", 3, 2008) / p.cell("N", 3, 2008), 1e-12);
    assertTrue(model.problems().toString().contains("mass is missing in 1 cell"));
  }

  @ParameterizedTest
  @CsvSource({"F, 0", "F, 0.4", "catch, 0", "catch, 150"})
  void aForecastTakesWhatItsScenarioSays(String name, double value) {
    Model model =
        project.model().rebuild(BuildOptions.NONE.withForecast(2, Map.of(name, List.of(value))));
    Point p = new Point(model, 1);
    double meanF = IntStream.rangeClosed(1, 3).mapToDouble(a -> p.cell("F", a, 2010)).sum() / 3;
    assertEquals(value, name.equals("F") ? meanF : p.cell("yield", 2010), 1e-9);
  }

  @Test
  void aCatchBeyondTheStockTakesWhatItCan() {
    Model model =
        project.model().rebuild(BuildOptions.NONE.withForecast(2, Map.of("catch", List.of(1e9))));
    assertEquals(5, new Point(model, 1).cell("mean_F", 2010));
  }

  @Test
  void aForecastLeavesTheLikelihoodAlone() {
    Model model = project.model();
    Model longer = model.rebuild(BuildOptions.NONE.withForecast(3, Map.of("cod", List.of(99.0))));
    assertEquals(
        new Point(model, 1).of(model.graph().logLikelihood()),
        new Point(longer, 1).of(longer.graph().logLikelihood()),
        1e-9);
  }

  @Test
  void aScenarioReachesALaggedRateLater() {
    project.edit("covariates.csv", text -> text.replaceAll("2008,\\d+", "2008,17") + "2000,12,0\n");
    Model model =
        project
            .model(
                "covariates.1.lag=1",
                "covariates.1.link=identity",
                "covariates.1.standardise=false")
            .rebuild(BuildOptions.NONE.withForecast(2, Map.of("cod", List.of(40.0))));
    Point p = new Point(model, 1);
    assertEquals(17 * p.get("effect_cod"), p.cell("M_covariates", 1, 2009), 1e-12);
    assertEquals(40 * p.get("effect_cod"), p.cell("M_covariates", 1, 2010), 1e-12);
  }

  @Test
  void aPeelSeesNothingOfLaterYears() {
    Model peel = project.model().rebuild(BuildOptions.NONE.withLastYear(2006));
    for (String table : List.of("biology", "survey", "landings", "covariates")) {
      project.edit(table + ".csv", text -> text.replaceAll("200[78],.*\n", ""));
    }
    Model cut = project.model();
    assertEquals(
        new Point(cut, 1).of(cut.graph().logDensity()),
        new Point(peel, 1).of(peel.graph().logDensity()));
  }
}
