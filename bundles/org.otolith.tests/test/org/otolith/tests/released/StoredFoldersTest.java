package org.otolith.tests.released;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.otolith.core.run.Run;
import org.otolith.core.run.Status;
import org.otolith.core.stats.DrawSummary;
import org.otolith.tests.runs.Cli;
import org.otolith.tests.runs.SmallModel;

/**
 * Opens and resumes the runs and studies that each release wrote from the simulated table in its
 * {@code stored/project}. They are kept as they were written, but for their reports.
 */
@ParameterizedClass
@MethodSource("org.otolith.tests.released.Releases#all")
class StoredFoldersTest {
  @Parameter Path release;
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"nuts", "nuts-interrupted", "kalman", "study/fits/1-model-fold-1"})
  void aRunOpensWholeAndGetsAReport(String name) throws IOException {
    Path copy = copy(name);
    Run run = Run.open(copy);
    int points = run.draws().chains() * run.info().drawsPerChain();
    double[] densities = run.evaluate(List.of(run.model().graph().logDensity()), points)[0];
    assertTrue(points > 0);
    assertEquals(points, Arrays.stream(densities).filter(Double::isFinite).count());
    Cli.run("report", copy).expect(0);
    assertTrue(Files.readString(copy.resolve("report.html")).contains("sigma_obs"));
    assertUnchanged(name, "summary.csv");
  }

  @Test
  void anEstimateIsThatOfAFreshFitAndCanBeForecast() throws IOException {
    Run stored = Run.open(copy("kalman"));
    Run fresh = fit("--sampler", "kalman");
    assertEquals(
        fresh.info().optimum().orElseThrow().logLikelihood(),
        stored.info().optimum().orElseThrow().logLikelihood(),
        1e-5);
    assertArrayEquals(fresh.bestPoint().orElseThrow(), stored.bestPoint().orElseThrow(), 0.01);
    Cli.run("forecast", stored.folder(), "--years", 2, "--out", folder.resolve("ahead")).expect(0);
  }

  @ParameterizedTest
  @ValueSource(strings = {"nuts", "nuts-interrupted", "nuts-interrupted-in-warm-up"})
  void aRunResumesKeepsItsDrawsAndFindsThePosterior(String name) throws IOException {
    Path run = copy(name);
    boolean hasDraws = Run.open(run).info().drawsPerChain() > 0;
    double[] before = hasDraws ? Run.open(run).draws().byChain("u[index]")[1] : new double[0];
    if (Run.open(run).status() == Status.INCOMPLETE) {
      Cli.run("resume", run).expect(0);
    } else {
      Cli.run("resume", run, "--draws", 2000).expect(0);
    }
    Run resumed = Run.open(run);
    assertArrayEquals(before, Arrays.copyOf(resumed.draws().byChain("u[index]")[1], before.length));
    assertFalse(Files.exists(run.resolve("INCOMPLETE.txt")));
    Map<String, DrawSummary> fresh = fit("--seed", 2).summary();
    assertEquals(fresh.keySet(), resumed.summary().keySet());
    resumed
        .summary()
        .forEach(
            (variable, ours) -> {
              DrawSummary theirs = fresh.get(variable);
              double error = Math.hypot(ours.mcseMean(), theirs.mcseMean());
              assertEquals(theirs.mean(), ours.mean(), 4 * error, variable);
            });
  }

  @Test
  void aFinishedStudyIsNotFittedAgain() throws IOException {
    crossValidate(copy("study"), "--draws", 20).expect(3);
    assertUnchanged("study", "fits/1-model-fold-1/run.json");
    assertUnchanged("study", "fits/1-model-fold-2/store/chain-2.bin");
  }

  @Test
  void anInterruptedStudyIsFinishedUnderItsStoppingRule() throws IOException {
    Path study = copy("study-interrupted");
    Path fold = study.resolve("fits/1-model-fold-1");
    var begun = Run.open(fold).info().created();
    crossValidate(study, "--seed", 1).expect(0);
    assertEquals(Status.CONVERGED, Run.open(fold).status());
    assertEquals(begun, Run.open(fold).info().created());
    assertEquals(2, Files.readAllLines(study.resolve("scores.csv")).size());
  }

  private Cli crossValidate(Path study, String option, Object value) {
    return Cli.run(
        "cross-validate", model(), "--folds", 2, "--chains", 2, option, value, "--out", study);
  }

  private Run fit(String option, Object value) {
    Cli.run("fit", model(), option, value, "--out", folder.resolve("fresh")).expect(0);
    return Run.open(folder.resolve("fresh"));
  }

  private Path model() {
    return release.resolve("stored/project/model.yaml");
  }

  private Path copy(String name) throws IOException {
    return SmallModel.copy(release.resolve("stored").resolve(name), folder.resolve("copy"));
  }

  private void assertUnchanged(String name, String file) throws IOException {
    Path kept = release.resolve("stored").resolve(name).resolve(file);
    assertEquals(-1, Files.mismatch(kept, folder.resolve("copy").resolve(file)), file);
  }
}
