package org.otolith.core.sampler;

import java.util.List;
import java.util.OptionalInt;
import java.util.function.IntConsumer;
import org.otolith.spec.Settings;

/**
 * What the platform gives a sampler for one fit.
 *
 * @noimplement Otolith makes it, and may add methods to it.
 */
public interface SamplerContext {
  /** The seed from which all randomness must come. */
  long seed();

  /** The number of chains. */
  int chains();

  /** The warm-up draws for each chain, if the user chose a number. */
  OptionalInt warmup();

  /** The specification's {@code sampler} section, with the sampler's own keys. */
  Settings settings();

  /**
   * Points from an earlier fit of a similar model, indexed by this graph's variables, with NaN
   * where that fit had no such variable. Empty for a cold start.
   */
  List<double[]> warmStarts();

  /**
   * Runs jobs numbered from 0 on the fit's threads, and waits for them all. The first failure is
   * thrown again here. Results must not depend on the order in which jobs run.
   */
  void parallel(int jobs, IntConsumer job);

  /**
   * Whether the user has asked to stop. Long work should then return early or throw {@link
   * CancellationException}; whatever the interrupted call did is discarded.
   */
  boolean cancelled();

  /** Gives the user a warning, which the run's verdict then holds. */
  void warn(String message);
}
