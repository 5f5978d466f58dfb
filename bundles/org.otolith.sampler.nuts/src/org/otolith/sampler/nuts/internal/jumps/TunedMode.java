package org.otolith.sampler.nuts.internal.jumps;

import org.otolith.sampler.nuts.internal.hmc.TrajectoryLength;
import org.otolith.sampler.nuts.internal.modes.Mode;
import org.otolith.sampler.nuts.internal.warmup.Tuning;
import org.otolith.sampler.nuts.internal.warmup.Warmup;

/**
 * A mode with the result of its own warm-up.
 *
 * @param mode its shape and mass, in the tuning's coordinates and metric
 * @param tuning how to move within it
 * @param length how far
 */
public record TunedMode(Mode mode, Tuning tuning, TrajectoryLength length) {
  static TunedMode of(Warmup warmup, double[] centre, double logMass) {
    Tuning tuning = warmup.tuning();
    return new TunedMode(
        new Mode(tuning.posterior(), tuning.metric(), centre, logMass), tuning, warmup.length());
  }
}
