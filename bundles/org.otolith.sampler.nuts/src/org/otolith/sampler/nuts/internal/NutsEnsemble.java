package org.otolith.sampler.nuts.internal;

import java.util.List;
import java.util.Map;
import org.eclipse.jdt.annotation.Nullable;
import org.otolith.base.InputException;
import org.otolith.core.sampler.Chain;
import org.otolith.core.sampler.Ensemble;
import org.otolith.core.sampler.SamplerContext;
import org.otolith.graph.Graph;
import org.otolith.graph.Rng;
import org.otolith.marginal.Marginalisation;
import org.otolith.sampler.nuts.internal.io.CheckpointReader;
import org.otolith.sampler.nuts.internal.io.CheckpointWriter;
import org.otolith.sampler.nuts.internal.warmup.NutsOptions;
import org.otolith.sampler.nuts.internal.warmup.Warmup;

/** The chains of one fit. */
final class NutsEnsemble implements Ensemble {
  /** The version of the checkpoint's layout. The first, which is still read, has no static HMC. */
  private static final int FORMAT = 2;

  private static final int CHAIN_STREAM = 1;

  private final Marginalisation sampled;
  private final SamplerContext context;
  private final NutsOptions options;
  private final Warmup warmup;

  NutsEnsemble(
      Graph graph, SamplerContext context, NutsOptions options, byte @Nullable [] checkpoint) {
    this.sampled = SampledPart.of(graph, options.integrate());
    this.context = context;
    this.options = options;
    this.warmup = new Warmup(sampled.marginal(), context, options);
    if (checkpoint != null) {
      CheckpointReader in = new CheckpointReader(checkpoint);
      int format = in.integer();
      if (format < 1 || format > FORMAT || in.integer() != sampled.marginal().size()) {
        throw new InputException(
            "the checkpoint was written by another version of the sampler or the model;"
                + " resume with that version, or fit afresh");
      }
      warmup.read(in, format);
    }
  }

  @Override
  public boolean warmUp() {
    if (!warmup.hasBegun()) {
      warmup.start(context.warmStarts().stream().map(sampled::restrict).toList());
    } else {
      warmup.advance();
    }
    return !warmup.isDone();
  }

  @Override
  public double warmupProgress() {
    return warmup.progress();
  }

  @Override
  public byte[] checkpoint() {
    CheckpointWriter out =
        new CheckpointWriter().integer(FORMAT).integer(sampled.marginal().size());
    warmup.write(out);
    return out.toBytes();
  }

  @Override
  public List<String> statistics() {
    return NutsChain.STATISTICS;
  }

  @Override
  public Chain chain(int index, byte @Nullable [] checkpoint) {
    double[] position = warmup.position(index);
    Rng random = Rng.of(context.seed(), CHAIN_STREAM, warmup.round(), index);
    if (checkpoint != null) {
      CheckpointReader in = new CheckpointReader(checkpoint);
      position = in.numbers();
      random = Rng.restore(in.bytes());
    }
    return new NutsChain(warmup.tuning(), sampled.completer(), warmup.length(), position, random);
  }

  @Override
  public boolean retune() {
    return warmup.retune();
  }

  @Override
  public Map<String, Object> details() {
    Map<String, Object> details = warmup.details();
    details.put("integrated_states", sampled.integrated().size());
    details.put("max_depth", options.mostDoublings());
    return details;
  }
}
