package org.otolith.core.internal.sampling;

import java.io.IOException;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import org.otolith.base.InputException;
import org.otolith.base.Location;
import org.otolith.core.internal.store.Checkpoint;
import org.otolith.core.internal.store.RunFiles;
import org.otolith.core.run.Progress;
import org.otolith.core.sampler.ChainSampler;
import org.otolith.core.sampler.Ensemble;

/** The sampler's ensemble, with its checkpoint. */
final class EnsembleWarmUp {

  private final FitContext context;
  private final Ensemble ensemble;
  private int attempt;
  private boolean over;

  /** Restores the ensemble from the run's checkpoint, or starts it. */
  EnsembleWarmUp(FitContext context, ChainSampler sampler) {
    this.context = context;
    byte[] state = null;
    Optional<Checkpoint> saved = Checkpoint.read(context.files().checkpoint(RunFiles.WARM_UP));
    if (saved.isPresent()) {
      state = saved.get().state();
      attempt = saved.get().attempt();
      over = saved.get().steps() > 0;
    }
    ensemble =
        state == null
            ? sampler.start(context.model().graph(), context, null)
            : restore(sampler, state);
    context.requireUninterrupted();
  }

  /** The checkpoint is whole, so a sampler that cannot read it is not the one that wrote it. */
  private Ensemble restore(ChainSampler sampler, byte[] state) {
    try {
      return sampler.start(context.model().graph(), context, state);
    } catch (CancellationException | InputException e) {
      throw e;
    } catch (RuntimeException e) {
      throw new InputException(
          Location.of(context.files().checkpoint(RunFiles.WARM_UP).toString()),
          "the installed sampler cannot read this checkpoint ("
              + e
              + "); use the versions that run.json names, or fit the model again",
          e);
    }
  }

  static boolean isOver(RunFiles files) {
    return Checkpoint.read(files.checkpoint(RunFiles.WARM_UP))
        .filter(saved -> saved.steps() > 0)
        .isPresent();
  }

  Ensemble ensemble() {
    return ensemble;
  }

  /** How often the sampler has been tuned anew. */
  int attempt() {
    return attempt;
  }

  /** Does whatever warm-up is left. */
  void finish() throws IOException {
    CheckpointTimer timer = new CheckpointTimer();
    while (!over) {
      context.progress(Progress.Phase.WARMING_UP, ensemble.warmupProgress(), "");
      context.stopIfCancelled();
      over = !ensemble.warmUp();
      context.requireUninterrupted();
      if (over || timer.isDue() || context.monitor().cancelled()) {
        long began = System.nanoTime();
        save();
        timer.saved(began);
      }
    }
  }

  /** Asks the sampler to tune itself against divergences; true if the draws must start afresh. */
  boolean retune() throws IOException {
    boolean changed = ensemble.retune();
    context.requireUninterrupted();
    if (changed) {
      attempt++;
      over = false;
      save();
    }
    return changed;
  }

  private void save() throws IOException {
    new Checkpoint(attempt, over ? 1 : 0, 0, ensemble.checkpoint())
        .write(context.files().checkpoint(RunFiles.WARM_UP));
  }
}
