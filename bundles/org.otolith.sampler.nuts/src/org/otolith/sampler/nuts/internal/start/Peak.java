package org.otolith.sampler.nuts.internal.start;

import org.otolith.sampler.nuts.internal.space.Posterior;

/**
 * Where a climb ended.
 *
 * @param position the place
 * @param height the log density there
 * @param arrived whether it is a top, and not just as far as the climb had time to go
 * @param gradients what the climb cost
 */
record Peak(double[] position, double height, boolean arrived, int gradients) {
  /** A place that is taken as it is, with no climb. */
  static Peak at(Posterior posterior, double[] position) {
    return new Peak(position, posterior.logDensity(position), true, 0);
  }
}
