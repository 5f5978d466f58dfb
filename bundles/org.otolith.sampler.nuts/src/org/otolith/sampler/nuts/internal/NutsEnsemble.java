package org.otolith.sampler.nuts.internal;

import java.util.ArrayList;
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
import org.otolith.sampler.nuts.internal.jumps.ModalWarmup;
import org.otolith.sampler.nuts.internal.jumps.TunedMode;
import org.otolith.sampler.nuts.internal.limits.ActiveLimits;
import org.otolith.sampler.nuts.internal.warmup.NutsOptions;
import org.otolith.sampler.nuts.internal.warmup.Warmup;

/** The chains of one fit. */
final class NutsEnsemble implements Ensemble {
  /**
   * The version of the checkpoint's layout. Earlier ones are still read: the first has no static
   * HMC, and the second only one mode.
   */
  private static final int FORMAT = 3;

  /** So many draws tell whether most sit on a floor or a ceiling. */
  private static final int DRAWS_FOR_LIMITS = 100;

  private static final int CHAIN_STREAM = 1;

  private final Graph graph;
  private final Marginalisation sampled;
  private final SamplerContext context;
  private final NutsOptions options;
  private final ModalWarmup warmup;

  NutsEnsemble(
      Graph graph, SamplerContext context, NutsOptions options, byte @Nullable [] checkpoint) {
    this.graph = graph;
    this.sampled = SampledPart.of(graph, options.integrate());
    this.context = context;
    this.options = options;
    int terms = graph.size() + graph.observations().size();
    this.warmup = new ModalWarmup(sampled.marginal(), terms, context, options);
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
    if (warmup.isDone() && warmup.isRugged()) {
      warnOfLimits();
    }
    return !warmup.isDone();
  }

  private void warnOfLimits() {
    ActiveLimits limits = new ActiveLimits(graph);
    if (limits.isEmpty()) {
      return;
    }
    List<double[]> points = new ArrayList<>();
    for (int index = 0; index < context.chains(); index++) {
      Chain chain = chain(index, null);
      for (int draw = 0; draw * context.chains() < DRAWS_FOR_LIMITS; draw++) {
        double[] point = new double[graph.size()];
        chain.next(point, new double[statistics().size()]);
        points.add(point);
      }
    }
    limits.warnings(points).forEach(context::warn);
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
    List<TunedMode> modes = warmup.modes();
    // Chains begin in different modes, so that R-hat tells if they do not mix.
    int mode = modes.isEmpty() ? 0 : index % modes.size();
    Warmup own = warmup.in(mode);
    double[] position = own.position(index);
    Rng random = Rng.of(context.seed(), CHAIN_STREAM, own.round(), index);
    if (!modes.isEmpty()) {
      return checkpoint == null
          ? new JumpingChain(modes, sampled.completer(), mode, position, random)
          : JumpingChain.read(modes, sampled.completer(), new CheckpointReader(checkpoint));
    }
    if (checkpoint != null) {
      CheckpointReader in = new CheckpointReader(checkpoint);
      position = in.numbers();
      random = Rng.restore(in.bytes());
    }
    return new NutsChain(own.tuning(), sampled.completer(), own.length(), position, random);
  }

  @Override
  public List<String> failures() {
    return warmup.failures();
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
