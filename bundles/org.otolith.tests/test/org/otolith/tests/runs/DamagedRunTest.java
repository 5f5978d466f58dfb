package org.otolith.tests.runs;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.otolith.base.InputException;
import org.otolith.base.Problem;
import org.otolith.core.fit.FitRequest;
import org.otolith.core.fit.Fits;
import org.otolith.core.internal.store.PointFile;
import org.otolith.core.internal.store.RunFiles;
import org.otolith.core.run.Monitor;
import org.otolith.core.run.Run;
import org.otolith.core.run.Status;
import org.otolith.core.task.Execution;
import org.otolith.report.Report;
import org.otolith.tests.Checkout;

/** A damaged file of a run is rebuilt as it was, or named; and no whole file is made worse. */
class DamagedRunTest {
  @TempDir static Path common;
  private static Path specification;
  @TempDir Path folder;

  @BeforeAll
  static void fitOnce() throws IOException {
    specification = SmallModel.in(common.resolve("project"));
    Report.write(Fits.fit(request(common.resolve("nuts")), Monitor.NONE));
    Path series = Files.createDirectories(common.resolve("series"));
    Files.writeString(
        series.resolve("counts.csv"),
        "year,value\n2001,4.1\n2002,4.9\n2003,4.4\n2004,5.8\n2005,6.6\n2006,5.9\n2007,7.2\n2008,6.8\n2009,8.3\n2010,7.7\n2011,7.9\n2012,9.4\n");
    Path walk =
        Files.writeString(
            series.resolve("model.yaml"),
            "otolith: 1\nprocess: {type: autoregressive, data: counts.csv}\nsampler: kalman\n");
    Report.write(Fits.fit(FitRequest.of(walk, common.resolve("kalman")), Monitor.NONE));
    for (String kind : List.of("nuts", "kalman")) {
      removeChecksums(SmallModel.copy(common.resolve(kind), common.resolve("released-" + kind)));
    }
  }

  private static FitRequest request(Path out) {
    return FitRequest.of(specification, out).withSeed(7).withChains(2).withWarmup(60).withDraws(64);
  }

  /** Leaves a run as release 1.0.0 wrote them. */
  private static void removeChecksums(Path run) throws IOException {
    Files.delete(run.resolve("store/run-copy.json"));
    for (String name : names(run).stream().filter(name -> name.endsWith(".json")).toList()) {
      String text = Files.readString(run.resolve(name));
      Files.writeString(run.resolve(name), text.replaceFirst("\"checksum\": ?\"\\w+\",\\s*", ""));
    }
  }

  static Stream<Arguments> everyFileAndDamage() throws IOException {
    List<Arguments> cases = new ArrayList<>();
    for (String kind : List.of("nuts", "kalman", "released-nuts", "released-kalman")) {
      for (String name : names(common.resolve(kind))) {
        // The second chain's files are of the same kinds as the first's.
        for (Damage damage :
            name.contains("chain-2") || name.equals("report.html")
                ? new Damage[0]
                : Damage.values()) {
          if (!(damage == Damage.FLIPPED && hasNoWitness(kind, name))) {
            cases.add(Arguments.of(kind, name, damage));
          }
        }
      }
    }
    return cases.stream();
  }

  /** Release 1.0.0 stored these numbers once, so a changed digit need not show. */
  private static boolean hasNoWitness(String kind, String name) {
    return kind.startsWith("released")
            && (name.equals("run.json") || name.equals("store/schedule.json"))
        || kind.equals("released-kalman") && (name.equals("summary.csv") || name.endsWith(".bin"));
  }

  @ParameterizedTest
  @MethodSource("everyFileAndDamage")
  void resumeRebuildsOrNames(String kind, String name, Damage damage) throws IOException {
    Path whole = common.resolve(kind);
    Path run = copy(kind);
    damage.applyTo(run.resolve(name));
    boolean beyondRepair =
        name.startsWith("inputs/") || kind.startsWith("released") && name.equals("run.json");

    Cli resumed = Cli.run("resume", run).expect(beyondRepair ? 2 : kind.endsWith("nuts") ? 3 : 0);

    assertTrue(resumed.err().contains(Path.of(name).toString()), resumed::toString);
    for (String other : names(whole)) {
      // A rebuilt schedule forgets what only an unfinished fit needs, and a rebuilt file has a
      // checksum.
      boolean mayDiffer =
          other.equals(name)
                  && (beyondRepair || kind.startsWith("released") && name.endsWith(".json"))
              || name.equals("store/schedule.json") && other.endsWith(".json");
      assertTrue(mayDiffer || isSame(whole, run, other), other);
    }
    if (!beyondRepair) {
      assertEquals(List.of(), problemsOnOpening(run));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"nuts", "kalman", "released-nuts", "released-kalman"})
  void aWholeRunIsLeftAloneEvenWithWindowsLineEndings(String kind) throws IOException {
    Path run = copy(kind);
    for (String name : names(run)) {
      if (name.matches(".*\\.(csv|json|html|yaml)")) {
        Files.writeString(
            run.resolve(name), Files.readString(run.resolve(name)).replace("\n", "\r\n"));
      }
    }
    Path before = SmallModel.copy(run, folder.resolve("before"));
    assertEquals(List.of(), problemsOnOpening(run));
    assertTrue(Report.isWhole(Run.open(run)));
    assertEquals(names(before), names(run));
    assertTrue(names(run).stream().allMatch(name -> isSame(before, run, name)));
  }

