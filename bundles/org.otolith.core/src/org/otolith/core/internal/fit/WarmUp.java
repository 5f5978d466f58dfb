package org.otolith.core.internal.fit;

import java.io.IOException;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import org.otolith.base.InputException;
import org.otolith.base.Location;
import org.otolith.core.internal.run.Checkpoint;
import org.otolith.core.internal.run.RunFiles;
import org.otolith.core.run.Progress;
import org.otolith.core.sampler.ChainSampler;
import org.otolith.core.sampler.Ensemble;

/** The sampler's ensemble, with its checkpoint. */
final class WarmUp {
  static final String PART = "warm-up";

  private final Job job;
  private final Ensemble ensemble;
  private int attempt;
  private boolean over;

  /** Restores the ensemble from the run's checkpoint, or starts it. */
  WarmUp(Job job, ChainSampler sampler) {
    this.job = job;
    byte[] state = null;
    Optional<Checkpoint> saved = Checkpoint.read(job.files.checkpoint(PART));
    if (saved.isPresent()) {
      state = saved.get().state();
      attempt = saved.get().attempt();
      over = saved.get().steps() > 0;
    }
    ensemble =
        state == null ? sampler.start(job.model.graph(), job, null) : restore(sampler, state);
    job.requireUninterrupted();
  }

  /** The checkpoint is whole, so a sampler that cannot read it is not the one that wrote it. */
  private Ensemble restore(ChainSampler sampler, byte[] state) {
    try {
      return sampler.start(job.model.graph(), job, state);
    } catch (CancellationException | InputException e) {
      throw e;
    } catch (RuntimeException e) {
      throw new InputException(
          Location.of(job.files.checkpoint(PART).toString()),
          "the installed sampler cannot read this checkpoint ("
              + e
              + "); use the versions that run.json names, or fit the model again",
          e);
    }
  }

  static boolean isOver(RunFiles files) {
    return Checkpoint.read(files.checkpoint(PART)).filter(saved -> saved.steps() > 0).isPresent();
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
    Pace pace = new Pace();
    while (!over) {
      job.progress(Progress.Phase.WARMING_UP, ensemble.warmupProgress(), "");
      job.stopIfCancelled();
      over = !ensemble.warmUp();
      job.requireUninterrupted();
      if (over || pace.isDue() || job.monitor.cancelled()) {
        long began = System.nanoTime();
        save();
        pace.saved(began);
      }
    }
  }

  /** Asks the sampler to tune itself against divergences; true if the draws must start afresh. */
  boolean retune() throws IOException {
    boolean changed = ensemble.retune();
    job.requireUninterrupted();
    if (changed) {
      attempt++;
      over = false;
      save();
    }
    return changed;
  }

  private void save() throws IOException {
    new Checkpoint(attempt, over ? 1 : 0, 0, ensemble.checkpoint())
        .write(job.files.checkpoint(PART));
  }
}
