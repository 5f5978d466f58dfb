package org.otolith.core.internal.sampling;

import java.io.IOException;
import org.otolith.core.internal.store.DrawColumns;
import org.otolith.core.sampler.ChainSampler;

/**
 * Takes the draws of a finished fit again. They depend only on the seed and on how often the
 * sampler was tuned anew, so the decisions that led there need not be repeated.
 */
public final class ChainReplay {
  /** The most times that a fit tunes its sampler anew. */
  public static final int LAST_ATTEMPT = SampledFit.MOST_RETUNINGS;

  private final FitContext context;
  private final EnsembleWarmUp warmUp;

  /** Works in the context's folder, from the checkpoint of the warm-up if one lies there. */
  public ChainReplay(FitContext context, ChainSampler sampler) {
    this.context = context;
    warmUp = new EnsembleWarmUp(context, sampler);
  }

  /** Warms up until the sampler has been tuned anew so many times; false if it will not be. */
  public boolean warmUpTo(int attempt) throws IOException {
    warmUp.finish();
    while (warmUp.attempt() < attempt && warmUp.retune()) {
      warmUp.finish();
    }
    return warmUp.attempt() == attempt;
  }

  public DrawColumns columns() {
    return DrawColumns.of(context.model().graph(), warmUp.ensemble().statistics());
  }

  /** Stores so many draws of each of these chains, with their checkpoints. */
  public void draw(int[] indices, int draws) throws IOException {
    try (LocalChains chains = new LocalChains(context)) {
      chains.open(warmUp, columns(), indices);
      chains.advance(draws, draws);
    }
  }
}
