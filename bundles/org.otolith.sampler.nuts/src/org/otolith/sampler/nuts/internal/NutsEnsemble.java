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
import org.otolith.sampler.nuts.internal.io.Decoder;
import org.otolith.sampler.nuts.internal.io.Encoder;

/** The chains of one fit. */
final class NutsEnsemble implements Ensemble {
  /** The version of the checkpoint's layout. The first, which is still read, has no glides. */
  private static final int FORMAT = 2;

  private static final int CHAIN_STREAM = 1;

  private final Reduction reduction;
  private final SamplerContext context;
  private final Options options;
  private final Warmup warmup;

  NutsEnsemble(Graph graph, SamplerContext context, Options options, byte @Nullable [] checkpoint) {
    this.reduction = Reduction.of(graph, options.integrate());
    this.context = context;
    this.options = options;
    this.warmup = new Warmup(reduction.sampled(), context, options);
    if (checkpoint != null) {
      Decoder in = new Decoder(checkpoint);
      int format = in.integer();
      if (format < 1 || format > FORMAT || in.integer() != reduction.sampled().size()) {
        throw new InputException(
            "the checkpoint was written by another version of the sampler or the model;"
                + " resume with that version, or fit afresh");
      }
      warmup.read(in, format);
    }
  }

  @Override
  public boolean warmUp() {
    if (warmup.plan().stage() == Plan.Stage.START) {
      warmup.start(context.warmStarts().stream().map(reduction::restrict).toList());
    } else {
      warmup.advance();
    }
    return warmup.plan().stage() != Plan.Stage.DONE;
  }

  @Override
  public double warmupProgress() {
    return warmup.plan().progress();
  }

  @Override
  public byte[] checkpoint() {
    Encoder out = new Encoder().integer(FORMAT).integer(reduction.sampled().size());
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
    Rng random = Rng.of(context.seed(), CHAIN_STREAM, warmup.plan().round(), index);
    if (checkpoint != null) {
      Decoder in = new Decoder(checkpoint);
      position = in.numbers();
      random = Rng.restore(in.bytes());
    }
    return new NutsChain(
        warmup.tuning(), reduction.completers().get(), warmup.length(), position, random);
  }

  @Override
  public boolean retune() {
    return warmup.retune();
  }

  @Override
  public Map<String, Object> details() {
    Map<String, Object> details = warmup.details();
    details.put("integrated_states", reduction.integrated());
    details.put("max_depth", options.mostDoublings());
    return details;
  }
}
