package org.otolith.tests.models;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.otolith.core.model.Model;
import org.otolith.core.model.Models;
import org.otolith.tests.Checkout;

/** The equations under Methods are those of the model that was fitted, covariates included. */
class PrintedEquationsTest {
  private static final List<String> COVARIATES = List.of("heat", "food", "wind");

  @TempDir Path folder;
  private final Map<String, Map<Integer, Double>> series = new TreeMap<>();

  @BeforeEach
  void writeCovariates() {
    Random random = new Random(1);
    StringBuilder table = new StringBuilder("TIME,heat,food,wind\n");
    for (int year = 1990; year <= 2012; year++) {
      table.append(year);
      for (String name : COVARIATES) {
        double value = 1 + 3 * random.nextDouble();
        series.computeIfAbsent(name, absent -> new TreeMap<>()).put(year, value);
        table.append(',').append(value);
      }
      table.append('\n');
    }
    new Project(folder)
        .with("year.csv", table.toString().replace("TIME", "year"))
        .with("year_class.csv", table.toString().replace("TIME", "year_class"));
  }

  /** The override that gives heat, food and wind these further keys. */
  private static String covariates(String time, String... keys) {
    List<String> items = new ArrayList<>();
    for (int k = 0; k < keys.length; k++) {
      items.add(
          "{name: " + COVARIATES.get(k) + ", data: " + time + ".csv, affects: " + keys[k] + "}");
    }
    return "covariates=" + items;
  }

  private PrintedEquations printed(Model model, Map<String, String> letters) {
    PrintedEquations printed = new PrintedEquations(model, letters);
    model.covariates().stream()
        .filter(one -> series.containsKey(one.name()))
        .forEach(one -> printed.covariate(one.name(), series.get(one.name())));
    return printed;
  }

  private PrintedEquations stock(Model model, Path biology) {
    Map<List<Integer>, Map<String, String>> rows =
        Project.rows(biology).stream()
            .collect(
                Collectors.toMap(
                    row ->
                        List.of(
                            Integer.parseInt(row.get("age")), Integer.parseInt(row.get("year"))),
                    row -> row));
    PrintedEquations printed = printed(model, Map.of("a", "age", "y", "year"));
    Map.of("mass", "mass", "maturity", "maturity", "M_given", "mortality")
        .forEach(
            (symbol, column) ->
                printed.with(symbol, (self, at) -> Double.parseDouble(rows.get(at).get(column))));
    return printed
        .with(
            "F",
            (self, at) ->
                at.get(0) < model.quantity("f").axes().get(0).first() ? 0 : self.cell("F", at))
        .with("M", (self, at) -> self.cell("Z", at) - self.value("F", at, Map.of()));
  }

  @Test
  void inHaddockTheCovariatesMultiplyOnlyTheBaseMortality() {
    Model model = Models.load(Checkout.example("haddock/model.yaml"), List.of(), null);
    PrintedEquations printed = stock(model, Checkout.example("haddock/biology.csv"));
    List<Map<String, String>> rows = Project.rows(Checkout.example("haddock/covariates.csv"));
    for (String name : List.of("cod", "capelin", "temperature")) {
      printed.covariate(
          name,
          rows.stream()
              .collect(
                  Collectors.toMap(
                      row -> Integer.parseInt(row.get("year")),
                      row -> Double.parseDouble(row.get(name)))));
    }
    assertEquals(13, printed.check());
    assertTrue(
        model
            .equations()
            .toString()
            .contains("the effect of cod multiplies m[a], only where age is 0-3;"),
        model.equations()::toString);
    assertThrows(
        AssertionError.class,
        () ->
            printed.check(
                "M[a,y] = (m[a] + ln(1 + D[a] N[a,y])) P_natural_mortality[a,y],   for a <= 3"));
  }

