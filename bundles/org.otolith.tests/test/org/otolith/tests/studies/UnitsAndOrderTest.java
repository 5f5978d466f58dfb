package org.otolith.tests.studies;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.otolith.base.Release;
import org.otolith.base.Severity;
import org.otolith.core.fit.FitRequest;
import org.otolith.core.model.Model;
import org.otolith.core.model.Models;
import org.otolith.core.model.Parameter;
import org.otolith.graph.Evaluator;
import org.otolith.graph.Graph;
import org.otolith.tests.Checkout;
import org.otolith.tests.models.Project;
import org.otolith.tests.runs.Cli;

/** Results that once depended on the unit of a table, or on the order of its rows. */
class UnitsAndOrderTest {
  @TempDir Path folder;

  static Path caseFile(String name) {
    return Checkout.root()
        .resolve(
            "bundles/org.otolith.tests/test/org/otolith/tests/studies/cases/"
                + name
                + "/model.yaml");
  }

  private double rho(Path specification, int years, String... more) {
    Path out = folder.resolve("peels");
    Cli.run(
            Stream.concat(
                    Stream.of("retrospective", specification, "--years", years, "--out", out),
                    Stream.of(more))
                .toArray())
        .expect(0);
    return Double.parseDouble(Project.rows(out.resolve("rho.csv")).get(0).get("rho"));
  }

  /** The value is from a local level filter and generalised least squares. */
  @Test
  void mohnsRhoOfALogarithmIsThatOfTheAbundance() throws IOException {
    assertEquals(0.791, rho(caseFile("mohn-log"), 5), 5e-4);
    assertTrue(Files.readString(folder.resolve("peels/report.html")).contains("lies outside"));
  }

  @Test
  void aPeelThatIsCentredAfreshHasNoPatternForThat() {
    StringBuilder table = new StringBuilder("year_class,stage,abundance,abundance_sd\n");
    IntStream.range(0, 12)
        .forEach(t -> table.append(Project.line(2000 + t, "age1", Math.exp(t + t % 3), 1e-3)));
    Project project =
        new Project(folder)
            .with("t.csv", table)
            .with(
                "model.yaml",
                "otolith: 1\nprocess: {type: early-life, data: t.csv, observation-error: known}\n");
    assertEquals(0, rho(project.specification(), 3, "--sampler", "kalman"), 1e-4);
  }

  @Test
  void anIndexInAnotherUnitMovesOnlyItsCatchability() {
    Model perHaul = Models.load(caseFile("survey-units"), List.of(), null);
    Model perLitre =
        Models.load(caseFile("survey-units"), List.of("observations.survey.value=per_litre"), null);
    Random random = new Random(1);
    double[] gaps = new double[3];
    for (int k = 0; k < gaps.length; k++) {
      Graph graph = perHaul.graph();
      double[] point =
          graph.variables().stream()
              .mapToDouble(v -> Double.isNaN(graph.start(v)) ? 0.5 : graph.start(v))
              .map(x -> x * (1 + 0.1 * random.nextDouble()))
              .toArray();
      double[] moved = point.clone();
      graph.variables().stream()
          .filter(v -> v.name().startsWith("log_q"))
          .forEach(v -> moved[v.index()] += Math.log(1e-9));
      gaps[k] =
          Evaluator.of(perLitre.graph(), perLitre.graph().logDensity()).value(moved)
              - Evaluator.of(graph, graph.logDensity()).value(point);
    }
    // What is left is the Jacobian of the index, so the two posteriors are the same.
    double jacobian = -perHaul.observationSets().get(0).data().size() * Math.log(1e-9);
    DoubleStream.of(gaps).forEach(gap -> assertEquals(jacobian, gap, 1e-6));
  }

  @Test
  void aStatedPriorInAnotherUnitIsWarnedOf() {
    List<String> overrides =
        List.of("observations.survey.value=per_litre", "priors.log_q=normal(0, 3)");
    String problems = Models.load(caseFile("survey-units"), overrides, null).problems().toString();
    assertTrue(problems.contains("`log_q`") && problems.contains("check the units"), problems);
  }

  @ParameterizedTest
  @CsvSource({"per_haul, false", "per_litre, true"})
  void priorsCentredOnZeroWarnOfAFarUnit(String column, boolean warned) {
    Model model =
        Models.load(
            caseFile("survey-units"),
            List.of("observations.survey.value=" + column, "process.prior-centres=zero"),
            null);
    assertEquals("normal(0, 10)", ((Parameter) model.quantity("log_q")).priors().get(0).text());
    assertEquals(warned, model.problems().toString().contains("far from 0"));
  }

