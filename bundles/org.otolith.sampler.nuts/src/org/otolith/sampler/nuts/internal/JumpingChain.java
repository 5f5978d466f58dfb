package org.otolith.sampler.nuts.internal;

import java.util.List;
import org.otolith.core.sampler.Chain;
import org.otolith.gaussian.Completer;
import org.otolith.graph.Rng;
import org.otolith.sampler.nuts.internal.io.CheckpointReader;
import org.otolith.sampler.nuts.internal.io.CheckpointWriter;
import org.otolith.sampler.nuts.internal.jumps.JumpingKernel;
import org.otolith.sampler.nuts.internal.jumps.TunedMode;

/** One chain after warm-up, in a posterior with several modes. */
final class JumpingChain implements Chain {
  private final JumpingKernel kernel;
  private final Completer completer;
  private final Rng random;

  JumpingChain(
      List<TunedMode> modes, Completer completer, int mode, double[] position, Rng random) {
    this.kernel = new JumpingKernel(modes, mode, position, random);
    this.completer = completer;
    this.random = random;
  }

  /** Goes on from what {@link #checkpoint} wrote. */
  static JumpingChain read(List<TunedMode> modes, Completer completer, CheckpointReader in) {
    return new JumpingChain(modes, completer, in.integer(), in.numbers(), Rng.restore(in.bytes()));
  }

  @Override
  public void next(double[] values, double[] statistics) {
    NutsChain.describe(kernel.next(), statistics);
    completer.complete(kernel.point(), values, random);
  }

  @Override
  public byte[] checkpoint() {
    CheckpointWriter out = new CheckpointWriter().integer(kernel.mode());
    return out.numbers(kernel.position()).bytes(random.save()).toBytes();
  }
}
