package org.otolith.core.internal.sampling;

import java.io.IOException;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.otolith.core.internal.convergence.Wording;
import org.otolith.core.internal.store.RunFiles;
import org.otolith.core.internal.task.TaskBatch;
import org.otolith.core.run.Progress;
import org.otolith.core.task.Task;
import org.otolith.core.task.TaskExecutor;

/** Chains handed to an executor as tasks, one batch for each round of draws. */
final class RemoteChains implements Chains {
  private final FitContext context;
  private final TaskExecutor executor;
  private final int attempt;

  RemoteChains(FitContext context, TaskExecutor executor, int attempt) {
    this.context = context;
    this.executor = executor;
    this.attempt = attempt;
  }

  /** Has the executor finish the warm-up, which all chains share. */
  static void warmUp(FitContext context, TaskExecutor executor) throws IOException {
    List<Task> tasks = List.of(ChainTasks.task(context.files(), RunFiles.WARM_UP));
    Consumer<String> show = remark -> context.progress(Progress.Phase.WARMING_UP, 0, remark);
    new TaskBatch(new ChainTasks(), tasks, context.execution(), context.monitor(), show)
        .runOn(executor);
    context.stopIfCancelled();
  }

  @Override
  public void advance(int target, int planned) throws IOException {
    List<Task> tasks =
        IntStream.range(0, context.chains())
            .mapToObj(chain -> ChainTasks.task(context.files(), RunFiles.chainName(chain)))
            .toList();
    Consumer<String> show =
        remark -> {
          long drawn = savedDraws().asLongStream().sum();
          long wanted = (long) planned * context.chains();
          String detail = Wording.outOf(drawn, wanted) + "; " + remark;
          context.progress(Progress.Phase.SAMPLING, (double) drawn / wanted, detail);
        };
    new TaskBatch(new ChainTasks(), tasks, context.execution(), context.monitor(), show)
        .runOn(executor);
    context.stopIfCancelled();
  }

  @Override
  public int drawn() {
    return savedDraws().min().orElse(0);
  }

  @Override
  public void close() {
    // The tasks own the chains' files.
  }

  private IntStream savedDraws() {
    return IntStream.range(0, context.chains())
        .map(chain -> RunningChain.savedDraws(context.files(), chain, attempt));
  }
}
