package org.otolith.core.internal.task;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.otolith.core.internal.store.RunFiles;
import org.otolith.core.run.Monitor;
import org.otolith.core.task.Batch;
import org.otolith.core.task.Execution;
import org.otolith.core.task.Task;
import org.otolith.core.task.TaskExecutor;

/** The core's side of a {@link Batch}. */
public final class TaskBatch implements Batch {
  private final TaskKind kind;
  private final List<Task> tasks;
  private final Execution execution;
  private final Monitor monitor;
  private final Consumer<String> show;

  /** Takes the way to show progress, given a remark from the executor. */
  public TaskBatch(
      TaskKind kind,
      List<Task> tasks,
      Execution execution,
      Monitor monitor,
      Consumer<String> show) {
    this.kind = kind;
    this.tasks = List.copyOf(tasks);
    this.execution = execution;
    this.monitor = monitor;
    this.show = show;
  }

  /** Returns when all tasks are finished, or the monitor has cancelled them. */
  public void runOn(TaskExecutor executor) throws IOException {
    if (tasks.stream().allMatch(kind::isFinished)) {
      return;
    }
    executor.execute(this);
    if (!monitor.cancelled() && !tasks.stream().allMatch(kind::isFinished)) {
      throw new IllegalStateException(
          "the executor " + execution.executor() + " returned with tasks unfinished");
    }
  }

  @Override
  public List<Task> tasks() {
    return tasks;
  }

  @Override
  public Execution execution() {
    return execution;
  }

  @Override
  public Monitor monitor() {
    return monitor;
  }

  @Override
  public Path workFolder(Task task) {
    return new RunFiles(task.folder()).jobs().resolve(task.part());
  }

  @Override
  public void run(Task task, int threads) throws IOException {
    showProgress("");
    Monitor quiet =
        new Monitor() {
          @Override
          public boolean cancelled() {
            return monitor.cancelled();
          }
        };
    kind.run(task, threads, quiet);
    showProgress("");
  }

  @Override
  public boolean isFinished(Task task) {
    return kind.isFinished(task);
  }

  @Override
  public boolean isRunning(Task task) {
    return kind.isRunning(task);
  }

  @Override
  public long savedWork(Task task) {
    return kind.savedWork(task);
  }

  @Override
  public void showProgress(String remark) {
    show.accept(remark);
  }
}