  @Test
  void anOldRunKeepsItsPriorsAndItsOrderOfStages() {
    Model stock = FitRequest.of(caseFile("survey-units"), folder).withRules(Release.V1_0).model();
    for (String name : List.of("log_q", "log_productivity")) {
      assertTrue(
          ((Parameter) stock.quantity(name)).priors().get(0).text().startsWith("normal(0, "), name);
    }
    assertTrue(stock.whyOutdated().orElseThrow().contains("keeps the default priors"));
    Model stages = FitRequest.of(caseFile("stage-order"), folder).withRules(Release.V1_0).model();
    assertEquals(List.of("age3", "age2", "age1"), stagesOf(stages));
    assertTrue(stages.whyOutdated().orElseThrow().contains("may be wrong"));
    assertEquals(
        List.of("age1", "age2", "age3"),
        stagesOf(Models.load(caseFile("stage-order"), List.of(), null)));
  }

  private static List<String> stagesOf(Model model) {
    return model.quantity("log_N").axes().get(1).labels();
  }

  private Project stages(String firstYear, String laterYears) {
    StringBuilder table = new StringBuilder("year_class,stage,abundance\n");
    for (int year = 2000; year < 2006; year++) {
      for (String stage : (year == 2000 ? firstYear : laterYears).split(";")) {
        table.append(Project.line(year, stage, year % 7 + 1));
      }
    }
    return new Project(folder)
        .with("t.csv", table)
        .with("model.yaml", "otolith: 1\nprocess: {type: early-life, data: t.csv}\n");
  }

  @ParameterizedTest
  @CsvSource({
    "Age 10;Age 9, Age 9;Age 10, false",
    "1-group;adults;Larvae;0-group;eggs, eggs;Larvae;0-group;1-group;adults, false",
    "smolt;fry;parr, fry;parr;smolt, false",
    "spring;summer;autumn, spring;summer;autumn, true",
    "juvenile;age1;autumn, juvenile;age1;autumn, true",
    "6 months;1 year;autumn, 6 months;1 year;autumn, true"
  })
  void stagesAreOrderedByTheirNamesOrElseWithAWarning(
      String rows, String expected, boolean warned) {
    Model model = stages(rows.substring(rows.lastIndexOf(';') + 1), rows).model();
    assertEquals(List.of(expected.split(";")), stagesOf(model));
    assertEquals(
        warned,
        model.problems().stream().anyMatch(problem -> problem.severity() == Severity.WARNING));
  }

  @Test
  void stagesThatNothingOrdersMustBeListed() {
    Project project = stages("autumn;spring", "spring;autumn");
    project.assertRefused(List.of(), "list them under `stages`");
    assertEquals(
        List.of("spring", "autumn"), stagesOf(project.model("process.stages=[spring, autumn]")));
  }

  @ParameterizedTest
  @ValueSource(strings = {"invariant", "varying-productivity", "varying-both"})
  void aRickerFitInOtherUnitsTiesWithItself(String structure) {
    Random random = new Random(5);
    StringBuilder table = new StringBuilder("year_class,spawners,recruits,grams,eggs\n");
    for (int year = 1990; year < 2020; year++) {
      double spawners = 50 + random.nextInt(200);
      double recruits =
          spawners
              * Math.exp(Math.sin(year / 4.0) - 0.004 * spawners + 0.2 * random.nextGaussian());
      table.append(Project.line(year, spawners, recruits, 1e6 * spawners, 1e6 * recruits));
    }
    Project project =
        new Project(folder)
            .with("r.csv", table)
            .with(
                "model.yaml",
                "otolith: 1\nprocess: {type: ricker, recruitment: r.csv, structure: "
                    + structure
                    + "}\nsampler: kalman\n");
    Cli.run("fit", project.specification(), "--out", folder.resolve("tonnes")).expect(0);
    project.edit(
        "r.csv", text -> text.replace("spawners,recruits,grams,eggs", "s,r,spawners,recruits"));
    Cli.run("fit", project.specification(), "--out", folder.resolve("grams")).expect(0);
    Cli compared =
        Cli.run(
                "compare",
                folder.resolve("tonnes"),
                folder.resolve("grams"),
                "--out",
                folder.resolve("both"))
            .expect(0);
    assertEquals(
        0,
        Double.parseDouble(
            Project.rows(folder.resolve("both/information-criteria.csv")).get(1).get("delta AIC")),
        1e-3);
    assertTrue(
        compared.out().contains("in other units, which alone moves its AIC by 27.6"),
        compared.out());
    assertFalse(compared.err().contains("warning"), compared.err());
  }
}
