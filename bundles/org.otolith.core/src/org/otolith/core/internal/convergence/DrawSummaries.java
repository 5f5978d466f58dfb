package org.otolith.core.internal.convergence;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.IntStream;
import org.eclipse.jdt.annotation.Nullable;
import org.otolith.core.internal.run.StoredDraws;
import org.otolith.core.internal.task.WorkerThreads;
import org.otolith.core.model.Model;
import org.otolith.core.run.Goal;
import org.otolith.core.stats.DrawSummary;
import org.otolith.core.stats.Summariser;

/** Summarises stored draws on all threads, a batch of columns at a time. */
public final class DrawSummaries {
  private final int threads;
  private final StoredDraws draws;
  private final DrawSummary[] known;
  private @Nullable IntervalErrors intervalErrors;

  public DrawSummaries(StoredDraws draws, int threads) {
    this.threads = threads;
    this.draws = draws;
    known = new DrawSummary[draws.variables().size()];
  }

  public StoredDraws draws() {
    return draws;
  }

  /** The errors of the parameters of the model that these draws are of, worked out once. */
  public IntervalErrors intervalErrors(Model model) {
    IntervalErrors errors = intervalErrors;
    if (errors == null) {
      errors = new IntervalErrors(model, this);
      intervalErrors = errors;
    }
    return errors;
  }

  /** The summaries of all reported variables, in order. */
  public Map<String, DrawSummary> all() {
    return of(IntStream.range(0, known.length).toArray());
  }

  /** The summaries of these columns, given in ascending order. None is worked out twice. */
  public Map<String, DrawSummary> of(int[] columns) {
    Queue<int[]> batches = batches(columns);
    WorkerThreads.run(threads, Math.min(batches.size(), threads), thread -> work(batches));
    Map<String, DrawSummary> summaries = new LinkedHashMap<>();
    for (int column : columns) {
      summaries.put(draws.variables().get(column), known[column]);
    }
    return summaries;
  }

  /** Of the columns summarised so far, those furthest from the goal, in ascending order. */
  public int[] slowestSoFar(Goal goal, int count) {
    return IntStream.range(0, known.length)
        .filter(column -> known[column] != null)
        .boxed()
        .sorted(
            (one, other) ->
                Double.compare(goal.shortfall(known[other]), goal.shortfall(known[one])))
        .limit(count)
        .mapToInt(Integer::intValue)
        .sorted()
        .toArray();
  }

  /** Runs of neighbouring columns, each as its first column and its length. */
  private Queue<int[]> batches(int[] columns) {
    Queue<int[]> batches = new ConcurrentLinkedQueue<>();
    int[] batch = {-1, 0};
    for (int column : columns) {
      if (known[column] != null) {
        continue;
      }
      if (column != batch[0] + batch[1] || batch[1] == draws.batchWidth()) {
        batch = new int[] {column, 0};
        batches.add(batch);
      }
      batch[1]++;
    }
    return batches;
  }

  private void work(Queue<int[]> batches) {
    Summariser summariser = new Summariser(draws.chains(), draws.perChain());
    List<double[]> space = new ArrayList<>();
    for (int[] batch = batches.poll(); batch != null; batch = batches.poll()) {
      while (space.size() < batch[1]) {
        space.add(new double[draws.chains() * draws.perChain()]);
      }
      double[][] columns = space.subList(0, batch[1]).toArray(double[][]::new);
      draws.read(batch[0], columns);
      for (int i = 0; i < columns.length; i++) {
        known[batch[0] + i] = summariser.summarise(columns[i]);
      }
    }
  }
}
