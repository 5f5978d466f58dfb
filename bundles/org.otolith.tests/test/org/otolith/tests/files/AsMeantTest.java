package org.otolith.tests.files;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.otolith.base.Severity;
import org.otolith.core.model.Datum;
import org.otolith.core.model.Model;
import org.otolith.core.model.Quantity;
import org.otolith.core.model.TableAccount;
import org.otolith.graph.Evaluator;
import org.otolith.tests.models.Project;
import org.otolith.tests.runs.Cli;

/** Every row, column and mark is used as its author meant, or the user is told what was assumed. */
class AsMeantTest {
  @TempDir Path folder;

  private Project stock() {
    return Project.smallStock(folder);
  }

  /** A survey of two columns, under these headings. */
  private Project surveyed(String headings) {
    StringBuilder survey = new StringBuilder("year," + headings + "\n");
    IntStream.rangeClosed(2001, 2008)
        .forEach(year -> survey.append(Project.line(year, year - 1400, year - 1550)));
    return stock().with("survey.csv", survey);
  }

  /** The ages whose numbers the survey's last value of 2003 depends on. */
  private static List<Integer> agesOfLastColumn(Model model) {
    List<Datum> in2003 =
        model.observationSets().get(0).data().stream()
            .filter(datum -> datum.year().orElse(0) == 2003)
            .toList();
    Evaluator expected = Evaluator.of(model.graph(), in2003.get(in2003.size() - 1).expected());
    Quantity numbers = model.quantity("N");
    double[] point = new Random(1).doubles(model.graph().size(), 0.5, 1).toArray();
    double[] byAge =
        Evaluator.of(
                model.graph(),
                IntStream.of(1, 2, 3).mapToObj(age -> numbers.get(age, 2003)).toList())
            .evaluate(point);
    for (List<Integer> ages : List.of(List.of(2), List.of(3), List.of(1, 2), List.of(2, 3))) {
      double sum = ages.stream().mapToDouble(age -> byAge[age - 1]).sum();
      if (Math.abs(expected.value(point) / sum - 1) < 1e-12) {
        return ages;
      }
    }
    return List.of();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "1,2 | [2]",
        "1,2+ | [2, 3]",
        "1,>1 | [2, 3]",
        "1+,2+ | [2]",
        "<1,1-2 | [1, 2]",
        "1-2,3+ | [3]"
      })
  void aColumnObservesTheAgesThatItsHeadingNames(String headings, String ages) {
    assertEquals(
        ages,
        agesOfLastColumn(surveyed(headings).model("observations.1.catchability=1")).toString());
  }

  @Test
  void aPlusGroupMayDifferFromYearToYearInALongTable() {
    Project project =
        stock()
            .edit(
                "survey.csv",
                text -> text.replace("2003,2,", "2003,2+,").replaceAll("2003,3,.*\n", ""));
    Model model = project.model("observations.1.catchability=1");
    assertEquals(List.of(2, 3), agesOfLastColumn(model));
    assertTrue(account(model, "survey.csv").assumptions().contains("2+ is a plus group"));
  }

  @Test
  void aSimulatedProjectKeepsItsPlusGroups() {
    Project project =
        stock()
            .edit("survey.csv", text -> text.replace(",2,", ",2+,").replaceAll(".*,3,.*,5\n", ""));
    Cli.run("simulate", project.specification(), "--prior", "--out", folder.resolve("made"))
        .expect(0);
    assertEquals(
        List.of(2, 3),
        agesOfLastColumn(
            new Project(folder.resolve("made")).model("observations.1.catchability=1")));
  }

  @Test
  void aRangeOfAgesIsNeverSplit() {
    surveyed("1,2-5").assertRefused(List.of(), "ages 2-5 lie only partly", "2+");
    assertTrue(warnings(surveyed("0-1,2").model()).contains("left out 8 values of ages 0-1"));
  }

  @ParameterizedTest
  @CsvSource({
    "Weight (g),Maturity (%)",
    "Weight (g),Maturity (Percent)",
    "Weight in g,Maturity (per cent)",
    "Weight..g.,Maturity..per.cent.",
    "Weight_g,maturity [pct]"
  })
  void gramsGiveTheSpawningBiomassThatKilogramsDo(String mass, String maturity) {
    Model clean = stock().model();
    StringBuilder grams = new StringBuilder("year,age," + mass + "," + maturity + ",mortality\n");
    for (Map<String, String> row : Project.rows(folder.resolve("biology.csv"))) {
      grams.append(
          Project.line(
              row.get("year"),
              row.get("age"),
              Math.round(1000 * Double.parseDouble(row.get("mass"))),
              100 * Double.parseDouble(row.get("maturity")),
              row.get("mortality")));
    }
    Model model =
        stock()
            .with("biology.csv", grams)
            .model("process.biology={file: biology.csv, columns: {mass: Weight}}");
    double[] point = new Random(1).doubles(model.graph().size(), 0.5, 1).toArray();
    double expected = Evaluator.of(clean.graph(), clean.quantity("ssb").get(2004)).value(point);
    assertEquals(
        expected,
        Evaluator.of(model.graph(), model.quantity("ssb").get(2004)).value(point),
        1e-9 * expected);
  }

  @Test
  void everyRowAndColumnIsAccountedFor() {
    Project project =
        stock()
            .edit(
                "survey.csv",
                text ->
                    "Bottom trawl\n"
                        + text.replaceAll("2002,1,\\d+", "2002,1,NA")
                            .replaceAll("2004,1,\\d+", "2004,1,0")
                        + "2012,1,50,3\nTotal,,9000,\n");
    String[] changes = {
      "observations.1.where={age: 1-2}",
      "observations.1.exclude=[year=2005]",
      "process.years=2001-2007"
    };
    Model model = project.model(changes);
    TableAccount survey = account(model, "survey.csv");
    assertEquals(25, survey.read());
    assertEquals(
        Map.of(
            "not chosen by `where`",
            8,
            "without a value",
            1,
            "of zero, which `lognormal` cannot observe",
            1,
            "excluded by 'year=2005'",
            2,
            "outside the model's year 2001 to 2007",
            3),
        survey.leftOut());
    assertEquals(model.observationSets().get(0).data().size(), survey.used());
    assertEquals(Map.of("above the column names", 1, "as a total", 1), survey.otherRows());
    assertEquals(List.of("hours"), survey.unusedColumns());
    assertEquals(21, account(model, "biology.csv").used());
    assertEquals(7, account(model, "covariates.csv").used());
    assertEquals(List.of("warmth"), account(model, "covariates.csv").unusedColumns());
    String printed = Cli.run("check", project.specification()).expect(0).out();
    assertTrue(
        printed.contains("Table survey.csv: 25 rows read, 22 used")
            && printed.contains("columns not used: hours"),
        printed);
  }

  @Test
  void theGapsOfAWideTableAreCalledEmptyCells() {
    Project project =
        surveyed("1,2")
            .edit("survey.csv", text -> text.replace(",603,", ",,").replace(",605,", ",NA,"));
    assertEquals(
        "left out: 2 empty cells", account(project.model(), "survey.csv").details().get(0));
  }

  private String warningsOfJagsData(String file, String text) {
    return warnings(
        new Project(folder)
            .with(file, text.replace('/', '\n') + "\n")
            .with(
                "m.bug",
                "model { for (i in 1:length(y)) { y[i] ~ dnorm(mu, 1) }\n mu ~ dnorm(0, 1) }")
            .with(
                "model.yaml",
                "otolith: 1\nprocess: {type: bugs, model: m.bug, data: [" + file + "]}\n")
            .model());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "d.R | y <- c(2, 3, -999, 4, NA) | write NA",
        "d.txt | list(y = c(2, 3, 9999, 4)) | write NA",
        "d.txt | y[]/2/3/-99.9/END | write NA",
        "d.json | {\"y\": [2, 3, -999, 4]} | write null",
        "d.csv | y/2/3/-999/4 | write NA"
      })
  void aCodeInJagsDataIsQuestionedOnce(String file, String text, String advice) {
    String said = warningsOfJagsData(file, text);
    assertEquals(
        2, said.split("is read as a number; if it means no value, " + advice, -1).length, said);
    assertFalse(said.contains("missing:"), said);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"y <- -999", "y <- c(-999, 999)", "y <- -9:9", "y <- 1:3/unused <- c(2, 3, -999)"})
  void constantsAndUnusedArraysAreNotTakenForCodes(String text) {
    assertFalse(warningsOfJagsData("d.R", text).contains("is read as a number"));
  }

  @Test
  void anUnquotedExclusionIsQuestioned() {
    Function<String, String> with =
        list ->
            warnings(
                stock()
                    .edit(
                        "model.yaml",
                        text -> text.replace("symbol: I", "symbol: I, exclude: " + list))
                    .model());
    assertTrue(
        with.apply("[year=2003, age=2]")
            .contains("`year=2003` leaves out 3 rows, and `age=2` leaves out 8 rows"));
    for (String list :
        List.of("['year=2003, age=2']", "['year=2003', 'age=2']", "[year=2003, year=2004]")) {
      assertFalse(with.apply(list).contains("separate items"), list);
    }
  }

  @Test
  void aGapInTheYearsOrAgesIsRefused() {
    stock()
        .assertRefused(
            List.of("process.years=[2001-2003, 2006-2008]"), "years must be unbroken", "`exclude`");
    stock().assertRefused(List.of("process.ages=[1, 3+]"), "ages must be unbroken");
    assertEquals(
        7, stock().model("process.years=[2001-2003, 2004-2007]").years().orElseThrow().size());
    assertEquals(6, stock().model("process.years=[2002, 2007]").years().orElseThrow().size());
  }

  @Test
  void theEffortOfATuningFileIsNotPassedOverUnsaid() {
    String head = "Tuning\n101\nTrawl\n2001 2003\n1 1 0 0\n1 2\n";
    Project project = stock().with("survey.csv", head + "200 600 300\n100 310 150\n50 140 80\n");
    assertTrue(warnings(project.model()).contains("the effort varies"));
    assertFalse(warnings(project.model("observations.1.effort=effort")).contains("effort"));
    assertFalse(
        warnings(project.with("survey.csv", head + "2 600 300\n2.0 610 350\n2 540 280\n").model())
            .contains("effort"));
  }

  @Test
  void aLabelOnTheFirstRowOfItsBlockAloneIsQuestioned() {
    Project project =
        stock()
            .with(
                "survey.csv",
                "survey,year,1,2\nA,2001,600,300\n,2002,610,310\nB,2001,60,30\n,2002,61,31\n");
    assertTrue(
        warnings(project.model("observations.1.where={survey: A}"))
            .contains("empty below each label"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"stockid,year,SSB,R", "FishStock,Year,StockSize,Recruitment"})
  void theExportsOfRamAndIcesAreReadAsTheyAre(String headings) {
    Model model = stocks(headings, "ricker, recruitment-age: 1, recruitment").model();
    assertEquals(
        List.of("north", "south"),
        model.observationSets().get(0).data().stream()
            .map(datum -> datum.reading().text("stock"))
            .distinct()
            .sorted()
            .toList());
    assertEquals(10, model.data().size());
    assertEquals(12, model.tableAccounts().get(0).used());
    Cli.run("new", "ricker", folder.resolve("made"), "--table", folder.resolve("stocks.csv"))
        .expect(0);
    assertEquals(
        10, new Project(folder.resolve("made")).model("process.recruitment-age=1").data().size());
  }

  @Test
  void aColumnThatTellsSeriesApartIsNamed() {
    stocks("area,year_class,spawners,recruits", "ricker, recruitment")
        .assertRefused(List.of(), "columns: {stock: area}");
    stocks("area,year,value,other", "autoregressive, data")
        .assertRefused(List.of(), "columns: {series: area}");
    stock()
        .with("survey.csv", "ship,year,age,index\nA,2001,1,5\nB,2001,1,6\n")
        .assertRefused(List.of(), "where: {ship: ...}");
  }

  @Test
  void anImportFollowsTheIndexAndNamesEveryFile() {
    BiFunction<Integer, String, String> file =
        (kind, values) -> "Simulated\n1 " + kind + "\n2001 2002\n1 2\n2\n" + values + "\n";
    new Project(folder.resolve("stock"))
        .with("codidx.txt", "Simulated\n1\nC:\\vpa\\NUMBERS.TXT\nrevised.txt\nmatprop.txt\n")
        .with("numbers.txt", file.apply(2, "100 50"))
        .with("west.txt", file.apply(4, "9 9"))
        .with("revised.txt", file.apply(4, "0.5 1.5"))
        .with("matprop.txt", file.apply(6, "0 1"))
        .with("fleet.txt", "Tuning\n101\nTrawl\n2001 2002\n1 1 0 0\n1 2\n1 60 30\n1 50 20\n");
    String said =
        Cli.run("new", "--from", folder.resolve("stock"), folder.resolve("made")).expect(0).err();
    assertEquals("0.5", Project.rows(folder.resolve("made/biology.csv")).get(0).get("mass"));
    assertTrue(
        said.contains("revised.txt: note: took this as the stock weights")
            && said.contains("passed over 'west.txt'"),
        said);
  }

  @Test
  void tooManyStatesAreRefusedAndThousandsOfSeriesAreNot() {
    StringBuilder table = new StringBuilder("series,year,value\n");
    IntStream.range(0, 2100)
        .forEach(
            series ->
                table
                    .append(Project.line("s" + series, 1900, 1))
                    .append(Project.line("s" + series, 1901, 2)));
    Project project =
        new Project(folder)
            .with("d.csv", table)
            .with("model.yaml", "otolith: 1\nprocess: {type: autoregressive, data: d.csv}\n");
    assertEquals(4200, project.model().data().size());
    project
        .with("d.csv", table + "s0,1999,3\n")
        .assertRefused(List.of(), "more than 200000 unknowns");
  }

  private Project stocks(String headings, String process) {
    StringBuilder table = new StringBuilder(headings + "\n");
    Random random = new Random(2);
    for (String stock : List.of("north", "south")) {
      IntStream.range(2000, 2006)
          .forEach(
              year ->
                  table.append(
                      Project.line(
                          stock, year, 100 + random.nextInt(50), 300 + random.nextInt(200))));
    }
    return new Project(folder)
        .with("stocks.csv", table)
        .with("model.yaml", "otolith: 1\nprocess: {type: " + process + ": stocks.csv}\n");
  }

  private static TableAccount account(Model model, String name) {
    return model.tableAccounts().stream()
        .filter(one -> one.name().equals(name))
        .findFirst()
        .orElseThrow();
  }

  private static String warnings(Model model) {
    return model.problems().stream()
        .filter(one -> one.severity() == Severity.WARNING)
        .toList()
        .toString();
  }
}
