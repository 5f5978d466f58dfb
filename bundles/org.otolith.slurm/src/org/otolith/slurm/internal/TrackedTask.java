package org.otolith.slurm.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.otolith.base.AtomicFiles;
import org.otolith.core.task.Batch;
import org.otolith.core.task.Task;

/** A task and its job. The job is noted on disk, so that a later process can take it over. */
final class TrackedTask {
  private static final int FRUITLESS_ATTEMPTS = 3;

  private final Batch batch;
  private final Task task;
  private final Path folder;
  private Optional<Job> job = Optional.empty();
  private long savedWork;
  private int fruitless;

  TrackedTask(Batch batch, Task task) throws IOException {
    this.batch = batch;
    this.task = task;
    folder = batch.workFolder(task);
    savedWork = batch.savedWork(task);
    Files.createDirectories(folder);
    if (Files.exists(note())) {
      // A copy of a run must not take over, or cancel, the jobs of the original.
      String[] fields = Files.readString(note()).split(" ", 3);
      if (fields.length == 3 && fields[2].equals(folder.toString())) {
        job = Optional.of(new Job(fields[0], fields[1]));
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
    AtomicFiles.write(note(), submitted.id() + " " + submitted.name() + " " + folder);
  }

  /** Notes that the job has left the queue. */
  void jobEnded() throws IOException {
    job = Optional.empty();
    Files.deleteIfExists(note());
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
