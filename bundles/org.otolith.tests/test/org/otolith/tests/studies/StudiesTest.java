package org.otolith.tests.studies;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.otolith.core.diagnostic.Diagnostic;
import org.otolith.core.figure.ResultTable;
import org.otolith.core.fit.FitRequest;
import org.otolith.core.fit.Fits;
import org.otolith.core.model.Datum;
import org.otolith.core.model.Model;
import org.otolith.core.plugin.ExtensionPoint;
import org.otolith.core.plugin.Plugins;
import org.otolith.core.run.Monitor;
import org.otolith.core.run.Run;
import org.otolith.tests.models.Project;
import org.otolith.tests.runs.Cli;

/** The studies, mostly on a random walk whose answers a scalar Kalman filter gives exactly. */
class StudiesTest {
  private static final double STEP = 1;
  private static final double NOISE = 2;
  private static final int YEARS = 30;

  private final double[] flow = new double[YEARS];
  private Project walk;
  private Path out;

  @BeforeEach
  void write(@TempDir Path folder) {
    Random random = new Random(8);
    StringBuilder table = new StringBuilder("year,flow\n");
    double level = 50;
    for (int t = 0; t < YEARS; t++) {
      level += STEP * random.nextGaussian();
      flow[t] = level + NOISE * random.nextGaussian();
      table.append(Project.line(1991 + t, flow[t]));
    }
    out = folder.resolve("out");
    walk =
        new Project(folder.resolve("walk"))
            .with("flow.csv", table)
            .with(
                "model.yaml",
                """
                otolith: 1
                process: {type: autoregressive, data: flow.csv, value: flow, first-state: diffuse}
                priors:
                  u: 0
                  sigma_x: 1
                  sigma_obs: 2
                  x_first: normal(50, 5)
                """);
  }

  /** The mean and variance of the state in a year, given the data up to it. */
  private double[] filtered(int last) {
    double mean = 50;
    double variance = 25 - STEP * STEP;
    for (int t = 0; t <= last; t++) {
      variance += STEP * STEP;
      double gain = variance / (variance + NOISE * NOISE);
      mean += gain * (flow[t] - mean);
      variance *= 1 - gain;
    }
    return new double[] {mean, variance};
  }

  private double number(String file, int row, String column) {
    return Double.parseDouble(Project.rows(out.resolve(file)).get(row).get(column));
  }

  @Test
  void leavingTheFutureOutScoresTheOneStepPredictions() {
    Cli.run(
            "cross-validate",
            walk.specification(),
            "--by",
            "future",
            "--folds",
            3,
            "--draws",
            2000,
            "--out",
            out)
        .expect(0);
    double exact = 0;
    for (int t = YEARS - 3; t < YEARS; t++) {
      double[] state = filtered(t - 1);
      double variance = state[1] + STEP * STEP + NOISE * NOISE;
      exact +=
          0.5 * (Math.log(2 * Math.PI * variance) + Math.pow(flow[t] - state[0], 2) / variance);
    }
    assertEquals(exact, number("scores.csv", 0, "score"), 0.08);
  }

  @Test
  void nearlyExactObservationsAreScoredWithTheStatesIntegratedOut() {
    Cli.run(
            "cross-validate",
            walk.specification(),
            "--by",
            "future",
            "--folds",
            1,
            "--set",
            "priors.sigma_obs=1e-6",
            "--out",
            out)
        .expect(0);
    double step = flow[YEARS - 1] - flow[YEARS - 2];
    assertEquals(
        0.5 * (Math.log(2 * Math.PI) + step * step), number("scores.csv", 0, "score"), 1e-4);
  }

  @Test
  void crossValidationPrefersTheTrueModelAndResumes() throws IOException {
    walk.with(
        "narrow.yaml",
        Files.readString(walk.specification())
            .replace("sigma_obs: 2", "sigma_obs: 0.3")
            .replace("sigma_x: 1", "sigma_x: 0.1"));
    Object[] command = {
      "cross-validate",
      walk.folder().resolve("narrow.yaml"),
      walk.specification(),
      "--folds",
      3,
      "--out",
      out
    };
    assertTrue(Cli.run(command).expect(0).out().contains("model.yaml predicts best"));
    String scores = Files.readString(out.resolve("scores.csv"));
    assertTrue(
        scores.matches("(?s)model,score,difference,se\nmodel.yaml,[\\d.]+,0,0\nnarrow.yaml,.*"),
        scores);

    List<Map<String, String>> points = Project.rows(out.resolve("pointwise.csv"));
    double[] gaps = new double[YEARS];
    Arrays.setAll(
        gaps,
        i ->
            Double.parseDouble(points.get(i).get("score"))
                - Double.parseDouble(points.get(YEARS + i).get("score")));
    assertEquals(Math.sqrt(YEARS * StatUtils.variance(gaps)), number("scores.csv", 1, "se"), 1e-6);

    Path kept = out.resolve("fits/2-model-fold-1/summary.csv");
    Object written = Files.getLastModifiedTime(kept);
    Cli.run(command).expect(0);
    assertEquals(written, Files.getLastModifiedTime(kept));
    assertEquals(scores, Files.readString(out.resolve("scores.csv")));
  }

