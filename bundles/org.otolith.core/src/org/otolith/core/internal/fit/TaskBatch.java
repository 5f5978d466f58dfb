package org.otolith.core.internal.fit;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.otolith.base.Numbers;
import org.otolith.core.internal.run.RunFiles;
import org.otolith.core.run.Monitor;
import org.otolith.core.run.Progress;
import org.otolith.core.task.Batch;
import org.otolith.core.task.Execution;
import org.otolith.core.task.Task;
import org.otolith.core.task.TaskExecutor;

/** The core's side of a {@link Batch}. */
public final class TaskBatch implements Batch {
  private final List<Task> tasks;
  private final Execution execution;
  private final Monitor monitor;
  private final Consumer<String> show;

  TaskBatch(List<Task> tasks, Execution execution, Monitor monitor, Consumer<String> show) {
    this.tasks = List.copyOf(tasks);
    this.execution = execution;
    this.monitor = monitor;
    this.show = show;
  }

  /** Runs whole fits, and shows how many of them are done. */
  public static void runFits(List<Task> tasks, Execution execution, Monitor monitor)
      throws IOException {
    Set<Task> done = ConcurrentHashMap.newKeySet();
    Consumer<String> show =
        remark -> {
          tasks.stream()
              .filter(task -> !done.contains(task) && Tasks.isFinished(task))
              .forEach(done::add);
          String detail = done.size() + " of " + Numbers.count(tasks.size(), "fit") + " done";
          monitor.progress(
              new Progress(
                  Progress.Phase.FITTING,
                  (double) done.size() / tasks.size(),
                  remark.isEmpty() ? detail : detail + "; " + remark));
        };
    new TaskBatch(tasks, execution, monitor, show).runOn(Installed.executor(execution));
  }

  void runOn(TaskExecutor executor) throws IOException {
    if (tasks.stream().allMatch(Tasks::isFinished)) {
      return;
    }
    executor.execute(this);
    if (!monitor.cancelled() && !tasks.stream().allMatch(Tasks::isFinished)) {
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
    Tasks.run(task, threads, quiet);
    showProgress("");
  }

  @Override
  public boolean isFinished(Task task) {
    return Tasks.isFinished(task);
  }

  @Override
  public boolean isRunning(Task task) {
    return Tasks.isRunning(task);
  }

  @Override
  public long savedWork(Task task) {
    return Tasks.savedWork(task);
  }

  @Override
  public void showProgress(String remark) {
    show.accept(remark);
  }
}
