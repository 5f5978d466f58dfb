package org.otolith.core.run;

import java.util.List;
import java.util.OptionalInt;
import org.otolith.base.Release;
import org.otolith.core.model.BuildOptions;

/**
 * The choices that, with the files in {@code inputs/}, decide a run's result.
 *
 * @param specification the specification's file name
 * @param overrides the {@code KEY=VALUE} changes made to it
 * @param options how the model was built from it
 * @param seed the seed of all randomness
 * @param chains the number of chains
 * @param warmup the warm-up draws for each chain, unless the sampler chose
 * @param draws the draws for each chain, unless the fit ran until it met its goal
 * @param goal what counts as converged
 * @param rules the release by whose rules the model is built from the files. Since 1.1.
 */
public record Recipe(
    String specification,
    List<String> overrides,
    BuildOptions options,
    long seed,
    int chains,
    OptionalInt warmup,
    OptionalInt draws,
    Goal goal,
    Release rules) {
  /** A recipe under the current rules. */
  public Recipe(
      String specification,
      List<String> overrides,
      BuildOptions options,
      long seed,
      int chains,
      OptionalInt warmup,
      OptionalInt draws,
      Goal goal) {
    this(specification, overrides, options, seed, chains, warmup, draws, goal, Release.CURRENT);
  }
}