  @Test
  void aFoldThatDidNotConvergeIsShown() {
    Cli result =
        Cli.run("cross-validate", walk.specification(), "--folds", 2, "--draws", 10, "--out", out)
            .expect(3);
    assertTrue(result.err().contains("2 of 2 fits did not converge"), result.err());
    assertEquals("not-converged", Project.rows(out.resolve("folds.csv")).get(0).get("status"));
  }

  @Test
  void mohnsRhoComparesFilteredWithSmoothedStates() {
    Cli.run("retrospective", walk.specification(), "--years", 1, "--draws", 4000, "--out", out)
        .expect(0);
    double[] before = filtered(YEARS - 2);
    double smoothed =
        before[0] + before[1] / (before[1] + STEP * STEP) * (filtered(YEARS - 1)[0] - before[0]);
    assertEquals(before[0] / smoothed - 1, number("rho.csv", 0, "rho"), 0.0015);
  }

  @Test
  void aBreakInTheLastYearsShowsAsARetrospectivePattern() {
    walk.edit("flow.csv", text -> text.replaceAll("(2019|2020),.*", "$1,150"));
    assertTrue(
        Cli.run("retrospective", walk.specification(), "--years", 2, "--out", out)
            .expect(0)
            .out()
            .contains("lies outside"));
  }

  @Test
  void aForecastWidensAsTheRandomWalkDoes() {
    Cli.run("forecast", walk.specification(), "--years", 9, "--out", out).expect(0);
    double[] state = filtered(YEARS - 1);
    assertEquals(state[0], number("forecast.csv", 8, "mean"), 0.2);
    assertEquals(Math.sqrt(state[1] + 9 * STEP * STEP), number("forecast.csv", 8, "sd"), 0.15);
    assertTrue(
        Cli.run(
                "forecast",
                out.resolve("fits/full"),
                "--years",
                2,
                "--F",
                0,
                "--out",
                out.resolveSibling("f"))
            .expect(2)
            .err()
            .contains("takes no 'F'"));
  }

  @Test
  void sensitivityRefitsEachValue() {
    Cli result =
        Cli.run(
                "sensitivity",
                walk.specification(),
                "--vary",
                "priors.x_first=normal(50, 6),normal(0, 0.1)",
                "--out",
                out)
            .expect(0);
    assertTrue(result.out().contains("depend on what was varied"), result.out());
    Map<String, Double> shifts = new HashMap<>();
    Project.rows(out.resolve("sensitivity.csv"))
        .forEach(
            row ->
                shifts.merge(
                    row.get("variant"), Math.abs(Double.parseDouble(row.get("shift"))), Math::max));
    assertTrue(
        shifts.get("priors.x_first=normal(50, 6)") < 0.2
            && shifts.get("priors.x_first=normal(0, 0.1)") > 10,
        shifts.toString());
  }

  @Test
  void recoveryFindsIntervalsThatAreTooNarrow() {
    Cli sound =
        Cli.run("recover", walk.specification(), "--replicates", 10, "--out", out).expect(0);
    assertTrue(sound.out().contains("No variable is missed"), sound.out());
    Cli wrong =
        Cli.run(
                "recover",
                out.resolve("fits/full"),
                "--replicates",
                10,
                "--simulate-with",
                "priors.sigma_obs=40",
                "--out",
                out.resolveSibling("wrong"))
            .expect(0);
    assertTrue(wrong.out().contains("miss it too often"), wrong.out());
  }

  @Test
  void aStudyLeavesOtherFoldersAlone() {
    assertTrue(
        Cli.run("simulate", walk.specification(), "--out", walk.folder(), "--overwrite")
            .expect(2)
            .err()
            .contains("something else"));
    Cli.run("simulate", walk.specification(), "--out", out).expect(0);
    Cli.run("simulate", walk.specification(), "--out", out, "--seed", 2).expect(2);
  }

