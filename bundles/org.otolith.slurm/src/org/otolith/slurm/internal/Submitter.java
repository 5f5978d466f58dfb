package org.otolith.slurm.internal;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.otolith.base.InputException;
import org.otolith.base.Location;
import org.otolith.base.Problem;
import org.otolith.core.run.Monitor;

/**
 * Hands tasks to Slurm in arrays that the site accepts. It learns the site's limits from refusals,
 * since quotas are spread over partitions, accounts and QOS, and users often may not read them.
 */
final class Submitter {
  /** Just within Slurm's default MaxArraySize of 1001. */
  private static final int USUAL_LARGEST_ARRAY = 1000;

  /** A quota that stays full while the user has no job at all will never have room. */
  private static final Duration EMPTY_QUOTA_PATIENCE = Duration.ofMinutes(5);

  private final Slurm slurm;
  private final Monitor monitor;
  private final Silence silence;
  private final Spell fullThoughEmpty;
  private int largestArray = USUAL_LARGEST_ARRAY;
  private boolean siteHasArrays = true;
  private int nextSize = USUAL_LARGEST_ARRAY;
  private boolean hasToldOfQuota;

  Submitter(Slurm slurm, Monitor monitor, Clock clock) {
    this.slurm = slurm;
    this.monitor = monitor;
    silence = new Silence(monitor, clock);
    fullThoughEmpty = new Spell(clock);
  }

  /**
   * Submits as many of the tasks as there is room for now.
   *
   * @return why the rest must wait, if any must
   * @throws InputException if waiting cannot help
   */
  Optional<String> submit(List<TrackedTask> tasks) throws IOException {
    boolean wasRefused = false;
    for (int from = 0; from < tasks.size() && !monitor.cancelled(); ) {
      int size = Math.min(tasks.size() - from, Math.min(nextSize, largestArray));
      List<TrackedTask> array = tasks.subList(from, from + size);
      Slurm.Submission submission = slurm.submit(array, siteHasArrays);
      if (submission.complaint().isEmpty()) {
        note(array, submission.jobs());
        silence.end();
        fullThoughEmpty.end();
        from += size;
        nextSize = wasRefused ? nextSize : Math.min(USUAL_LARGEST_ARRAY, 2 * nextSize);
        continue;
      }
      wasRefused = true;
      String complaint = submission.complaint().get();
      Refusal refusal = Refusal.of(complaint);
      if (refusal == Refusal.NO_ANSWER) {
        note(array, submission.jobs());
        silence.goesOn(complaint);
        return Optional.of("Slurm does not answer");
      }
      silence.end();
      if (!shrink(refusal, size, complaint)) {
        awaitRoom(refusal, complaint);
        return Optional.of("no room in the queue");
      }
    }
    return Optional.empty();
  }

  private static void note(List<TrackedTask> tasks, List<Job> jobs) throws IOException {
    for (int i = 0; i < tasks.size(); i++) {
      tasks.get(i).submitted(jobs.get(i));
    }
  }

  /** Makes the next array smaller than one that was refused, and says whether that was possible. */
  private boolean shrink(Refusal refusal, int size, String complaint) {
    int half = (size + 1) / 2;
    if (refusal == Refusal.OWN_QUOTA || refusal == Refusal.SHARED_QUOTA) {
      nextSize = half;
      return size > 1;
    }
    if (refusal != Refusal.ARRAY_TOO_LARGE || !siteHasArrays) {
      throw refused(
          complaint,
          "check that this computer can submit jobs, and the --partition, --account, --time and --memory");
    }
    largestArray = half;
    siteHasArrays = size > 1;
    return true;
  }

  private void awaitRoom(Refusal refusal, String complaint) {
    if (!hasToldOfQuota) {
      hasToldOfQuota = true;
      String message =
          "Slurm takes no more jobs for now ("
              + complaint
              + "); the rest are submitted as room allows";
      monitor.problem(Problem.note(Location.NONE, message));
    }
    if (refusal == Refusal.SHARED_QUOTA || mayHaveJobs()) {
      fullThoughEmpty.end();
    } else if (fullThoughEmpty.hasLasted(EMPTY_QUOTA_PATIENCE)) {
      throw refused(
          complaint,
          "you have no job in the queue, so waiting will not help; check the --account, --partition, --time and qos");
    }
  }

  private boolean mayHaveJobs() {
    try {
      return slurm.userHasJobs();
    } catch (IOException unknown) {
      return true;
    }
  }

  private static InputException refused(String complaint, String advice) {
    return new InputException("Slurm did not take the jobs (" + complaint + "); " + advice);
  }
}
