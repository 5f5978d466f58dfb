package org.otolith.core.internal.sampling;

import java.io.IOException;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.otolith.base.InputException;
import org.otolith.core.internal.run.InputCopies;
import org.otolith.core.internal.run.RunRecord;
import org.otolith.core.internal.store.Checkpoint;
import org.otolith.core.internal.store.DrawColumns;
import org.otolith.core.internal.store.RunFiles;
import org.otolith.core.internal.store.RunLock;
import org.otolith.core.internal.task.TaskKind;
import org.otolith.core.run.Monitor;
import org.otolith.core.run.RunInfo;
import org.otolith.core.sampler.ChainSampler;
import org.otolith.core.task.Execution;
import org.otolith.core.task.Task;

/** The warm-up and the chains of a sampled run, as tasks that other processes can do. */
public final class ChainTasks implements TaskKind {

  private static final Pattern CHAIN = Pattern.compile("chain-([1-9]\\d{0,3})");

  /** A part of a run's work. */
  public static Task task(RunFiles files, String part) {
    return new Task(files.folder().toAbsolutePath().normalize(), part);
  }

  @Override
  public void run(Task task, int threads, Monitor monitor) throws IOException {
    RunFiles files = new RunFiles(task.folder());
    Execution execution = Execution.onThreads(threads);
    RunInfo info = RunRecord.read(files).info();

    if (!(InstalledSamplers.create(info.sampler()) instanceof ChainSampler sampler)) {
      throw new InputException("a maximum-likelihood run has no task " + task.part());
    }
    FitContext context =
        new FitContext(files, info.recipe(), InputCopies.model(files, info), execution, monitor);
    try {
      if (RunFiles.WARM_UP.equals(task.part())) {
        runWarmUp(context, sampler);
      } else {
        runChain(context, sampler, chain(task));
      }
    } catch (CancellationException e) {
      if (!monitor.cancelled()) {
        throw e;
      }
    }
  }

  private static void runWarmUp(FitContext context, ChainSampler sampler) throws IOException {
    try (RunLock lock =
        RunLock.take(context.files().lock(RunFiles.WARM_UP), context.files().folder())) {
      new EnsembleWarmUp(context, sampler).finish();
    }
  }

  private static void runChain(FitContext context, ChainSampler sampler, int chain)
      throws IOException {
    Optional<RoundSchedule> schedule = RoundSchedule.read(context.files());
    if (schedule.isEmpty()
        || chain >= context.chains()
        || !EnsembleWarmUp.isOver(context.files())) {
      throw new InputException("this run has no task for " + RunFiles.chainName(chain));
    }
    EnsembleWarmUp warmUp = new EnsembleWarmUp(context, sampler);
    DrawColumns columns = DrawColumns.of(context.model().graph(), warmUp.ensemble().statistics());
    columns.requireAsStored(context.files());
    try (LocalChains chains = new LocalChains(context)) {
      chains.open(warmUp, columns, chain);
      chains.advance(schedule.get().target(), schedule.get().target());
    }
  }

  @Override
  public boolean isFinished(Task task) {
    RunFiles files = new RunFiles(task.folder());
    return RunFiles.WARM_UP.equals(task.part())
        ? EnsembleWarmUp.isOver(files)
        : RoundSchedule.read(files)
            .filter(
                due -> RunningChain.savedDraws(files, chain(task), due.attempt()) >= due.target())
            .isPresent();
  }

  @Override
  public boolean isRunning(Task task) {
    return RunLock.isHeld(new RunFiles(task.folder()).lock(task.part()));
  }

  @Override
  public long savedWork(Task task) {
    return Checkpoint.fingerprint(new RunFiles(task.folder()).checkpoint(task.part()));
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
