package org.otolith.graph;

import java.util.random.RandomGenerator;
import org.apache.commons.rng.core.RandomProviderDefaultState;
import org.apache.commons.rng.core.source64.SplitMix64;
import org.apache.commons.rng.core.source64.XoShiRo256PlusPlus;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/** A seeded generator whose state can be saved, and whose numbers are the same on every Java. */
public final class Rng implements RandomGenerator {
  private final XoShiRo256PlusPlus source;
  private final ZigguratSampler.NormalizedGaussian gaussian;

  private Rng(XoShiRo256PlusPlus source) {
    this.source = source;
    this.gaussian = ZigguratSampler.NormalizedGaussian.of(source);
  }

  /**
   * The generator for a seed and a path of stream numbers, such as a chain's. Paths are
   * independent.
   */
  public static Rng of(long seed, long... stream) {
    SplitMix64 mixer = new SplitMix64(seed);
    for (long step : stream) {
      mixer = new SplitMix64(mixer.nextLong() + new SplitMix64(~step).nextLong());
    }
    return new Rng(
        new XoShiRo256PlusPlus(
            mixer.nextLong(), mixer.nextLong(), mixer.nextLong(), mixer.nextLong()));
  }

  /** The generator that goes on from a {@link #save}d state. */
  public static Rng restore(byte[] state) {
    Rng rng = of(0);
    rng.source.restoreState(new RandomProviderDefaultState(state));
    return rng;
  }

  /** Its state. */
  public byte[] save() {
    return ((RandomProviderDefaultState) source.saveState()).getState();
  }

  /** A new generator, seeded from this one. */
  public Rng split() {
    return of(nextLong(), nextLong());
  }

  @Override
  public long nextLong() {
    return source.nextLong();
  }

  @Override
  public double nextGaussian() {
    return gaussian.sample();
  }

  @Override
  public double nextGaussian(double mean, double sd) {
    return mean + sd * nextGaussian();
  }
}
