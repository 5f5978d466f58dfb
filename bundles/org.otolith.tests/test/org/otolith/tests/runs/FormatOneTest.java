package org.otolith.tests.runs;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.otolith.core.run.Run;
import org.otolith.core.run.RunInfo;
import org.otolith.core.run.Status;
import org.otolith.tests.Checkout;

/**
 * Users keep their runs for years. The folders beside this test were written in format 1, from
 * simulated data, and must never be written again: every later version has to read them as they
 * are.
 */
class FormatOneTest {
  @TempDir Path temporary;
  private Path folder;

  @BeforeEach
  void copyFixture() throws IOException {
    folder = copy("format-1");
  }

  private Path copy(String name) throws IOException {
    Path kept = Checkout.root().resolve("bundles/org.otolith.tests/test/org/otolith/tests/runs");
    return SmallModel.copy(kept.resolve(name), temporary.resolve(name));
  }

  @Test
  void itsRecordIsRead() {
    RunInfo info = Run.open(folder).info();
    assertEquals(Status.NOT_CONVERGED, info.status());
    assertEquals(11, info.recipe().seed());
    assertEquals(List.of("title=Eight simulated year classes, by NUTS"), info.recipe().overrides());
    assertEquals(20, info.drawsPerChain());
  }

  @Test
  void itsStoredDrawsAreThoseOfItsTables() throws IOException {
    Run run = Run.open(folder);
    List<String> lines = Files.readAllLines(folder.resolve("draws/chain-2.csv"));
    int column = List.of(lines.get(0).split(",")).indexOf("a[småfisk]");
    double[] printed =
        lines.stream()
            .skip(1)
            .mapToDouble(line -> Double.parseDouble(line.split(",")[column]))
            .toArray();
    assertArrayEquals(printed, run.draws().byChain("a[småfisk]")[1], 1e-5);
    double mean = Arrays.stream(run.draws().pooled("a[småfisk]")).average().orElseThrow();
    assertEquals(mean, run.summary().get("a[småfisk]").mean(), 1e-6);
  }

  @Test
  void itsDrawsStillFitItsModel() {
    Run run = Run.open(folder);
    double[] densities = run.evaluate(List.of(run.model().graph().logDensity()), 100)[0];
    assertEquals(40, Arrays.stream(densities).filter(Double::isFinite).count());
  }

  /** This second folder has checkpoints in the first layout of NUTS, from before it could glide. */
  @Test
  void aRunIsExtendedFromItsCheckpointsAndKeepsItsDraws() throws IOException {
    Path run = copy("format-1-checkpoints");
    Path chain = run.resolve("draws/chain-1.csv");
    List<String> before = Files.readAllLines(chain);
    Cli.run("resume", run, "--draws", "3000").expect(0);
    List<String> after = Files.readAllLines(chain);
    assertEquals(3001, after.size());
    assertEquals(before, after.subList(0, before.size()));
  }

  @Test
  void itGetsAReport() throws IOException {
    Cli.run("report", folder).expect(0);
    assertTrue(
        Files.readString(folder.resolve("report.html")).contains("Eight simulated year classes"));
  }
}