  @ParameterizedTest
  @ValueSource(strings = {"format-1", "format-1-checkpoints"})
  void storedRunsOfTheFirstFormatPassTheChecks(String name) throws IOException {
    Path kept = Checkout.root().resolve("bundles/org.otolith.tests/test/org/otolith/tests/runs");
    assertEquals(
        List.of(), problemsOnOpening(SmallModel.copy(kept.resolve(name), folder.resolve(name))));
  }

  @ParameterizedTest
  @ValueSource(strings = {"report", "forecast", "compare"})
  void everyCommandThatOpensARunRebuildsIt(String command) throws IOException {
    Path run = copy("kalman");
    Damage.CUT.applyTo(run.resolve("store/chain-1.bin"));
    Path out = folder.resolve("out");
    Cli done =
        switch (command) {
          case "forecast" -> Cli.run(command, run, "--years", 2, "--out", out);
          case "compare" -> Cli.run(command, run, "--out", out);
          default -> Cli.run(command, run);
        };
    assertTrue(done.expect(0).err().contains("has been rebuilt"), done::toString);
    assertTrue(isSame(common.resolve("kalman"), run, "store/chain-1.bin"));
  }

  @ParameterizedTest
  @CsvSource({
    "nuts, store/chain-1.bin, FLIPPED",
    "released-nuts, store/chain-2.bin, FLIPPED",
    "nuts, summary.csv, DELETED",
    "kalman, summary.csv, FLIPPED",
    "kalman, store/best-point.bin, FLIPPED"
  })
  void aCallerThatOnlyReadsIsRefusedAndTheReportKept(String kind, String name, Damage damage)
      throws IOException {
    Path run = copy(kind);
    damage.applyTo(run.resolve(name));
    InputException refusal = assertThrows(InputException.class, () -> Report.write(Run.open(run)));
    assertTrue(refusal.getMessage().contains(Path.of(name).toString()), refusal::getMessage);
    assertTrue(isSame(common.resolve(kind), run, "report.html"));
  }

