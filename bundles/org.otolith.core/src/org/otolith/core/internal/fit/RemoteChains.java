package org.otolith.core.internal.fit;

import java.io.IOException;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.otolith.core.internal.run.RunFiles;
import org.otolith.core.run.Progress;
import org.otolith.core.task.Task;
import org.otolith.core.task.TaskExecutor;

/** Chains handed to an executor as tasks, one batch for each round of draws. */
final class RemoteChains implements Chains {
  private final Job job;
  private final TaskExecutor executor;
  private final int attempt;

  RemoteChains(Job job, TaskExecutor executor, int attempt) {
    this.job = job;
    this.executor = executor;
    this.attempt = attempt;
  }

  /** Has the executor finish the warm-up, which all chains share. */
  static void warmUp(Job job, TaskExecutor executor) throws IOException {
    List<Task> tasks = List.of(Tasks.of(job.files, WarmUp.PART));
    Consumer<String> show = remark -> job.progress(Progress.Phase.WARMING_UP, 0, remark);
    new TaskBatch(tasks, job.execution, job.monitor, show).runOn(executor);
    job.stopIfCancelled();
  }

  @Override
  public void advance(int target, int planned) throws IOException {
    List<Task> tasks =
        IntStream.range(0, job.chains())
            .mapToObj(chain -> Tasks.of(job.files, RunFiles.chainName(chain)))
            .toList();
    Consumer<String> show =
        remark -> {
          long drawn = savedDraws().asLongStream().sum();
          long wanted = (long) planned * job.chains();
          String detail = Wording.outOf(drawn, wanted) + "; " + remark;
          job.progress(Progress.Phase.SAMPLING, (double) drawn / wanted, detail);
        };
    new TaskBatch(tasks, job.execution, job.monitor, show).runOn(executor);
    job.stopIfCancelled();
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
    return IntStream.range(0, job.chains())
        .map(chain -> ChainRun.savedDraws(job.files, chain, attempt));
  }
}
