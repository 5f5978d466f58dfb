package org.otolith.core.internal.sampling;

import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.PriorityBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.otolith.core.internal.convergence.Wording;
import org.otolith.core.internal.store.ChainWriter;
import org.otolith.core.internal.store.DrawColumns;
import org.otolith.core.internal.store.RunFiles;
import org.otolith.core.internal.store.RunLock;
import org.otolith.core.run.Progress;
import org.otolith.graph.Evaluator;

/**
 * Chains on this process's threads. A free thread takes the chain that is furthest behind for a
 * short turn, so that four chains keep two or three cores equally busy to the end.
 */
final class LocalChains implements Chains {
  private static final int TURN_DRAWS = 32;
  private static final long TURN_NANOS = TimeUnit.MILLISECONDS.toNanos(40);

  private final FitContext context;
  private final List<RunningChain> runs = new ArrayList<>();
  private final List<Closeable> resources = new ArrayList<>();
  private volatile boolean failed;

  LocalChains(FitContext context) {
    this.context = context;
  }

  /** Opens these chains, each under its lock. */
  void open(EnsembleWarmUp warmUp, DrawColumns columns, int... indices) throws IOException {
    Evaluator reported = Evaluator.reported(context.model().graph());
    for (int index : indices) {
      resources.add(
          RunLock.take(context.files().lock(RunFiles.chainName(index)), context.files().folder()));
      resources.add(new ChainWriter(context.files().blocks(index), columns.count()));
      ChainWriter writer = (ChainWriter) resources.get(resources.size() - 1);
      runs.add(new RunningChain(context, warmUp, index, columns, reported.copy(), writer));
    }
    context.monitor().drawing(columns.reported(), context.chains());
  }

  @Override
  public void advance(int target, int planned) throws IOException {
    Queue<RunningChain> waiting =
        new PriorityBlockingQueue<>(runs.size(), Comparator.comparingInt(RunningChain::draws));
    runs.stream().filter(run -> run.draws() < target).forEach(waiting::add);
    try {
      context.parallel(
          Math.min(runs.size(), context.execution().localThreads()),
          thread -> work(waiting, target, planned));
    } catch (CancellationException e) {
      saveAll();
      throw e;
    }
    saveAll();
    context.stopIfCancelled();
  }

  @Override
  public int drawn() {
    return runs.stream().mapToInt(RunningChain::draws).min().orElse(0);
  }

  @Override
  public void close() throws IOException {
    for (Closeable resource : resources) {
      resource.close();
    }
  }

  private void work(Queue<RunningChain> waiting, int target, int planned) {
    boolean ended = false;
    try {
      for (RunningChain run = waiting.poll(); run != null && !isStopping(); run = waiting.poll()) {
        takeTurn(run, target);
        if (run.draws() < target) {
          waiting.add(run);
        }
        showProgress(planned);
      }
      ended = true;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } finally {
      if (!ended) {
        failed = true;
      }
    }
  }

  private void takeTurn(RunningChain run, int target) throws IOException {
    int end = Math.min(target, run.draws() + TURN_DRAWS);
    long began = System.nanoTime();
    do {
      run.draw();
    } while (run.draws() < end && System.nanoTime() - began < TURN_NANOS && !isStopping());
  }

  private boolean isStopping() {
    return failed || context.monitor().cancelled();
  }

  private void showProgress(int planned) {
    long drawn = 0;
    for (RunningChain run : runs) {
      drawn += Math.min(planned, run.draws());
    }
    long wanted = (long) planned * runs.size();
    context.progress(
        Progress.Phase.SAMPLING, (double) drawn / wanted, Wording.outOf(drawn, wanted));
  }

  private void saveAll() throws IOException {
    for (RunningChain run : runs) {
      run.save();
    }
  }
}
