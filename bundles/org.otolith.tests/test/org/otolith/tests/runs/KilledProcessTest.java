package org.otolith.tests.runs;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.otolith.core.fit.FitRequest;
import org.otolith.core.fit.Fits;
import org.otolith.core.run.Monitor;
import org.otolith.core.run.Run;
import org.otolith.core.run.Status;
import org.otolith.core.task.Execution;

/** Real processes are ended in the middle of a fit, and the run is then finished. */
@DisabledOnOs(OS.WINDOWS)
class KilledProcessTest {
  private static final int WARMUP = 800;
  private static final int DRAWS = 5000;

  /** So many that no machine finishes them before the test has acted. */
  private static final int ENDLESS = 1_000_000;

  @TempDir static Path common;
  private static Path otolith;
  private static Path specification;
  private static Path unbroken;

  @TempDir Path folder;

  @BeforeAll
  static void fitUnbroken() throws IOException {
    otolith = Launcher.script(common);
    specification = SmallModel.in(common);
    unbroken = common.resolve("unbroken");
    FitRequest request = FitRequest.of(specification, unbroken).withChains(2);
    Fits.fit(request.withWarmup(WARMUP).withDraws(DRAWS), Monitor.NONE);
  }

  @Test
  void killedAtRandomMoments() throws Exception {
    killAndResume(new Random(1), 3);
  }

  @Test
  @Tag("long")
  void killedAtManyRandomMoments() throws Exception {
    killAndResume(new Random(2), 20);
  }

  @Test
  void askedToStopItSavesItsDrawsAndKeepsOthersOut() throws Exception {
    Process process = fit("exec \"$@\"", ENDLESS);
    try {
      Launcher.await("draws", () -> Files.exists(run().resolve("store/chain-2.checkpoint")));
      assertTrue(Run.open(run()).isBeingWritten());
      assertTrue(Cli.run("resume", run()).expect(2).err().contains("another process"));
      process.destroy();
      process.waitFor();
    } finally {
      process.destroyForcibly();
    }
    assertTrue(Files.readString(log()).contains("otolith resume"), Files.readString(log()));
    assertTrue(Run.open(run()).isSampled());
    // The chains stopped at different draws, so go well beyond the one that is behind.
    int draws = 2 * Run.open(run()).info().drawsPerChain() + DRAWS;
    Fits.resume(run(), OptionalInt.of(draws), Execution.LOCAL, Monitor.NONE);
    FitRequest whole = FitRequest.of(specification, folder.resolve("whole")).withChains(2);
    SmallModel.assertSameResults(
        Fits.fit(whole.withWarmup(WARMUP).withDraws(draws), Monitor.NONE).folder(), run());
  }

  /** A limit on the size of files fails a write part-way, as a full disk does. */
  @Test
  void aFailedWriteLosesNothing() throws Exception {
    int exitCode = fit("ulimit -f 1000; exec \"$@\"", DRAWS).waitFor();
    String said = Files.readString(log());
    assertEquals(2, exitCode, said);
    assertTrue(said.contains("cannot write here") && !said.contains("\tat "), said);
    assertEquals(Status.INCOMPLETE, Run.open(run()).status());
    finish();
  }

  private void killAndResume(Random random, int kills) throws Exception {
    for (int kill = 0; kill < kills && !isFinished(); kill++) {
      Process process =
          kill == 0 ? fit("exec \"$@\"", DRAWS) : Launcher.start(log(), otolith, "resume", run());
      try {
        String before = checkpoints();
        Launcher.await("a checkpoint", () -> !process.isAlive() || !checkpoints().equals(before));
        Thread.sleep(random.nextInt(300));
      } finally {
        process.destroyForcibly().waitFor();
      }
      assertTrue(kill > 0 || !isFinished(), "the fit ended before it could be killed");
      assertFalse(Run.open(run()).isBeingWritten());
      assertTrue(isFinished() || Files.exists(run().resolve("INCOMPLETE.txt")));
    }
    finish();
  }

  private String checkpoints() {
    return Stream.of("warm-up", "chain-1")
        .map(part -> run().resolve("store/" + part + ".checkpoint").toFile().lastModified())
        .toList()
        .toString();
  }

  private boolean isFinished() {
    return Run.isRun(run()) && Run.open(run()).status().isFinished();
  }

  private Process fit(String shell, int draws) throws IOException {
    List<Object> command = new ArrayList<>(List.of("sh", "-c", shell, "sh", otolith, "fit"));
    command.addAll(List.of(specification, "--out", run(), "--chains", 2));
    command.addAll(List.of("--warmup", WARMUP, "--draws", draws));
    return Launcher.start(log(), command.toArray());
  }

  private void finish() throws IOException {
    Fits.resume(run(), OptionalInt.empty(), Execution.LOCAL, Monitor.NONE);
    SmallModel.assertSameResults(unbroken, run());
  }

  private Path run() {
    return folder.resolve("run");
  }

  private Path log() {
    return folder.resolve("log.txt");
  }
}
