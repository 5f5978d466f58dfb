package org.otolith.tests.runs;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTimeoutPreemptively;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.otolith.base.InputException;
import org.otolith.core.fit.FitRequest;
import org.otolith.core.fit.Fits;
import org.otolith.core.run.Monitor;
import org.otolith.core.run.Progress;
import org.otolith.core.run.Run;
import org.otolith.core.run.Status;
import org.otolith.core.task.Execution;
import org.otolith.tests.Checkout;

/** Fits and studies through a real Slurm give what they give on one computer. */
class SlurmTest {
  @TempDir static Path common;
  private static SlurmCluster cluster;
  private static Path otolith;
  private static Path specification;

  @TempDir Path temporary;
  private Path folder;

  @BeforeAll
  static void startCluster() throws Exception {
    cluster = new SlurmCluster(common);
    cluster.start();
    otolith = Launcher.script(common);
    specification = SmallModel.in(common.resolve("project"));
  }

  @AfterAll
  static void stopCluster() throws Exception {
    cluster.close();
  }

  @BeforeEach
  void useANameThatAShellWouldMangle() throws IOException {
    folder = Files.createDirectory(temporary.resolve("it's $HOME %j `x`"));
  }

  @Test
  void theInstalledProductsChainsGiveTheSameDraws() throws Exception {
    Path remote = folder.resolve("remote");
    Path log = folder.resolve("log");
    List<Object> command = new ArrayList<>(List.of(Checkout.product().resolve("bin/otolith")));
    command.addAll(List.of("fit", specification, "--out", remote, "--chains=2", "--draws=100"));
    command.addAll(List.of("--executor=slurm", "--executor-option=programs=" + cluster.programs()));
    command.addAll(List.of("--partition=main", "--account=fish", "--time=10", "--memory=1G"));
    int exitCode = Launcher.start(log, command.toArray()).waitFor();
    assertEquals(3, exitCode, Files.readString(log));
    assertTrue(
        cluster
            .call("squeue", "-h", "-t", "all", "-o", "%P %a %l %m")
            .contains("main fish 10:00 1G"));
    assertTrue(Files.exists(remote.resolve("jobs/chain-2/slurm.log")));
    assertTrue(Files.readString(log).contains("remote' --executor slurm --account fish"));
    SmallModel.assertSameResults(Fits.fit(request("local"), Monitor.NONE).folder(), remote);
  }

  @Test
  void crossValidationGivesTheSameScoresAlsoAfterATaskIsKilled() throws Exception {
    Path remote = folder.resolve("remote");
    CompletableFuture<Cli> study =
        CompletableFuture.supplyAsync(() -> crossValidate(remote, options()));
    Launcher.await("a fold's checkpoint", () -> study.isDone() || foldAtWork(remote).isPresent());
    String job = foldAtWork(remote).orElseThrow(() -> new AssertionError(study.join()));
    cluster.call("scancel", "--signal=KILL", "--batch", job);
    String said = study.get().expect(0, 3).err();
    assertTrue(said.matches("(?s).*job " + job + " .* goes on from its checkpoint.*"), said);
    Path local = folder.resolve("local");
    crossValidate(local, List.of()).expect(study.get().exitCode());
    assertEquals(
        Files.readString(local.resolve("scores.csv")),
        Files.readString(remote.resolve("scores.csv")));
  }

  @Test
  void cancellingCancelsTheJobs() throws IOException {
    AtomicBoolean submitted = new AtomicBoolean();
    Monitor impatient =
        new Monitor() {
          @Override
          public void progress(Progress progress) {
            submitted.compareAndSet(false, progress.detail().contains("2 waiting"));
          }

          @Override
          public boolean cancelled() {
            return submitted.get();
          }
        };
    int before = cluster.jobs("cancelled").size();
    List<Run> runs =
        Fits.fitAll(
            List.of(request("a"), request("b")), slurm(Map.of("partition", "closed")), impatient);
    assertEquals(Status.INCOMPLETE, runs.get(1).status());
    assertEquals(List.of(), cluster.jobs("pending,running"));
    assertTrue(cluster.jobs("cancelled").size() > before);
  }

  @Test
  void arraysShrinkToTheSitesLargestAndTheReasonForWaitingIsShown() throws IOException {
    AtomicBoolean shown = new AtomicBoolean();
    Monitor untilShown =
        new Monitor() {
          @Override
          public void progress(Progress progress) {
            shown.compareAndSet(false, progress.detail().endsWith("3 waiting (PartitionDown)"));
          }

          @Override
          public boolean cancelled() {
            return shown.get();
          }
        };
    List<FitRequest> three = List.of(request("a"), request("b"), request("c"));
    assertTimeoutPreemptively(
        Duration.ofMinutes(5), // only to end a test that would hang
        () -> Fits.fitAll(three, slurm(Map.of("partition", "closed")), untilShown));
    assertEquals(List.of(), cluster.jobs("pending,running"));
  }

