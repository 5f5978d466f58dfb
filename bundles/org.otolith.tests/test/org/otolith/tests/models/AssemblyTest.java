package org.otolith.tests.models;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.otolith.core.model.Datum;
import org.otolith.core.model.Model;
import org.otolith.core.model.Parameter;
import org.otolith.core.model.Quantity;
import org.otolith.graph.Named;
import org.otolith.graph.Variable;

/** What the core does for every model: priors, covariates, joins, and saying what is wrong. */
class AssemblyTest {
  private Project project;

  @BeforeEach
  void write(@TempDir Path folder) {
    project = Project.smallStock(folder);
  }

  @Test
  void theNarrowestPriorWins() {
    Quantity f =
        project
            .model(
                "process.selectivity.flat-from=3",
                "priors.f[2]=0.4",
                "priors.f=uniform(0, 2)",
                "priors.f[2-3]=fixed(1 / 2)")
            .quantity("f");
    assertEquals("uniform", ((Variable) f.get(1)).distribution().family().name());
    assertTrue(f.get(2).is(0.4) && f.get(3).is(0.5));
  }

  @Test
  void aSharedParameterIsOneVariable() {
    Model model = project.model("priors.f=shared");
    assertEquals(model.quantity("f").get(1), model.quantity("f").get(2));
    assertEquals(
        List.of("f"),
        model.graph().reported().stream()
            .map(Named::name)
            .filter(n -> n.matches("f(\\[.*)?"))
            .toList());
  }

  @Test
  void aPriorCanTransformADistributionOrNameAnother() {
    Point p =
        new Point(
            project.model(
                "priors.sigma_R=1 / sqrt(gamma(2, 1))",
                "priors.f=lognormal(level, 0.1)",
                "priors.level=normal(-1, 1)"),
            1);
    assertEquals(1 / Math.sqrt(p.get("sigma_R~1")), p.cell("sigma_R"), 1e-12);
    assertEquals(p.get("level"), p.mean("f[2]"));
  }

