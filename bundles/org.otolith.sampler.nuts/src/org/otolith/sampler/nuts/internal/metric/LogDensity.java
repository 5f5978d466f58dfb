package org.otolith.sampler.nuts.internal.metric;

/** A log density over all of real space. One thread at a time uses it. */
@FunctionalInterface
public interface LogDensity {
  /** The log density at a position, whose gradient it writes. It may be NaN or infinite. */
  double evaluate(double[] position, double[] gradient);
}
