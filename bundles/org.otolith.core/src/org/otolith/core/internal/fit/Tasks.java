package org.otolith.core.internal.fit;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.otolith.base.InputException;
import org.otolith.core.internal.run.Checkpoint;
import org.otolith.core.internal.run.Columns;
import org.otolith.core.internal.run.Inputs;
import org.otolith.core.internal.run.RunFiles;
import org.otolith.core.internal.run.RunJson;
import org.otolith.core.internal.run.RunLock;
import org.otolith.core.run.Monitor;
import org.otolith.core.run.RunInfo;
import org.otolith.core.run.Status;
import org.otolith.core.sampler.ChainSampler;
import org.otolith.core.task.Execution;
import org.otolith.core.task.Task;

/** What each kind of {@link Task} does, and how to tell from the disk that it is done. */
public final class Tasks {
  /** The part that is a whole fit. */
  public static final String FIT = "fit";

  private static final Pattern CHAIN = Pattern.compile("chain-([1-9]\\d{0,3})");

  private Tasks() {}

  /** A part of a run's work. */
  public static Task of(RunFiles files, String part) {
    return new Task(files.folder().toAbsolutePath().normalize(), part);
  }

  /** Does a task in this process. */
  public static void run(Task task, int threads, Monitor monitor) throws IOException {
    RunFiles files = new RunFiles(task.folder());
    Execution execution = Execution.onThreads(threads);
    RunInfo info = RunJson.read(files).info();
    if (FIT.equals(task.part())) {
      runFit(files, execution, monitor);
      return;
    }
    if (!(Installed.sampler(info.sampler()) instanceof ChainSampler sampler)) {
      throw new InputException("a maximum-likelihood run has no task " + task.part());
    }
    Job job = new Job(files, info.recipe(), Inputs.model(files, info), execution, monitor);
    try {
      if (WarmUp.PART.equals(task.part())) {
        runWarmUp(job, sampler);
      } else {
        runChain(job, sampler, chain(task));
      }
    } catch (CancellationException e) {
      if (!monitor.cancelled()) {
        throw e;
      }
    }
  }

  /** A fit that fails is finished too: a study shows it as failed, and goes on with the rest. */
  private static void runFit(RunFiles files, Execution execution, Monitor monitor)
      throws IOException {
    try (RunLock lock = RunLock.take(files.lock(), files.folder())) {
      RunInfo info = RunJson.read(files).info();
      try {
        if (info.status() == Status.INCOMPLETE) {
          Driver.finish(files, Inputs.model(files, info), execution, monitor);
        }
      } catch (RuntimeException failure) {
        Driver.recordFailure(files, failure);
      }
    }
  }

  private static void runWarmUp(Job job, ChainSampler sampler) throws IOException {
    try (RunLock lock = RunLock.take(job.files.lock(WarmUp.PART), job.files.folder())) {
      new WarmUp(job, sampler).finish();
    }
  }

  private static void runChain(Job job, ChainSampler sampler, int chain) throws IOException {
    Optional<Schedule> schedule = Schedule.read(job.files);
    if (schedule.isEmpty() || chain >= job.chains() || !WarmUp.isOver(job.files)) {
      throw new InputException("this run has no task for " + RunFiles.chainName(chain));
    }
    WarmUp warmUp = new WarmUp(job, sampler);
    Columns columns = Columns.of(job.model.graph(), warmUp.ensemble().statistics());
    columns.requireAsStored(job.files);
    try (LocalChains chains = new LocalChains(job)) {
      chains.open(warmUp, columns, chain);
      chains.advance(schedule.get().target(), schedule.get().target());
    }
  }

  static boolean isFinished(Task task) {
    RunFiles files = new RunFiles(task.folder());
    return switch (task.part()) {
      case FIT -> RunJson.read(files).status() != Status.INCOMPLETE;
      case WarmUp.PART -> WarmUp.isOver(files);
      default ->
          Schedule.read(files)
              .filter(due -> ChainRun.savedDraws(files, chain(task), due.attempt()) >= due.target())
              .isPresent();
    };
  }

  static boolean isRunning(Task task) {
    RunFiles files = new RunFiles(task.folder());
    return RunLock.isHeld(FIT.equals(task.part()) ? files.lock() : files.lock(task.part()));
  }

  /** A fingerprint of the checkpoints that the task writes. */
  static long savedWork(Task task) {
    RunFiles files = new RunFiles(task.folder());
    List<String> parts = new ArrayList<>(List.of(task.part()));
    if (FIT.equals(task.part())) {
      parts.add(WarmUp.PART);
      parts.add(RunFiles.chainName(0));
    }
    long fingerprint = 0;
    for (String part : parts) {
      Optional<Checkpoint> saved = Checkpoint.read(files.checkpoint(part));
      fingerprint = 31 * fingerprint + (saved.isEmpty() ? 0 : Arrays.hashCode(saved.get().state()));
    }
    return fingerprint;
  }

  private static int chain(Task task) {
    Matcher matcher = CHAIN.matcher(task.part());
    if (!matcher.matches()) {
      throw new InputException(
          "there is no task `" + task.part() + "`; tasks are fit, warm-up, chain-1 and so on");
    }
    return Integer.parseInt(matcher.group(1)) - 1;
  }
}
