package org.otolith.tests.studies;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.otolith.tests.models.Project;
import org.otolith.tests.runs.Cli;
import org.otolith.tests.runs.SmallModel;

/**
 * Simulation-based calibration of a small version of each process model. A right model fails by
 * chance for about 1 seed in 100.
 */
class CalibrationTest {
  private static final String COAST_PRIORS =
      """
      priors:
        alpha: normal(2, 0.3)
        gamma: half-normal(0.0002)
        c: uniform(1, 2)
        sigma_0: gamma(8, 16)
        sigma_1: gamma(8, 16)
        sigma_b: gamma(8, 16)
        q_rel: lognormal(0, 0.5)
        log_N_first: normal(5, 0.5)
        log_N_first[*,0]: normal(7, 0.5)
      """;

  @TempDir Path folder;
  private int replicates = 100;

  private String calibrate(Path specification, String... more) {
    List<Object> command =
        new ArrayList<>(
            List.of(
                "recover",
                specification,
                "--prior",
                "--replicates",
                replicates,
                "--out",
                folder.resolve("out")));
    command.addAll(List.of(more));
    Cli result = Cli.run(command.toArray()).expect(0, 3);
    long converged =
        Project.rows(folder.resolve("out/fits.csv")).stream()
            .filter(row -> row.get("status").equals("converged"))
            .count();
    assertTrue(converged >= 0.95 * replicates, result.err());
    return result.out();
  }

  private void assertPasses(Project project, String priors) {
    String result = calibrate(project.edit("model.yaml", text -> text + priors).specification());
    assertTrue(result.contains("Calibration passes"), result);
  }

  private static String table(String header, IntFunction<String> row) {
    return header + "\n" + IntStream.range(0, 15).mapToObj(row).collect(Collectors.joining());
  }

  /** Eight years of a random walk seen with error, which is quick enough for every build. */
  private Path shortWalk() {
    return new Project(folder.resolve("project"))
        .with("index.csv", "year,index\n1,10\n2,12\n3,11\n4,13\n5,14\n6,13\n7,12\n8,13\n")
        .with(
            "model.yaml",
            """
            otolith: 1
            process: {type: autoregressive, data: index.csv, value: index, first-state: diffuse}
            priors:
              x_first: normal(10, 1)
              u: normal(0, 1)
              sigma_x: gamma(8, 16)
              sigma_obs: gamma(8, 16)
            """)
        .specification();
  }

  @Test
  void aShortWalk() {
    String result = calibrate(shortWalk(), "--chains", "2");
    assertTrue(result.contains("Calibration passes"), result);
  }

  @Test
  void aShortWalkFailsWhenItsErrorsAreLargerThanThePriorSays() {
    replicates = 30;
    String result =
        calibrate(shortWalk(), "--chains", "2", "--simulate-with", "priors.sigma_obs=1.5");
    assertTrue(result.contains("Calibration fails"), result);
  }

  @Tag("long")
  @Test
  void catchAtAge() {
    assertPasses(
        Project.smallStock(folder.resolve("project")),
        """
        priors:
          log_productivity: normal(0, 0.3)
          log_N_first: normal(6.5, 0.5)
          log_recruits_first: normal(7, 0.5)
          f: lognormal(log(0.3), 0.3)
          D: half-normal(0.0002)
          effect_cod: normal(0, 0.3)
          sigma_R: gamma(8, 16)
          sigma_F: gamma(8, 50)
          sigma_W: gamma(8, 40)
          sigma_I: gamma(8, 25)
          sigma_C: gamma(8, 40)
        """);
  }

  @Tag("long")
  @Test
  void juvenileCohorts() {
    Project coast = Project.smallCoast(folder.resolve("project"));
    coast.edit("model.yaml", text -> text.replace("type: poisson", "type: poisson-lognormal"));
    assertPasses(coast, COAST_PRIORS + "  tau: gamma(8, 12)\n");
  }

  @Tag("long")
  @Test
  void ricker() {
    Project project =
        new Project(folder.resolve("project"))
            .with("stocks.csv", "stock,spr\nA,2\nB,3\n")
            .with(
                "recruitment.csv",
                table(
                    "stock,year_class,spawners,recruits",
                    t ->
                        Project.line("A", 1990 + t, 50 + 37 * t % 90, 100 + 11 * t % 7)
                            + Project.line("B", 1993 + t, 40 + 53 * t % 80, 90 + 5 * t % 9)))
            .with(
                "model.yaml",
                "otolith: 1\nprocess: {type: ricker, structure: varying-productivity, recruitment: recruitment.csv, stocks: stocks.csv}\n");
    assertPasses(project, "priors:\n  a_first: normal(2, 0.5)\n  beta: normal(0.01, 0.003)\n");
  }

  @Tag("long")
  @Test
  void earlyLife() throws IOException {
    Project project = new Project(SmallModel.in(folder.resolve("project")).getParent());
    assertPasses(
        project,
        """
          centre: false
        priors:
          a: normal(0, 2)
          A: normal(0, 2)
          c: normal(0, 1)
          sigma_N: gamma(4, 4)
          sigma_S: gamma(4, 8)
          rho: normal(0, 0.3)
        """);
  }

  @Tag("long")
  @Test
  void autoregressive() {
    // The first 100 truths of u rank high by chance: the exact posteriors rank them the same way.
    replicates = 200;
    Project project =
        new Project(folder.resolve("project"))
            .with("flow.csv", table("year,flow", t -> Project.line(1990 + t, 10 + 7 * t % 5)))
            .with(
                "model.yaml",
                "otolith: 1\nprocess: {type: autoregressive, data: flow.csv, value: flow, first-state: diffuse}\n");
    assertPasses(project, "priors:\n  x_first: normal(10, 3)\n");
  }

  @Tag("long")
  @Test
  void aPoissonLikelihoodFailsOnOverdispersedCounts() {
    Project coast =
        Project.smallCoast(folder.resolve("project"))
            .edit("model.yaml", text -> text + COAST_PRIORS);
    String result =
        calibrate(
            coast.specification(),
            "--simulate-with",
            "observations.1.type=poisson-lognormal",
            "--simulate-with",
            "priors.tau=0.5");
    assertTrue(result.contains("Calibration fails"), result);
  }
}
