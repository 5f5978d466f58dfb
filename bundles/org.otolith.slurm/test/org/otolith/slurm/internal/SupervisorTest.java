package org.otolith.slurm.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.otolith.base.InputException;

/** Sites with the habits that a Slurm of one node cannot show. Times are in simulated seconds. */
class SupervisorTest {
  private static final int HOUR = 3600;

  @TempDir Path folder;
  private Site site = new Site();
  private SiteBatch batch;

  @BeforeEach
  void makeSevenTasks() {
    batch = new SiteBatch(site, folder, 7);
  }

  @ParameterizedTest
  @ValueSource(strings = {"QOSMaxSubmitJobPerUserLimit", "AssocGrpSubmitJobsLimit", ""})
  void aQuotaIsFilledAndWaitedOut(String name) throws IOException {
    site.quota = 3;
    site.quotaName = name;
    site.startsNoneUntil = HOUR;
    assertEachRunsOnce();
    assertEquals(3, site.jobs.stream().filter(job -> job.submitted == 0).count());
    assertEquals(1, batch.told.size());
    assertTrue(batch.remarks.contains("7 waiting (Priority; no room in the queue)"));
    assertTrue(site.calls < site.seconds() / 3, "the controller is spared: " + site.calls);
  }

  @Test
  void aQuotaWithNoRoomForOneJobIsAnError() {
    site.quota = 0;
    assertStops("waiting will not help");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "sbatch: error: QOSMaxWallDurationPerJobLimit " + Site.POLICY,
        Site.FAILED + "Invalid account or account/partition combination specified"
      })
  void aRefusalThatWaitingCannotMendIsPassedOnAtOnce(String complaint) {
    site.complaints.add(complaint);
    assertStops(complaint);
    assertEquals(1, site.calls);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 3})
  void arraysShrinkToWhatTheSiteAllows(int largest) throws IOException {
    site.largestArray = largest;
    assertEachRunsOnce();
    assertTrue(site.jobs.stream().allMatch(job -> job.submitted == 0));
    assertEquals(List.of(), batch.told);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aSubmissionThatTimedOutIsRepeatedOnlyIfItWasLost(boolean taken) throws IOException {
    site.complaints.add(Site.FAILED + Site.TIMED_OUT);
    site.takesJobsDespiteComplaints = taken;
    assertEachRunsOnce();
    assertEquals(List.of(), batch.told);
  }

  @Test
  void aSilentControllerIsWaitedForButNotForEver() throws IOException {
    site.silentUntil = HOUR;
    assertStops("Slurm does not answer");
    assertTrue(batch.told.get(0).endsWith("still trying"));
    site.silentUntil = site.seconds() + HOUR / 6;
    assertEachRunsOnce();
  }

  @Test
  void jobsOnAnotherClusterAreFollowedAndTakenOver() throws IOException {
    site.cluster = "north";
    batch.diesAt = 5;
    assertThrows(IllegalStateException.class, this::supervise);
    batch = new SiteBatch(site, folder, 7);
    assertEachRunsOnce();
    assertEquals(List.of(), batch.told);
  }

  @Test
  void jobsOnAnotherClusterAreCancelledThere() throws IOException {
    site.cluster = "north";
    batch.cancelsAt = 5;
    supervise();
    assertEquals(7, site.jobs.stream().filter(job -> job.isCancelled).count());
  }

  @Test
  void aJobThatTheFirstReleaseNotedIsTakenOver() throws IOException {
    Path first = Files.createDirectory(batch.tasks().get(0).folder());
    Files.writeString(first.resolve("slurm-job.txt"), "55_0 otolith-1a2b3c4d " + first);
    site.jobs.add(site.new Element("55_0", "otolith-1a2b3c4d", first));
    assertEachRunsOnce();
  }

  @ParameterizedTest
  @CsvSource({
    "PartitionTimeLimit, --time",
    "QOSMaxWallDurationPerJobLimit, --time",
    "AssocMaxMemPerJob, --memory",
    "QOSMaxCpuPerJobLimit, --threads",
    "BadConstraints, constraint",
    "InvalidAccount, --account"
  })
  void aJobThatCanNeverStartStopsTheBatch(String reason, String advice) {
    site.reason = reason;
    site.startsNoneUntil = HOUR;
    assertStops("can never start (" + reason + ")", advice);
    assertEquals(7, site.jobs.stream().filter(job -> job.isCancelled).count());
  }

  @ParameterizedTest
  @CsvSource({
    "Resources, main, 3600, 0",
    "QOSMaxJobsPerUserLimit, main, 3600, 0",
    "QOSMaxCpuPerUserLimit, main, 3600, 0",
    "PartitionTimeLimit, 'short,long', 3600, 0",
    "InvalidAccount, main, 60, 0",
    "JobHeldAdmin, main, 3600, 1",
    "'ReqNodeNotAvail, Reserved for maintenance', main, 3600, 1"
  })
  void anyOtherReasonIsShownAndWaitedOut(String reason, String partitions, int wait, int warnings)
      throws IOException {
    site.reason = reason;
    site.partitions = partitions;
    site.startsNoneUntil = wait;
    assertEachRunsOnce();
    assertTrue(batch.remarks.contains("7 waiting (" + reason + ")"));
    assertEquals(warnings, batch.told.size());
  }

  @ParameterizedTest
  @CsvSource({"false, 60", "true, 25"})
  void aSlowFileSystemGetsTimeToShowTheResults(boolean forgets, int lag) throws IOException {
    site.forgetsEndedJobs = forgets;
    site.fileLag = lag;
    assertEachRunsOnce();
    assertEquals(List.of(), batch.told);
  }

  @Test
  void resultsThatNeverShowAreGivenUp() {
    site.fileLag = 24 * HOUR;
    assertStops("ended as COMPLETED", "check that the nodes see Otolith and this folder");
    assertEquals(3 * 7, site.jobs.size());
  }

  @Test
  void eachTaskRunsOnceUnderAnyMixOfTheseHabits() throws IOException {
    Random random = new Random(1);
    for (int trial = 0; trial < 25; trial++) {
      site = new Site();
      batch = new SiteBatch(site, folder.resolve("trial " + trial), 1 + random.nextInt(12));
      site.quota = 1 + random.nextInt(15);
      site.largestArray = random.nextInt(8);
      site.fileLag = random.nextInt(60);
      site.silentUntil = random.nextInt(3) * 100;
      site.takesJobsDespiteComplaints = random.nextBoolean();
      random.ints(random.nextInt(4)).forEach(i -> site.complaints.add(Site.TIMED_OUT));
      assertEachRunsOnce();
    }
  }

  private void supervise() throws IOException {
    new Supervisor(batch, new Slurm(new JobSettings(batch.execution()), site), site).run();
  }

  private void assertEachRunsOnce() throws IOException {
    supervise();
    assertTrue(batch.tasks().stream().allMatch(batch::isFinished));
    assertEquals(batch.tasks().size(), site.jobs.size());
  }

  private void assertStops(String... words) {
    String message = assertThrows(InputException.class, this::supervise).getMessage();
    for (String part : words) {
      assertTrue(message.contains(part), message);
    }
  }
}
