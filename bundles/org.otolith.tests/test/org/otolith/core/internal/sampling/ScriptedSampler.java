package org.otolith.core.internal.sampling;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import org.otolith.core.sampler.Chain;
import org.otolith.core.sampler.ChainSampler;
import org.otolith.core.sampler.Ensemble;
import org.otolith.core.sampler.SamplerContext;
import org.otolith.graph.Graph;
import org.otolith.graph.Rng;

/** Autoregressive chains that mix, diverge and fail as a test tells them to. */
final class ScriptedSampler implements ChainSampler {
  /** The index of the one variable that behaves differently from the rest. */
  int odd = -1;

  double oddCorrelation;
  double oddGapBetweenChains;
  double oddSpread = 1;

  /** If above 0, the odd variable is lognormal, with this sd of its logarithm. */
  double oddLogSpread;

  int gradientsPerDraw = 1;

  /** The share of divergent draws after each retuning; there is no retuning beyond the last. */
  double[] divergentShares = {0};

  @Override
  public Ensemble start(Graph graph, SamplerContext context, byte[] checkpoint) {
    return new Ensemble() {
      private int tuning = checkpoint == null ? 0 : checkpoint[0];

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
        return new byte[] {(byte) tuning};
      }

      @Override
      public List<String> statistics() {
        return List.of(DIVERGENT, GRADIENTS);
      }

      @Override
      public boolean retune() {
        boolean possible = tuning + 1 < divergentShares.length;
        tuning += possible ? 1 : 0;
        return possible;
      }

      @Override
      public Chain chain(int index, byte[] saved) {
        return new ScriptedChain(index, tuning, saved);
      }
    };
  }

  private final class ScriptedChain implements Chain {
    private final int index;
    private final int tuning;
    private long draw;
    private double last;

    ScriptedChain(int index, int tuning, byte[] saved) {
      this.index = index;
      this.tuning = tuning;
      if (saved != null) {
        draw = ByteBuffer.wrap(saved).getLong(0);
        last = ByteBuffer.wrap(saved).getDouble(Long.BYTES);
      }
    }

    @Override
    public void next(double[] values, double[] statistics) {
      Rng random = Rng.of(tuning, index, draw++);
      Arrays.setAll(values, i -> 1 + random.nextDouble());
      if (odd >= 0) {
        double noise = Math.sqrt(1 - oddCorrelation * oddCorrelation) * random.nextGaussian();
        last = oddCorrelation * last + noise;
        values[odd] = 10 + oddSpread * last + oddGapBetweenChains * index;
        if (oddLogSpread > 0) {
          values[odd] = Math.exp(oddLogSpread * last);
        }
      }
      double share = divergentShares[tuning];
      statistics[0] = Math.floor(draw * share) - Math.floor((draw - 1) * share);
      statistics[1] = gradientsPerDraw;
    }

    @Override
    public byte[] checkpoint() {
      return ByteBuffer.allocate(Long.BYTES + Double.BYTES).putLong(draw).putDouble(last).array();
    }
  }
}