  @ParameterizedTest
  @EnumSource(Damage.class)
  void resumeWritesADamagedReportAgain(Damage damage) throws IOException {
    Path run = copy("kalman");
    damage.applyTo(run.resolve("report.html"));
    Cli.run("resume", run).expect(0);
    assertTrue(isSame(common.resolve("kalman"), run, "report.html"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"nuts", "released-nuts"})
  void aLostStoreIsRebuiltAndCanBeExtended(String kind) throws IOException {
    Path run = copy(kind);
    RunFiles.delete(run.resolve("store"));
    Cli.run("resume", run, "--draws", 90).expect(3);
    SmallModel.assertSameResults(
        Fits.fit(request(folder.resolve("longer")).withDraws(90), Monitor.NONE).folder(), run);
  }

  @Test
  void anEstimateThatIsNotTheBestPointIsFoundWithoutAChecksum() throws IOException {
    Path run = copy("released-kalman");
    Path file = run.resolve("store/best-point.bin");
    double[] point = PointFile.read(file).get(0);
    point[point.length - 1] += 0.1;
    PointFile.write(file, List.of(point));
    Fits.open(run, Monitor.NONE);
    assertTrue(isSame(common.resolve("released-kalman"), run, "store/best-point.bin"));
  }

  /** A later search ends at the same maximum, but not in the same last digits. */
  @Test
  void aSummaryRebuiltByAnotherSearchCastsNoDoubtOnTheBestPoint() throws IOException {
    Path stored = Checkout.root().resolve("bundles/org.otolith.tests/released/1.0.0/stored/kalman");
    Path run = SmallModel.copy(stored, folder.resolve("run"));
    Damage.CUT.applyTo(run.resolve("summary.csv"));
    assertTrue(problemsOnOpening(run).toString().contains("has been rebuilt"));
    assertEquals(List.of(), problemsOnOpening(run));
    assertTrue(isSame(stored, run, "store/best-point.bin"));
  }

  /** Another seed stands in for a version of the sampler that draws otherwise. */
  @Test
  void otherDrawsNeverTakeThePlaceOfLostOnes() throws IOException {
    Path run = copy("released-nuts");
    edit(run.resolve("run.json"), "\"seed\": 7", "\"seed\": 8");
    Files.delete(run.resolve("store/warm-up.checkpoint"));
    Damage.CUT.applyTo(run.resolve("store/chain-1.bin"));
    assertRefusedAndUntouched(run, "chain-1.bin");
  }

  @ParameterizedTest
  @CsvSource({"draws_per_chain, 64, 44", "chains, 2, 1"})
  void aRecordThatCountsTooFewDrawsDoesNotCutTheTablesDown(String key, int right, int wrong)
      throws IOException {
    Path run = copy("released-nuts");
    edit(run.resolve("run.json"), key + "\": " + right, key + "\": " + wrong);
    assertRefusedAndUntouched(run, "run.json");
  }

  @Test
  void anEditedSummaryIsKeptAndDeletedDrawsStayDeleted() throws IOException {
    Path run = copy("nuts");
    RunFiles.delete(run.resolve("draws"));
    edit(run.resolve("summary.csv"), "variable,", "my name for it,");
    assertEquals(1, problemsOnOpening(run).size());
    assertTrue(Files.readString(run.resolve("store/replaced/summary.csv")).startsWith("my name"));
    assertFalse(Files.exists(run.resolve("draws")));
  }

  @ParameterizedTest
  @CsvSource({
    "store/schedule.json, FLIPPED",
    "store/columns.json, CUT",
    "store/chain-1.bin, CUT",
    "run.json, EMPTIED",
    "summary.csv, CUT"
  })
  void aStoppedRunFinishesAsAnUnbrokenOne(String name, Damage damage) throws IOException {
    AtomicInteger drawn = new AtomicInteger();
    Monitor stop =
        new Monitor() {
          @Override
          public void draw(int chain, int index, double[] values) {
            drawn.incrementAndGet();
          }

          @Override
          public boolean cancelled() {
            return drawn.get() > 80;
          }
        };
    assertEquals(
        Status.INCOMPLETE, Fits.fit(request(folder), Execution.onThreads(1), stop).status());
    damage.applyTo(folder.resolve(name));
    Fits.resume(folder, OptionalInt.empty(), Execution.LOCAL, Monitor.NONE);
    SmallModel.assertSameResults(common.resolve("nuts"), folder);
  }

  @Test
  void aStudyRebuildsTheFitsThatItKeeps() throws IOException {
    Path run = copy("nuts");
    Damage.FLIPPED.applyTo(run.resolve("store/chain-2.bin"));
    Fits.fitAll(List.of(request(run)), Execution.LOCAL, Monitor.NONE);
    assertTrue(isSame(common.resolve("nuts"), run, "store/chain-2.bin"));
  }

  private void assertRefusedAndUntouched(Path run, String named) throws IOException {
    Path before = SmallModel.copy(run, folder.resolve("before"));
    Cli refused = Cli.run("report", run).expect(2);
    assertTrue(refused.err().contains(named), refused::toString);
    assertEquals(names(before), names(run));
    assertTrue(names(run).stream().allMatch(name -> isSame(before, run, name)));
  }

  private static List<Problem> problemsOnOpening(Path run) {
    List<Problem> problems = new ArrayList<>();
    Fits.open(
        run,
        new Monitor() {
          @Override
          public void problem(Problem problem) {
            problems.add(problem);
          }
        });
    return problems;
  }

  private Path copy(String kind) throws IOException {
    return SmallModel.copy(common.resolve(kind), folder.resolve(kind));
  }

  private static void edit(Path file, String from, String to) throws IOException {
    String text = Files.readString(file);
    assertTrue(text.contains(from), text);
    Files.writeString(file, text.replace(from, to));
  }

  private static boolean isSame(Path run, Path other, String name) {
    try {
      return Files.mismatch(run.resolve(name), other.resolve(name)) < 0;
    } catch (IOException missing) {
      return false;
    }
  }

  /** The files of a run, without its locks, which are empty. */
  private static List<String> names(Path run) throws IOException {
    try (Stream<Path> paths = Files.walk(run)) {
      return paths
          .filter(Files::isRegularFile)
          .map(new RunFiles(run)::nameOf)
          .filter(name -> !name.endsWith(".lock"))
          .sorted()
          .toList();
    }
  }
}
