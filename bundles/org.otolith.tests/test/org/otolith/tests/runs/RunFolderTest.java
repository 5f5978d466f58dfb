package org.otolith.tests.runs;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.otolith.base.InputException;
import org.otolith.core.fit.FitRequest;
import org.otolith.core.fit.Fits;
import org.otolith.core.model.BuildOptions;
import org.otolith.core.run.Monitor;
import org.otolith.core.run.Run;
import org.otolith.core.run.Status;
import org.otolith.core.task.Execution;
import org.otolith.graph.Named;
import org.otolith.graph.Observation;

/** Nothing is lost: what may happen to a run folder, and to the fit that writes it. */
class RunFolderTest {
  @TempDir static Path common;
  private static Path specification;
  private static Path unbroken;

  @TempDir Path folder;

  @BeforeAll
  static void fitOnce() throws IOException {
    specification = SmallModel.in(common.resolve("Høvåg project"));
    unbroken =
        Fits.fit(request(common.resolve("run")), Execution.onThreads(1), Monitor.NONE).folder();
  }

  private static FitRequest request(Path out) {
    return FitRequest.of(specification, out).withSeed(7).withChains(3).withDraws(150);
  }

  @Test
  void theSeedAloneDecidesTheDraws() throws IOException {
    Run other = Fits.fit(request(folder.resolve("a")), Execution.onThreads(5), Monitor.NONE);
    SmallModel.assertSameResults(unbroken, other.folder());
    Run reseeded = Fits.fit(request(folder.resolve("b")).withSeed(8), Monitor.NONE);
    assertNotEquals(other.summary(), reseeded.summary());
  }

  @Test
  void storedDrawsPointsAndSummaryAgree() {
    Run run = Run.open(unbroken);
    List<Named> reported = run.model().graph().reported();
    double[][] evaluated = run.evaluate(reported.stream().map(Named::expr).toList(), 10_000);
    for (int i = 0; i < reported.size(); i++) {
      String name = reported.get(i).name();
      assertArrayEquals(evaluated[i], run.draws().pooled(name), name);
      double mean = Arrays.stream(evaluated[i]).average().orElseThrow();
      assertEquals(mean, run.summary().get(name).mean(), 1e-6 * Math.abs(mean), name);
    }
    double[] thinned = run.evaluate(List.of(reported.get(0).expr()), 30)[0];
    assertArrayEquals(
        IntStream.range(0, 30).mapToDouble(i -> evaluated[0][15 * i + 14]).toArray(), thinned);
  }

  @Test
  void cancellingKeepsWhatWasDrawn() throws IOException {
    Run stopped = Fits.fit(request(folder), Execution.onThreads(1), atDraw(100, () -> {}));
    assertEquals(Status.INCOMPLETE, stopped.status());
    assertTrue(Files.exists(folder.resolve("INCOMPLETE.txt")));
    String name = stopped.draws().variables().get(0);
    double[] kept = stopped.draws().byChain(name)[0];
    assertTrue(kept.length >= 100 - 32 && stopped.summary().containsKey(name));
    assertArrayEquals(Arrays.copyOf(Run.open(unbroken).draws().pooled(name), kept.length), kept);
    resume();
    assertFalse(Files.exists(folder.resolve("INCOMPLETE.txt")));
  }

  @ParameterizedTest
  @ValueSource(strings = {"chain-2.bin", "chain-2.checkpoint", "warm-up.checkpoint"})
  void workThatDidNotReachTheDiskWholeIsDoneAgain(String file) throws IOException {
    Fits.fit(request(folder), Execution.onThreads(1), atDraw(40, () -> {}));
    Path damaged = folder.resolve("store").resolve(file);
    byte[] content = Files.readAllBytes(damaged);
    Arrays.fill(content, 24, 40, (byte) 1);
    Files.write(damaged, content);
    resume();
  }

  @Test
  void extendingGivesTheDrawsOfALongerRun() throws IOException {
    Fits.fit(request(folder).withDraws(45), Monitor.NONE);
    Fits.resume(folder, OptionalInt.of(150), Execution.LOCAL, Monitor.NONE);
    SmallModel.assertSameResults(unbroken, folder);
    assertRefused("already has 150 draws", "resume", folder, "--draws", 100);
  }

  @Test
  void opensAndGoesOnAfterAMoveAndAfterItsSourcesAreGone() throws IOException {
    Path source = SmallModel.in(folder.resolve("project"));
    Fits.fit(request(folder.resolve("run")).withSpecification(source), atDraw(40, () -> {}));
    Files.writeString(source.resolveSibling("year-classes.csv"), "changed");
    Files.delete(source);
    Path moved = Files.move(folder.resolve("run"), folder.resolve("moved"));
    Fits.resume(moved, OptionalInt.empty(), Execution.LOCAL, Monitor.NONE);
    SmallModel.assertSameResults(unbroken, moved);
  }

