package org.otolith.slurm.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import org.otolith.base.AtomicFiles;
import org.otolith.core.task.Batch;
import org.otolith.core.task.Task;

/** A task and its job. The job is noted on disk, so that a later process can take it over. */
final class TrackedTask {
  private static final int FRUITLESS_ATTEMPTS = 3;

  /** NFS may show a file as it was for 60 s, by default, after another computer has changed it. */
  private static final Duration FILE_SYSTEM_LAG = Duration.ofSeconds(90);

  /** A busy controller may still act on a request after {@code sbatch} has given up on it. */
  private static final Duration CONTROLLER_LAG = Duration.ofSeconds(10);

  /** A reason may be out of date until the scheduler has next looked at the job. */
  private static final Duration OBSTACLE_PATIENCE = Duration.ofSeconds(10);

  /** A new or changed account reaches the scheduler late, and its jobs are invalid until then. */
  private static final Duration ACCOUNT_PATIENCE = Duration.ofMinutes(2);

  private final Batch batch;
  private final Task task;
  private final Path folder;
  private final Spell overdue;
  private final Spell blocked;
  private boolean wasSeen;
  private Optional<Job> job = Optional.empty();
  private long savedWork;
  private int fruitless;

  TrackedTask(Batch batch, Task task, Clock clock) throws IOException {
    overdue = new Spell(clock);
    blocked = new Spell(clock);
    this.batch = batch;
    this.task = task;
    folder = batch.workFolder(task);
    savedWork = batch.savedWork(task);
    Files.createDirectories(folder);
    if (Files.exists(note())) {
      // A copy of a run must not take over, or cancel, the jobs of the original.
      String[] fields = Files.readString(note()).split(" ", 3);
      if (fields.length == 3 && fields[2].equals(folder.toString())) {
        job = Optional.of(Job.at(fields[0], fields[1]));
      }
    }
  }

  Task task() {
    return task;
  }

  Optional<Job> job() {
    return job;
  }

  Path log() {
    return folder.resolve("slurm.log");
  }

  void submitted(Job submitted) throws IOException {
    job = Optional.of(submitted);
    wasSeen = true;
    overdue.end();
    blocked.end();
    AtomicFiles.write(note(), submitted.address() + " " + submitted.name() + " " + folder);
  }

  /** What the queue says of the job. One that was in doubt gets its id from there. */
  Optional<QueueEntry> findIn(Map<String, QueueEntry> queue) throws IOException {
    Optional<QueueEntry> entry = job.flatMap(own -> own.findIn(queue));
    if (entry.isPresent()) {
      wasSeen = true;
      if (job.orElseThrow().isInDoubt()) {
        submitted(entry.get().job());
      }
      if (!entry.get().hasEnded()) {
        overdue.end();
      }
    }
    return entry;
  }

  /** Whether the job has shown, for long enough to be sure, that it can never start. */
  boolean isBlocked(QueueEntry entry) {
    if (entry.obstacle().isEmpty()) {
      blocked.end();
      return false;
    }
    return blocked.hasLasted(
        entry.reason().equals("InvalidAccount") ? ACCOUNT_PATIENCE : OBSTACLE_PATIENCE);
  }

  /**
   * Whether to wait a little, for an unfinished task with no live job. A job in doubt may yet
   * appear in the queue. One that completed, or that Slurm has just forgotten, may have written
   * files that cannot be seen here yet.
   */
  boolean mayYetShow(Optional<QueueEntry> entry) {
    if (job.filter(Job::isInDoubt).isPresent()) {
      return !overdue.hasLasted(CONTROLLER_LAG);
    }
    if (entry.isEmpty()) {
      // It ended at least MinJobAge ago, so each attempt waits for its share of the lag.
      return wasSeen && !overdue.hasLasted(FILE_SYSTEM_LAG.dividedBy(FRUITLESS_ATTEMPTS));
    }
    return entry.get().state().equals("COMPLETED") && !overdue.hasLasted(FILE_SYSTEM_LAG);
  }

  void forgetJob() throws IOException {
    job = Optional.empty();
    Files.deleteIfExists(note());
  }

  /** Notes that the job has ended with the task unfinished. */
  void jobFellShort() throws IOException {
    forgetJob();
    long now = batch.savedWork(task);
    fruitless = now == savedWork ? fruitless + 1 : 0;
    savedWork = now;
  }

  /** Whether several jobs in a row ended without saving any work. */
  boolean isHopeless() {
    return fruitless >= FRUITLESS_ATTEMPTS;
  }

  private Path note() {
    return folder.resolve("slurm-job.txt");
  }
}
