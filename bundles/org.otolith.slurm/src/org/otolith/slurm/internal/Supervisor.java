package org.otolith.slurm.internal;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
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
  // Polls come ever more seldom, as the manual of squeue asks.
  private static final Duration FIRST_PAUSE = Duration.ofMillis(300);
  private static final Duration LONGEST_PAUSE = Duration.ofSeconds(15);

  /** How soon Ctrl-C is noticed in a pause. */
  private static final Duration NAP = Duration.ofMillis(100);

  /** Slurm's default KillWait, after which it kills a cancelled job outright. */
  private static final Duration TIME_TO_SAVE = Duration.ofSeconds(30);

  private final Batch batch;
  private final Slurm slurm;
  private final Clock clock;
  private final Submitter submitter;
  private final Silence silence;
  private final List<TrackedTask> open = new ArrayList<>();
  private final List<Problem> faults = new ArrayList<>();
  private final Set<String> reasonsTold = new HashSet<>();
  private boolean isBlocked;

  Supervisor(Batch batch, Slurm slurm, Clock clock) {
    this.batch = batch;
    this.slurm = slurm;
    this.clock = clock;
    submitter = new Submitter(slurm, batch.monitor(), clock);
    silence = new Silence(batch.monitor(), clock);
  }

  void run() throws IOException {
    for (Task task : batch.tasks()) {
      open.add(new TrackedTask(batch, task, clock));
    }
    try {
      watch();
    } finally {
      // Ctrl-C may also have ended one of Slurm's programs, and so the watch, with an error.
      if (batch.monitor().cancelled() || isBlocked) {
        cancel();
      }
    }
    if (!faults.isEmpty() && !batch.monitor().cancelled()) {
      throw new InputException(faults);
    }
  }

  private void watch() throws IOException {
    long pause = FIRST_PAUSE.toMillis();
    while (!batch.monitor().cancelled()) {
      poll();
      if (open.isEmpty() || isBlocked) {
        break;
      }
      for (long slept = 0; slept < pause && !batch.monitor().cancelled(); slept += NAP.toMillis()) {
        clock.sleep(NAP);
      }
      pause = Math.min(LONGEST_PAUSE.toMillis(), pause + pause / 10);
    }
  }

  private void poll() throws IOException {
    Map<String, QueueEntry> queue;
    try {
      queue = slurm.queue(jobs());
      silence.end();
    } catch (IOException e) {
      // A controller that does not answer has not lost the jobs, so nothing is submitted meanwhile.
      silence.goesOn(String.valueOf(e.getMessage()));
      return;
    }
    List<TrackedTask> idle = new ArrayList<>();
    List<QueueEntry> live = new ArrayList<>();
    for (TrackedTask tracked : List.copyOf(open)) {
      Optional<QueueEntry> entry = tracked.findIn(queue);
      if (entry.isPresent() && !entry.get().hasEnded()) {
        live.add(entry.get());
        judgeWait(tracked, entry.get());
      } else if (needsJob(tracked, entry)) {
        idle.add(tracked);
      }
    }
    if (!isBlocked) {
      show(live, submitter.submit(idle));
    }
  }

  private void show(List<QueueEntry> live, Optional<String> unsubmitted) {
    long running = live.stream().filter(QueueEntry::isRunning).count();
    Set<String> reasons = new TreeSet<>();
    live.forEach(entry -> entry.waitsFor().ifPresent(reasons::add));
    unsubmitted.ifPresent(reasons::add);
    String why = reasons.isEmpty() ? "" : " (" + String.join("; ", reasons) + ")";
    String atWork = running == 0 && !open.isEmpty() ? "" : running + " running, ";
    batch.showProgress(atWork + (open.size() - running) + " waiting" + why);
  }

  /** All the jobs of a batch ask for the same, so one that can never start ends the whole. */
  private void judgeWait(TrackedTask tracked, QueueEntry entry) {
    String job = describe(entry.job(), tracked);
    if (tracked.isBlocked(entry) && !isBlocked) {
      isBlocked = true;
      String message =
          job + " can never start (" + entry.reason() + "): " + entry.obstacle().orElseThrow();
      faults.add(Problem.error(Location.NONE, message));
    } else if (entry.mayWaitLong() && reasonsTold.add(entry.reason())) {
      warn(
          job
              + " is waiting ("
              + entry.reason()
              + "), perhaps until somebody acts; Ctrl-C cancels it");
    }
  }

  /** Settles a task that has no live job, and says whether it needs a new one. */
  private boolean needsJob(TrackedTask tracked, Optional<QueueEntry> entry) throws IOException {
    if (batch.isRunning(tracked.task())) {
      return false;
    }
    if (batch.isFinished(tracked.task())) {
      tracked.forgetJob();
      open.remove(tracked);
      return false;
    }
    Optional<Job> ended = tracked.job();
    if (ended.isEmpty()) {
      return true;
    }
    if (tracked.mayYetShow(entry)) {
      return false;
    }
    if (ended.get().isInDoubt()) { // Slurm never took it.
      tracked.forgetJob();
      return true;
    }
    tracked.jobFellShort();
    String what =
        describe(ended.get(), tracked) + " ended as " + entry.map(QueueEntry::state).orElse("LOST");
    if (tracked.isHopeless()) {
      open.remove(tracked);
      faults.add(
          Problem.error(
              Location.of(tracked.log().toString()),
              what
                  + ", and its last attempts saved no work; read this log, allow more --time or"
                  + " --memory, and check that the nodes see Otolith and this folder"));
      return false;
    }
    warn(what + "; it goes on from its checkpoint");
    return true;
  }

  /** Cancels the jobs, and gives them time to save their work. */
  private void cancel() {
    try {
      List<Job> live = liveJobs();
      slurm.cancel(live);
      Instant end = clock.now().plus(TIME_TO_SAVE);
      while (!live.isEmpty() && clock.now().isBefore(end)) {
        clock.sleep(FIRST_PAUSE);
        live = liveJobs();
      }
      if (live.isEmpty()) {
        for (TrackedTask tracked : open) {
          tracked.forgetJob();
        }
      }
    } catch (IOException e) {
      String commands =
          Slurm.cancellations(jobs()).stream()
              .map(arguments -> "scancel " + String.join(" ", arguments))
              .collect(joining("; "));
      warn("the jobs may still be running (" + e.getMessage() + "); run: " + commands);
    }
  }

  private List<Job> liveJobs() throws IOException {
    Map<String, QueueEntry> queue = slurm.queue(jobs());
    List<Job> live = new ArrayList<>();
    for (TrackedTask tracked : open) {
      tracked.findIn(queue).filter(entry -> !entry.hasEnded()).ifPresent(e -> live.add(e.job()));
    }
    return live;
  }

  private List<Job> jobs() {
    return open.stream().flatMap(tracked -> tracked.job().stream()).toList();
  }

  private static String describe(Job job, TrackedTask tracked) {
    String where = job.cluster().isEmpty() ? "" : " on " + job.cluster();
    return "job " + job.id() + where + " for " + tracked.task().label();
  }

  private void warn(String message) {
    batch.monitor().problem(Problem.warning(Location.NONE, message));
  }
}
