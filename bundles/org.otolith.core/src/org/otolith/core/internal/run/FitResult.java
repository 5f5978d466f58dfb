package org.otolith.core.internal.run;

import java.util.Map;
import java.util.Optional;
import org.otolith.core.run.Verdict;
import org.otolith.core.sampler.Optimum;

/** What a fit hands to the {@link RunWriter}, once its summary and draws are on disk. */
public sealed interface FitResult {
  /**
   * The result of chains.
   *
   * @param verdict empty if the fit was stopped before its end
   * @param drawsPerChain how many draws each chain has
   * @param divergences how many draws diverged, over all chains
   * @param gradients how many gradients the draws took
   * @param tuning the sampler's facts about its tuning
   */
  record Sampled(
      Optional<Verdict> verdict,
      int drawsPerChain,
      long divergences,
      long gradients,
      Map<String, Object> tuning)
      implements FitResult {}

  /**
   * The result of maximum likelihood.
   *
   * @param verdict whether it can be trusted
   * @param optimum the maximum, and how it was found
   * @param draws how many draws were stored for checks and forecasts
   * @param search the estimator's facts about its search
   */
  record Estimated(Verdict verdict, Optimum optimum, int draws, Map<String, Object> search)
      implements FitResult {}
}