  @Test
  @Tag("long")
  void aJobThatCanNeverStartIsCancelled() throws IOException {
    assertRefused(Map.of("partition", "short", "time", "10"), "never start (PartitionTimeLimit)");
    assertEquals(List.of(), cluster.jobs("pending,running"));
  }

  @Test
  void aRefusalIsPassedOn() {
    assertRefused(Map.of("partition", "nowhere"), "invalid partition");
    assertRefused(Map.of("partiton", "main"), "no setting `partiton`");
  }

  @Test
  @Tag("long")
  void jobsThatKeepFailingAreGivenUp() {
    assertRefused(Map.of("launcher", "/bin/false"), "slurm.log");
  }

  @Test
  @Tag("long")
  void jobsOutliveTheirSubmitterAndAreTakenOver() throws Exception {
    Path run = folder.resolve("remote");
    // The chains' jobs wait at a gate, so the submitter dies in the first round at any speed.
    Path gate = common.resolve("gate");
    Path gated = common.resolve("gated-otolith");
    Files.writeString(
        gated,
        """
        #!/bin/sh
        case $3 in chain-*) until [ -e '%s' ]; do sleep 0.1; done ;; esac
        exec '%s' "$@"
        """
            .formatted(gate, otolith));
    assertTrue(gated.toFile().setExecutable(true));
    // Tests that were started by nohup would hand down its deafness to SIGHUP.
    List<Object> command = new ArrayList<>(List.of("env", "--default-signal=HUP", otolith));
    command.addAll(List.of("fit", specification, "--out", run, "--chains", 2, "--draws", 3000));
    command.addAll(options());
    command.add("--executor-option=launcher=" + gated);
    Process submitter = Launcher.start(folder.resolve("log"), command.toArray());
    try {
      Launcher.await("a job", () -> Files.exists(run.resolve("jobs/chain-2/slurm-job.txt")));
      new ProcessBuilder("sh", "-c", "kill -HUP " + submitter.pid()).start().waitFor();
      Launcher.await("the submitter's end", () -> !submitter.isAlive());
      assertEquals(128 + 1, submitter.exitValue(), "ended by signal 1, SIGHUP");
    } finally {
      submitter.destroyForcibly().waitFor();
    }
    List<String> orphans = cluster.jobs("pending,running");
    assertEquals(2, orphans.size());
    int before = cluster.jobs("all").size();
    Files.createFile(gate);
    Fits.resume(run, OptionalInt.empty(), slurm(Map.of()), Monitor.NONE);
    assertTrue(cluster.jobs("completed").containsAll(orphans));
    assertEquals(before + 4, cluster.jobs("all").size(), "two more rounds of two chains");
    SmallModel.assertSameResults(
        Fits.fit(request("local").withDraws(3000), Monitor.NONE).folder(), run);
  }

  private static Cli crossValidate(Path out, List<String> options) {
    List<Object> args = new ArrayList<>(List.of("cross-validate", specification, "--out", out));
    args.addAll(List.of("--folds", 2, "--chains", 2, "--draws", 4000));
    args.addAll(options);
    return Cli.run(args.toArray());
  }

  /** The job of a fold that has saved some work, and has more to do. */
  private static Optional<String> foldAtWork(Path study) throws IOException {
    try (Stream<Path> paths = Files.walk(study, 3)) {
      for (Path fold :
          paths.filter(path -> path.getFileName().toString().contains("fold")).toList()) {
        if (Files.exists(fold.resolve("store/warm-up.checkpoint"))
            && !Files.exists(fold.resolve("summary.csv"))) {
          return Optional.of(
              Files.readString(fold.resolve("jobs/fit/slurm-job.txt")).split(" ")[0]);
        }
      }
    } catch (NoSuchFileException | UncheckedIOException beingWritten) {
      return Optional.empty();
    }
    return Optional.empty();
  }

  private void assertRefused(Map<String, String> settings, String reason) {
    String said =
        assertThrows(
                InputException.class, () -> Fits.fit(request("run"), slurm(settings), Monitor.NONE))
            .getMessage();
    assertTrue(said.contains(reason), said);
  }

  private FitRequest request(String name) {
    return FitRequest.of(specification, folder.resolve(name)).withChains(2).withDraws(100);
  }

  private static Execution slurm(Map<String, String> settings) {
    Map<String, String> all = new HashMap<>(settings);
    all.put("programs", cluster.programs().toString());
    all.putIfAbsent("launcher", otolith.toString());
    return new Execution("slurm", all, 0);
  }

  private static List<String> options() {
    return List.of(
        "--executor=slurm",
        "--executor-option=programs=" + cluster.programs(),
        "--executor-option=launcher=" + otolith);
  }
}
