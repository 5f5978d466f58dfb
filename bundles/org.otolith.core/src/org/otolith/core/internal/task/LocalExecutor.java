package org.otolith.core.internal.task;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.function.IntConsumer;
import org.otolith.core.task.Batch;
import org.otolith.core.task.Task;
import org.otolith.core.task.TaskExecutor;

/** Runs tasks side by side on this computer's cores. */
public final class LocalExecutor implements TaskExecutor {
  private static final long MEMORY_PER_TASK = 250L << 20;

  @Override
  public boolean isInProcess() {
    return true;
  }

  @Override
  public void execute(Batch batch) {
    List<Task> open = batch.tasks().stream().filter(task -> !batch.isFinished(task)).toList();
    int threads = batch.execution().localThreads();
    long fitInMemory = Runtime.getRuntime().maxMemory() / MEMORY_PER_TASK;
    int together = (int) Math.max(1, Math.min(Math.min(threads, open.size()), fitInMemory));
    IntConsumer job =
        index -> {
          // The last task takes up the cores that the others leave.
          boolean last = index == open.size() - 1;
          run(batch, open.get(index), last ? threads : (threads + together - 1) / together);
        };
    WorkerThreads.run(together, open.size(), job);
  }

  private static void run(Batch batch, Task task, int threads) {
    try {
      if (!batch.monitor().cancelled()) {
        batch.run(task, threads);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