  @Test
  void keepsInsideItselfACopyOfATableFromOutsideTheProject() throws IOException {
    Path table = SmallModel.in(folder).resolveSibling("year-classes.csv");
    Path source = SmallModel.in(folder.resolve("project"));
    FitRequest request =
        request(folder.resolve("run"))
            .withSpecification(source)
            .withOverride("process.data=../year-classes.csv");
    Fits.fit(request.withDraws(10), Monitor.NONE);
    Files.delete(table);
    Run again =
        Fits.fit(
            FitRequest.repeating(Run.open(request.folder()), folder.resolve("again")),
            Monitor.NONE);
    SmallModel.assertSameResults(request.folder(), again.folder());
  }

  @Test
  void isNeverSilentlyOverwritten() throws IOException {
    Path run = SmallModel.copy(unbroken, folder.resolve("run"));
    Path notes = Files.writeString(run.resolve("notes.txt"), "mine");
    assertRefused("already holds a run", "fit", specification, "--out", run);
    assertRefused("holds other files", "fit", specification, "--out", folder, "--overwrite");
    SmallModel.assertSameResults(unbroken, run);
    Run replaced = Fits.fit(request(run).withChains(2).withDraws(10).overwriting(), Monitor.NONE);
    assertEquals(10, replaced.info().drawsPerChain());
    assertFalse(Files.exists(run.resolve("draws/chain-3.csv")));
    assertEquals("mine", Files.readString(notes));
  }

  @Test
  void hasOneWriterAtATime() {
    List<Cli> intruders = new CopyOnWriteArrayList<>();
    Runnable intrude =
        () -> {
          assertTrue(Run.open(folder).isBeingWritten());
          intruders.add(Cli.run("resume", folder));
          intruders.add(Cli.run("fit", specification, "--out", folder, "--overwrite"));
        };
    assertFalse(Fits.fit(request(folder), atDraw(5, intrude)).isBeingWritten());
    assertEquals(2, intruders.size());
    intruders.forEach(
        cli -> assertTrue(cli.expect(2).err().contains("another process"), cli.err()));
  }

  @Test
  void refusesANewerFormatAndNamesDamage() throws IOException {
    Path run = SmallModel.copy(unbroken, folder.resolve("run"));
    Files.writeString(
        run.resolve("inputs/year-classes.csv"), "2011,larva,1,1\n", StandardOpenOption.APPEND);
    assertRefused("has been changed since the fit", "report", run);
    Files.writeString(run.resolve("run.json"), "{\"format\": 2}");
    assertRefused("newer Otolith", "report", run);
    for (String damaged : List.of("", "[]", "{\"format\": 1}", "{\"format\": 1, \"sta")) {
      Files.writeString(run.resolve("run.json"), damaged);
      assertRefused("damaged", "resume", run);
    }
    assertRefused("not a run folder", "resume", folder);
  }

  @Test
  void aStudyKeepsItsFinishedFitsAndTheirOptions() throws IOException {
    Run base = Run.open(unbroken);
    FitRequest fold =
        request(folder.resolve("fold"))
            .withOptions(BuildOptions.NONE.withHeldOut(List.of(0, 3)))
            .withWarmStart(base)
            .withoutCsvDraws();
    List<FitRequest> requests = List.of(request(folder.resolve("whole")), fold);
    List<Run> runs = Fits.fitAll(requests, Execution.LOCAL, Monitor.NONE);
    SmallModel.assertSameResults(unbroken, runs.get(0).folder());
    assertEquals(
        2,
        runs.get(1).model().graph().observations().stream().filter(Observation::heldOut).count());
    Path mark = Files.writeString(fold.folder().resolve("store/mark"), "kept");
    assertEquals(
        runs.get(1).summary(),
        Fits.fitAll(requests, Execution.LOCAL, Monitor.NONE).get(1).summary());
    assertTrue(Files.exists(mark));
    assertThrows(
        InputException.class,
        () -> Fits.fitAll(List.of(fold.withSeed(9)), Execution.LOCAL, Monitor.NONE));
  }

  private void resume() throws IOException {
    Fits.resume(folder, OptionalInt.empty(), Execution.LOCAL, Monitor.NONE);
    SmallModel.assertSameResults(unbroken, folder);
  }

  private static void assertRefused(String reason, Object... args) {
    String said = Cli.run(args).expect(2).err();
    assertTrue(said.contains(reason), said);
  }

  /** Acts once, and cancels, when the first chain reaches this draw. */
  private static Monitor atDraw(int draw, Runnable action) {
    AtomicBoolean reached = new AtomicBoolean();
    return new Monitor() {
      @Override
      public void draw(int chain, int index, double[] values) {
        if (chain == 0 && index == draw) {
          action.run();
          reached.set(true);
        }
      }

      @Override
      public boolean cancelled() {
        return reached.get();
      }
    };
  }
}
