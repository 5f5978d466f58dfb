package org.example.extras;

import java.util.List;
import org.eclipse.jdt.annotation.Nullable;
import org.otolith.base.InputException;
import org.otolith.core.sampler.Chain;
import org.otolith.core.sampler.ChainSampler;
import org.otolith.core.sampler.Ensemble;
import org.otolith.core.sampler.SamplerContext;
import org.otolith.graph.Graph;
import org.otolith.graph.Rng;

/** A sampler with nothing to tune, so that each chain warms up alone. */
public final class SliceSampler implements ChainSampler {
  @Override
  public Ensemble start(Graph graph, SamplerContext context, byte @Nullable [] checkpoint) {
    if (graph.variables().stream().anyMatch(v -> v.distribution().family().isDiscrete())) {
      throw new InputException("the slice sampler cannot draw discrete variables; use `nuts`");
    }
    return new Ensemble() {
      @Override
      public boolean warmUp() {
        return false;
      }

      @Override
      public double warmupProgress() {
        return 1;
      }

      @Override
      public byte[] checkpoint() {
        return new byte[0];
      }

      @Override
      public List<String> statistics() {
        return List.of("lp__");
      }

      @Override
      public Chain chain(int index, byte @Nullable [] saved) {
        return saved == null
            ? SliceChain.warmedUp(
                graph, Rng.of(context.seed(), index), context.warmup().orElse(500))
            : SliceChain.restored(graph, saved);
      }
    };
  }
}
