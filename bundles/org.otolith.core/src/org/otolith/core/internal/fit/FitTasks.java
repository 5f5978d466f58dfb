package org.otolith.core.internal.fit;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.otolith.base.Numbers;
import org.otolith.core.internal.run.InputCopies;
import org.otolith.core.internal.run.RunRecord;
import org.otolith.core.internal.run.RunWriter;
import org.otolith.core.internal.sampling.ChainTasks;
import org.otolith.core.internal.store.Checkpoint;
import org.otolith.core.internal.store.RunFiles;
import org.otolith.core.internal.store.RunLock;
import org.otolith.core.internal.task.InstalledExecutors;
import org.otolith.core.internal.task.TaskBatch;
import org.otolith.core.internal.task.TaskKind;
import org.otolith.core.run.Monitor;
import org.otolith.core.run.Progress;
import org.otolith.core.run.RunInfo;
import org.otolith.core.run.Status;
import org.otolith.core.task.Execution;
import org.otolith.core.task.Task;

/** Whole fits as tasks, of which a study has many. */
public final class FitTasks implements TaskKind {
  /** The part of a run's work that is all of it. */
  public static final String PART = "fit";

  private final FitRunner runner;

  public FitTasks(FitRunner runner) {
    this.runner = runner;
  }

  /** Makes a fit's folder, unless it is there already. A fit that an error ended is tried again. */
  public static Task prepare(FitPlan plan) throws IOException {
    RunFiles files = plan.files();
    Optional<RunRecord> earlier = plan.earlierRecord();
    if (earlier.isEmpty()) {
      plan.begin().close();
    } else if (earlier.get().status() == Status.FAILED) {
      try (RunWriter run = RunWriter.open(files)) {
        run.reopen(OptionalInt.empty());
      }
    }
    return ChainTasks.task(files, PART);
  }

  /** Runs whole fits, and shows how many of them are done. */
  public void runAll(List<Task> tasks, Execution execution, Monitor monitor) throws IOException {
    Set<Task> done = ConcurrentHashMap.newKeySet();
    Consumer<String> show =
        remark -> {
          tasks.stream()
              .filter(task -> !done.contains(task) && isFinished(task))
              .forEach(done::add);
          String detail = done.size() + " of " + Numbers.count(tasks.size(), "fit") + " done";
          monitor.progress(
              new Progress(
                  Progress.Phase.FITTING,
                  (double) done.size() / tasks.size(),
                  remark.isEmpty() ? detail : detail + "; " + remark));
        };
    new TaskBatch(this, tasks, execution, monitor, show)
        .runOn(InstalledExecutors.create(execution));
  }

  /** A fit that fails is finished too: a study shows it as failed, and goes on with the rest. */
  @Override
  public void run(Task task, int threads, Monitor monitor) throws IOException {
    RunFiles files = new RunFiles(task.folder());
    if (isFinished(task)) {
      return;
    }
    try (RunWriter run = RunWriter.open(files)) {
      RunInfo info = run.record().info();
      try {
        if (info.status() == Status.INCOMPLETE) {
          runner.finish(
              run, () -> InputCopies.model(files, info), Execution.onThreads(threads), monitor);
        }
      } catch (RuntimeException recorded) {
        // The run's verdict now says what went wrong.
      }
    }
  }

  @Override
  public boolean isFinished(Task task) {
    return RunRecord.read(new RunFiles(task.folder())).status() != Status.INCOMPLETE;
  }

  @Override
  public boolean isRunning(Task task) {
    return RunLock.isHeld(new RunFiles(task.folder()).lock());
  }

  @Override
  public long savedWork(Task task) {
    RunFiles files = new RunFiles(task.folder());
    return 31 * Checkpoint.fingerprint(files.checkpoint(RunFiles.WARM_UP))
        + Checkpoint.fingerprint(files.checkpoint(RunFiles.chainName(0)));
  }
}
