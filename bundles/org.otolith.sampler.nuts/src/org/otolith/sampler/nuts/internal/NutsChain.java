package org.otolith.sampler.nuts.internal;

import java.util.List;
import org.otolith.core.sampler.Chain;
import org.otolith.core.sampler.Ensemble;
import org.otolith.gaussian.Completer;
import org.otolith.graph.Rng;
import org.otolith.sampler.nuts.internal.hmc.TrajectoryLength;
import org.otolith.sampler.nuts.internal.hmc.Transition;
import org.otolith.sampler.nuts.internal.hmc.TransitionKernel;
import org.otolith.sampler.nuts.internal.io.CheckpointWriter;
import org.otolith.sampler.nuts.internal.space.Posterior;
import org.otolith.sampler.nuts.internal.warmup.Tuning;

/** One chain after warm-up. */
final class NutsChain implements Chain {
  static final List<String> STATISTICS =
      List.of(
          "lp__",
          "accept_stat__",
          "stepsize__",
          "treedepth__",
          Ensemble.GRADIENTS,
          Ensemble.DIVERGENT,
          "energy__",
          "n_split__");

  private final Posterior posterior;
  private final Completer completer;
  private final TransitionKernel kernel;
  private final Rng random;
  private final Tuning tuning;
  private final TrajectoryLength length;

  NutsChain(
      Tuning tuning, Completer completer, TrajectoryLength length, double[] position, Rng random) {
    this.posterior = tuning.posterior().copy();
    this.completer = completer;
    this.kernel = new TransitionKernel(posterior, tuning.metric().copy(), position, random);
    this.random = random;
    this.tuning = tuning;
    this.length = length;
  }

  @Override
  public void next(double[] values, double[] statistics) {
    Transition transition = kernel.next(tuning.stepSize(), tuning.levels(), length);
    completer.complete(posterior.point(kernel.position()), values, random);
    describe(transition, statistics);
  }

  /** Writes the {@link #STATISTICS} of a draw. */
  static void describe(Transition transition, double[] statistics) {
    statistics[0] = transition.logDensity();
    statistics[1] = transition.acceptance();
    statistics[2] = transition.stepSize();
    statistics[3] = transition.depth();
    statistics[4] = transition.gradients();
    statistics[5] = transition.divergent() ? 1 : 0;
    statistics[6] = transition.energy();
    statistics[7] = transition.splits();
  }

  @Override
  public byte[] checkpoint() {
    return new CheckpointWriter().numbers(kernel.position()).bytes(random.save()).toBytes();
  }
}