  @Test
  void catchAtAge() {
    Project project = Project.smallStock(folder);
    List<List<String>> variants =
        List.of(
            List.of(
                covariates(
                    "year",
                    "natural-mortality, ages: 1",
                    "recruitment, lag: 1, log: true",
                    "catchability, of: survey, by: age"),
                "process.recruitment=ricker"),
            List.of(
                covariates(
                    "year",
                    "natural-mortality, link: identity",
                    "natural-mortality, mean-one: false, by: age",
                    "natural-mortality, standardise: false"),
                "process.density-dependence=true"),
            List.of(
                covariates("year", "recruitment, link: identity", "recruitment"),
                "process.recruitment=beverton-holt"));
    for (boolean mortalityGiven : List.of(true, false)) {
      project.edit(
          "biology.csv", text -> mortalityGiven ? text : text.replace("mortality", "unused"));
      for (List<String> overrides : variants) {
        assertEquals(
            13,
            stock(project.model(overrides.toArray(String[]::new)), folder.resolve("biology.csv"))
                .check());
      }
    }
  }

  @Test
  void juvenileCohorts() {
    double[] mass = {0, 0, 0.5, 1, 1.7, 2.6};
    double[] maturity = {0, 0, 0.25, 0.6, 0.85, 1};
    for (String link : List.of("log", "identity")) {
      Model model =
          Project.smallCoast(folder)
              .edit(
                  "model.yaml",
                  text -> text.replace("reference-", "").replace("catchability: by-station", ""))
              .model(
                  "process.within-cohort-density=true",
                  covariates(
                      "year",
                      "recruitment, by: population, link: " + link,
                      "first-year-mortality, link: " + link,
                      "adult-mortality, link: " + link));
      assertEquals(
          6,
          printed(model, Map.of("p", "population", "a", "age", "y", "year"))
              .with("mass", (self, at) -> mass[at.get(0)])
              .with("maturity", (self, at) -> maturity[at.get(0)])
              .check());
    }
  }

  /** A project whose table has three labels in each of twenty years, and random positive values. */
  private Project threeSeries(String header, String process) {
    Random random = new Random(2);
    StringBuilder table = new StringBuilder(header + "\n");
    for (String label : List.of("s1", "s2", "s3")) {
      for (int year = 1991; year <= 2010; year++) {
        table.append(Project.line(year, label, 1 + random.nextDouble(), 1 + random.nextDouble()));
      }
    }
    return new Project(folder)
        .with("table.csv", table)
        .with("model.yaml", "otolith: 1\nprocess: {" + process + "}\n");
  }

  @Test
  void ricker() {
    Project project =
        threeSeries("year_class,stock,spawners,recruits", "type: ricker, recruitment: table.csv");
    for (String dynamics : List.of("random-walk", "ar1", "ma1", "arma11")) {
      for (String structure : List.of("invariant", "varying-both", "covarying-productivity")) {
        Model model =
            project.model(
                "process.dynamics=" + dynamics,
                "process.structure=" + structure,
                covariates(
                    "year_class",
                    "productivity, by: stock",
                    "density-dependence",
                    "density-dependence, link: identity"));
        assertEquals(
            1
                + ("invariant".equals(structure)
                    ? 1
                    : (dynamics.contains("ma") ? 2 : 1)
                        * ("varying-both".equals(structure) ? 2 : 1)),
            printed(model, Map.of("j", "stock", "t", "year_class")).check());
      }
    }
  }

  @Test
  void earlyLife() {
    Model model =
        threeSeries(
                "year_class,stage,abundance,size",
                "type: early-life, data: table.csv, inter-cohort: true")
            .model(covariates("year_class", "survival, by: stage", "growth", "growth, link: log"));
    PrintedEquations printed =
        printed(model, Map.of("i", "year_class", "j", "stage"))
            .reading("ln N[", "log_N[")
            .reading("ln S[", "log_S[")
            .reading(" eps /", " eps[i,j] /");
    assertEquals(2, printed.with("eps", (self, at) -> self.noise("log_N", at)).check());
  }

  @Test
  void autoregressive() {
    Project project =
        threeSeries(
            "year,series,value,other",
            "type: autoregressive, data: table.csv, value: value, varying-effects: [food]");
    for (String interaction : List.of("identity", "diagonal", "free")) {
      Model model =
          project.model(
              "process.interaction=" + interaction,
              "process.first-state=diffuse",
              covariates("year", "state", "state, by: state", "observation, by: series"));
      PrintedEquations printed = printed(model, Map.of("j", "state", "k", "series", "t", "year"));
      // Each series observes the state of its own name.
      assertEquals(3, printed.reading("normal(x[j,t]", "normal(x[k,t]").check());
    }
  }
}
