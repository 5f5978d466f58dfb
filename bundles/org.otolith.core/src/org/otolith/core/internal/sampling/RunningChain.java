package org.otolith.core.internal.sampling;

import java.io.IOException;
import java.util.Optional;
import org.otolith.core.internal.store.ChainWriter;
import org.otolith.core.internal.store.Checkpoint;
import org.otolith.core.internal.store.DrawColumns;
import org.otolith.core.internal.store.RunFiles;
import org.otolith.core.sampler.Chain;
import org.otolith.graph.Evaluator;

/** One chain at work: it draws, works out the reported values, stores them, and checkpoints. */
final class RunningChain {
  private final FitContext context;
  private final int index;
  private final int attempt;
  private final DrawColumns columns;
  private final Evaluator reported;
  private final ChainWriter writer;
  private final Chain chain;
  private final double[] point;
  private final double[] statistics;
  private final double[] values;
  private final CheckpointTimer timer = new CheckpointTimer();
  private int saved;
  private boolean whole = true;

  /** Goes on from the chain's checkpoint if the stored draws bear it out, and else starts anew. */
  RunningChain(
      FitContext context,
      EnsembleWarmUp warmUp,
      int index,
      DrawColumns columns,
      Evaluator reported,
      ChainWriter writer)
      throws IOException {
    this.context = context;
    this.index = index;
    this.columns = columns;
    this.reported = reported;
    this.writer = writer;
    attempt = warmUp.attempt();
    point = new double[columns.variables().size()];
    statistics = new double[columns.statistics().size()];
    values = new double[reported.size()];
    byte[] state = null;
    Optional<Checkpoint> last = checkpoint(context.files(), index, attempt);
    if (last.isPresent() && writer.resumeAfter(last.get().steps(), last.get().hash())) {
      state = last.get().state();
      saved = last.get().steps();
    }
    chain = warmUp.ensemble().chain(index, state);
  }

  /** How many draws a chain's checkpoint counts. */
  static int savedDraws(RunFiles files, int index, int attempt) {
    Optional<Checkpoint> last = checkpoint(files, index, attempt);
    return last.isPresent() ? last.get().steps() : 0;
  }

  private static Optional<Checkpoint> checkpoint(RunFiles files, int index, int attempt) {
    return Checkpoint.read(files.checkpoint(index))
        .filter(checkpoint -> checkpoint.attempt() == attempt);
  }

  int draws() {
    return writer.draws();
  }

  void draw() throws IOException {
    whole = false;
    chain.next(point, statistics);
    context.requireUninterrupted();
    reported.evaluate(point, values);
    double[] row = writer.row();
    columns.fill(row, values, statistics, point);
    context.monitor().draw(index, writer.draws(), row);
    writer.append();
    whole = true;
    if (timer.isDue()) {
      save();
    }
  }

  /** Saves the draws, and the chain too unless it was stopped in the middle of one. */
  void save() throws IOException {
    if (writer.draws() == saved) {
      return;
    }
    long began = System.nanoTime();
    writer.flush();
    if (whole) {
      new Checkpoint(attempt, writer.draws(), writer.hash(), chain.checkpoint())
          .write(context.files().checkpoint(index));
      saved = writer.draws();
    }
    timer.saved(began);
  }
}