  @Test
  void noiseFixedAtZeroRemovesItsStates() {
    Point p = new Point(project.model("priors.sigma_W=0"), 1);
    assertEquals(p.get("f", 1) * Math.exp(p.get("e", 2004)), p.cell("F", 1, 2004), 1e-12);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "priors.sigma_r=1 | did you mean 'sigma_R'",
        "priors.m[7]=1 | no parameter 'm[7]'",
        "priors.sigma_R=normal(1, 1) | T(0, )",
        "priors.sigma_R=-0.5 | 0 or more",
        "priors.sigma_R=-gamma(2, 1) | 0 or more",
        "priors.sigma_R=gama(2, 1) | did you mean 'gamma'",
        "priors.sigma_R=gamma(2) | gamma(shape, rate)",
        "priors.sigma_R=gamma(2, -1) | impossible",
        "priors.sigma_R=sigma_R | not a single value defined before it",
        "covariates.1.affects=natural-mortalty | did you mean 'natural-mortality'",
        "covariates.1.column=code | did you mean 'cod'",
        "covariates.1.ages=7-9 | acts nowhere",
        "covariates.1.lag=1 | has no cod for year 2001",
        "covariates.1.by=station | does not vary by",
        "observations.1.observes=number | did you mean 'numbers'",
        "observations.1.where={age: 9} | no usable values",
        "observations.1.catchability=byage | by-age",
        "observations.1.timing=6 | fraction of the year",
        "observations.2.timing=0.5 | does not change within a year",
        "observations.1.data=survy.csv | did you mean 'survey.csv'",
        "process.years=2001-19950 | mistyped year",
        "species=cod | neither a species file nor"
      })
  void aMistakeInTheSpecificationIsExplained(String override, String words) {
    project.assertRefused(List.of(override), words, ": error: ");
  }

  @Test
  void allMistakesComeAtOnce() {
    project.edit("survey.csv", text -> text + "2003,2,5,1\n");
    project.edit("landings.csv", text -> text.replaceAll("2001,1,\\d+", "2001,1,-9"));
    project.assertRefused(
        List.of("priors.nothing=1"),
        "survey.csv:26",
        "also on line 9",
        "landings.csv:2",
        "negative",
        "nothing");
  }

  @Test
  void aCovariateMustBeWholeAndVary() {
    project.edit("covariates.csv", text -> text.replaceAll("200[34],.*\n", ""));
    project.assertRefused(List.of(), "has no cod for year 2003, 2004");
    project.edit("covariates.csv", text -> text.replaceAll("(?m)^(\\d+),\\d+", "$1,7"));
    project.assertRefused(List.of(), "is constant");
  }

  @Test
  void zerosAreLeftOutAndCounted() {
    project.edit("survey.csv", text -> text.replaceAll("(200[12],3),\\d+", "$1,0"));
    Model model = project.model();
    assertEquals(46, model.data().size());
    assertTrue(model.problems().toString().contains("left out 2 values of zero"));
    assertTrue(Double.isFinite(new Point(model, 1).of(model.graph().logDensity())));
  }

  @Test
  void rowsCanBeExcluded() {
    assertEquals(
        44, project.model("observations.1.exclude=['year=2001-2002, age=1, 3']").data().size());
  }

  @Test
  void tonnesForThousandsDrawAWarning() {
    assertFalse(project.model().problems().toString().contains("check the units"));
    project.edit("landings.csv", text -> text.replaceAll("(?m)(\\d)$", "$1000"));
    assertTrue(project.model().problems().toString().contains("check the units"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "survey.csv | 19950,1,5,1 | survey.csv:26: warning",
        "landings.csv | 2001,33,5 | landings.csv:26: warning",
        "biology.csv | 2001,4,4000,1,0.1 | if these are grams"
      })
  void aLikelySlipDrawsAWarning(String file, String row, String words) {
    String problems = project.edit(file, text -> text + row).model().problems().toString();
    assertTrue(problems.contains(words), problems);
  }

  @Test
  void twoSurveysGetTheirOwnParameters() {
    Model model =
        project.model(
            "observations.1.catchability=by-age",
            "observations.3={type: student-t, name: spring, observes: numbers, data: survey.csv, value: index, catchability: estimated}");
    List<String> names = model.parameters().stream().map(Parameter::name).toList();
    assertTrue(
        names.containsAll(List.of("log_q_I", "log_q_spring", "sigma_I", "sigma_spring", "df")),
        names.toString());
  }

  @Test
  void studentTOnTheLogScaleHasItsJacobian() {
    Point p = new Point(project.model("observations.1.type=student-t", "priors.df=1"), 1);
    Datum datum = p.datum("survey[1,2001]");
    double x = datum.observation().value();
    double z = Math.log(x / p.of(datum.expected())) / p.get("sigma_I");
    assertEquals(
        -Math.log(Math.PI * (1 + z * z) * p.get("sigma_I") * x),
        p.of(datum.observation().logLikelihood()),
        1e-10);
  }

  @Test
  void theOrderOfRowsDoesNotMatter(@TempDir Path other) {
    assertSameWhenShuffled(project, "biology", "survey", "landings", "covariates");
    assertSameWhenShuffled(
        Project.smallCoast(other).edit("hauls.csv", text -> text + "2004,a,3,0,1\n"), "hauls");
  }

  private static void assertSameWhenShuffled(Project project, String... tables) {
    Model before = project.model();
    for (String table : tables) {
      project.edit(
          table + ".csv",
          text -> {
            List<String> lines = new ArrayList<>(text.lines().toList());
            Collections.shuffle(lines.subList(1, lines.size()), new Random(1));
            return String.join("\n", lines);
          });
    }
    Model after = project.model();
    assertArrayEquals(new Point(before, 1).values, new Point(after, 1).values);
    assertEquals(
        new Point(before, 1).of(before.graph().logDensity()),
        new Point(after, 1).of(after.graph().logDensity()));
  }
}
