package org.otolith.slurm.internal;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.otolith.base.InputException;
import org.otolith.base.Location;
import org.otolith.base.Problem;
import org.otolith.core.task.Batch;
import org.otolith.core.task.Task;

/**
 * Sees a batch through the queue. The run folders, not Slurm, say what is finished: a task that is
 * unfinished and has no job is submitted, whether it is new, was killed, or timed out.
 */
final class Supervisor {
  private static final int LARGEST_ARRAY = 1000;
  private static final long FIRST_PAUSE_MILLIS = 300;
  private static final long LONGEST_PAUSE_MILLIS = 15_000;
  private static final long NAP_MILLIS = 100;
  private static final int SILENT_POLLS = 100;
  private static final int POLLS_AFTER_CANCEL = 100;
  private static final String FORGOTTEN = "LOST";
  private static final Pattern ENDED =
      Pattern.compile(
          "BOOT_FAIL|CANCELLED.*|COMPLETED|DEADLINE|FAILED|NODE_FAIL|OUT_OF_MEMORY|PREEMPTED"
              + "|REVOKED|TIMEOUT|LOST");

  private final Batch batch;
  private final Slurm slurm;
  private final List<TrackedTask> open = new ArrayList<>();
  private final List<Problem> abandoned = new ArrayList<>();
  private int silentPolls;

  Supervisor(Batch batch, Slurm slurm) {
    this.batch = batch;
    this.slurm = slurm;
  }

  void run() throws IOException {
    for (Task task : batch.tasks()) {
      open.add(new TrackedTask(batch, task));
    }
    try {
      watch();
    } finally {
      // Ctrl-C may also have ended one of Slurm's programs, and so the watch, with an error.
      if (batch.monitor().cancelled()) {
        cancel();
      }
    }
    if (!abandoned.isEmpty() && !batch.monitor().cancelled()) {
      throw new InputException(abandoned);
    }
  }

  private void watch() throws IOException {
    long pause = FIRST_PAUSE_MILLIS;
    while (!batch.monitor().cancelled()) {
      poll();
      if (open.isEmpty()) {
        break;
      }
      for (long slept = 0; slept < pause && !batch.monitor().cancelled(); slept += NAP_MILLIS) {
        nap(NAP_MILLIS);
      }
      pause = Math.min(LONGEST_PAUSE_MILLIS, pause + pause / 10);
    }
  }

  private void poll() throws IOException {
    Map<Job, String> states = new HashMap<>();
    if (!jobs().isEmpty() && !ask(states)) {
      return;
    }
    List<TrackedTask> idle = new ArrayList<>();
    for (TrackedTask tracked : List.copyOf(open)) {
      String state = tracked.job().map(job -> state(states, job)).orElse(FORGOTTEN);
      if (ENDED.matcher(state).matches() && needsJob(tracked, state)) {
        idle.add(tracked);
      }
    }
    for (int from = 0; from < idle.size(); from += LARGEST_ARRAY) {
      submit(idle.subList(from, Math.min(idle.size(), from + LARGEST_ARRAY)));
    }
    long running = jobs().stream().filter(job -> "RUNNING".equals(state(states, job))).count();
    batch.showProgress(running + " running, " + (open.size() - running) + " waiting");
  }

  /** A controller that does not answer has not lost the jobs, so nothing is submitted meanwhile. */
  private boolean ask(Map<Job, String> states) {
    try {
      states.putAll(slurm.states());
      silentPolls = 0;
      return true;
    } catch (IOException e) {
      String trouble = "Slurm does not answer (" + e.getMessage() + ")";
      if (++silentPolls >= SILENT_POLLS) {
        throw new InputException(
            Location.NONE, trouble + "; the jobs may go on, so resume when it is back", e);
      }
      if (silentPolls == 2) {
        batch.monitor().problem(Problem.warning(Location.NONE, trouble + "; still trying"));
      }
      return false;
    }
  }

  /** Settles a task that has no live job, and says whether it needs a new one. */
  private boolean needsJob(TrackedTask tracked, String state) throws IOException {
    Optional<Job> ended = tracked.job();
    if (ended.isPresent()) {
      tracked.jobEnded();
    }
    if (batch.isRunning(tracked.task())) {
      return false;
    }
    if (batch.isFinished(tracked.task())) {
      open.remove(tracked);
      return false;
    }
    if (ended.isPresent()) {
      String what =
          "job " + ended.get().id() + " for " + tracked.task().label() + " ended as " + state;
      if (tracked.isHopeless()) {
        open.remove(tracked);
        abandoned.add(
            Problem.error(
                Location.of(tracked.log().toString()),
                what
                    + ", and its last attempts saved no work; read this log, allow more --time or"
                    + " --memory, and check that the nodes see Otolith and this folder"));
        return false;
      }
      batch
          .monitor()
          .problem(Problem.warning(Location.NONE, what + "; it goes on from its checkpoint"));
    }
    return true;
  }

  private void submit(List<TrackedTask> tasks) throws IOException {
    List<Job> jobs = slurm.submit(tasks);
    for (int i = 0; i < tasks.size(); i++) {
      tasks.get(i).submitted(jobs.get(i));
    }
  }

  /** Cancels the jobs, and gives them time to save their work. */
  private void cancel() {
    try {
      List<Job> live = liveJobs();
      if (!live.isEmpty()) {
        slurm.cancel(live);
      }
      for (int poll = 0; poll < POLLS_AFTER_CANCEL && !liveJobs().isEmpty(); poll++) {
        nap(FIRST_PAUSE_MILLIS);
      }
    } catch (IOException e) {
      String ids = jobs().stream().map(Job::id).collect(Collectors.joining(" "));
      String message =
          "the jobs may still be running (" + e.getMessage() + "); run: scancel " + ids;
      batch.monitor().problem(Problem.warning(Location.NONE, message));
    }
  }

  private List<Job> liveJobs() throws IOException {
    Map<Job, String> states = jobs().isEmpty() ? Map.of() : slurm.states();
    return jobs().stream().filter(job -> !ENDED.matcher(state(states, job)).matches()).toList();
  }

  private List<Job> jobs() {
    return open.stream().flatMap(tracked -> tracked.job().stream()).toList();
  }

  private static String state(Map<Job, String> states, Job job) {
    return states.getOrDefault(job, FORGOTTEN);
  }

  private static void nap(long millis) {
    try {
      Thread.sleep(millis);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException("interrupted while waiting for Slurm");
    }
  }
}