  @Test
  void simulatedTablesKeepTheirLayoutAndGaps() {
    Project coast = Project.smallCoast(out.resolveSibling("coast"));
    coast.edit(
        "hauls.csv",
        text ->
            text.replaceAll("2004,a,\\d+", "2004,a,NA")
                .replace("station", "site")
                .replace(',', ';'));
    coast.edit(
        "model.yaml",
        text ->
            text.replace(
                "data: hauls.csv",
                "data: {file: hauls.csv, delimiter: semicolon, columns: {station: site}}"));
    Cli.run(
            "simulate",
            coast.specification(),
            "--set",
            "priors.log_N_first=12",
            "--set",
            "priors.alpha=1",
            "--set",
            "priors.gamma=0",
            "--out",
            out)
        .expect(0);
    Model simulated = new Project(out).model();
    assertEquals(
        coast.model().data().stream().map(Datum::keys).toList(),
        simulated.data().stream().map(Datum::keys).toList());
    assertEquals(
        Set.of("year", "site", "age0", "age1", "depth"),
        Project.rows(out.resolve("hauls.csv")).get(0).keySet());
    Map<String, Double> truth = new HashMap<>();
    Project.rows(out.resolve("truth.csv"))
        .forEach(row -> truth.put(row.get("variable"), Double.valueOf(row.get("value"))));
    for (Datum datum : simulated.data()) {
      Map<String, String> keys = datum.keys();
      double numbers =
          truth.getOrDefault(
              "N" + keys.get("age") + "[" + keys.get("population") + "," + keys.get("year") + "]",
              Math.exp(12));
      double mean = 0.01 * truth.getOrDefault("q_rel[" + keys.get("station") + "]", 1.0) * numbers;
      assertEquals(
          mean, datum.observation().value(), 5 * Math.sqrt(mean) + 3, datum.observation().name());
    }
  }

  @Test
  void aLowestoftFileAndFilesOutsideTheProjectAreSimulatedIntoIt() {
    Project stock = Project.smallStock(out.resolveSibling("stock"));
    stock.with("../fish.yaml", "name: Fish\n");
    stock.with(
        "../cn.dat",
        "Catch\n1 2\n2001 2008\n1 4\n1\n" + "200 100 -1 7\n" + "200 100 50 7\n".repeat(7));
    stock.edit(
        "model.yaml",
        text -> text.replace("landings.csv", "../cn.dat") + "species: ../fish.yaml\n");
    Cli.run(
            "simulate",
            stock.specification(),
            "--set",
            "priors.sigma_C=1e-6",
            "--set",
            "priors.log_productivity=0",
            "--out",
            out)
        .expect(0);
    Model simulated = new Project(out).model();
    assertEquals("Fish", simulated.species().name());
    Map<String, Double> truth = new HashMap<>();
    Project.rows(out.resolve("truth.csv"))
        .forEach(row -> truth.put(row.get("variable"), Double.valueOf(row.get("value"))));
    double landed =
        simulated.observationSets().get(1).data().stream()
            .filter(datum -> datum.year().getAsInt() == 2003)
            .mapToDouble(
                datum ->
                    datum.observation().value() * (0.5 * datum.reading().integer("age") + 0.02))
            .sum();
    assertEquals(truth.get("yield[2003]"), landed, 1e-4 * landed);
  }

  @Test
  @Tag("long")
  void psisLooAgreesWithExactRefits() {
    walk.edit("model.yaml", text -> text.replace("sigma_obs: 2", "sigma_obs: gamma(4, 2)"));
    Run run =
        Fits.fit(FitRequest.of(walk.specification(), out.resolveSibling("run")), Monitor.NONE);
    Diagnostic loo =
        Plugins.installed().get(ExtensionPoint.DIAGNOSTICS, "loo").create(Diagnostic.class);
    ResultTable table =
        (ResultTable)
            loo.compute(run).stream()
                .filter(ResultTable.class::isInstance)
                .findFirst()
                .orElseThrow();
    Cli.run("cross-validate", run.folder(), "--folds", YEARS, "--draws", 1000, "--out", out)
        .expect(0);
    double approximate = ((Number) table.rows().get(0).cells().get(2)).doubleValue();
    assertEquals(-number("scores.csv", 0, "score"), approximate, 0.4);
  }
}
