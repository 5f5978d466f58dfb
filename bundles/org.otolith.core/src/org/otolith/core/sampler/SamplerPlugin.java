package org.otolith.core.sampler;

import java.util.List;
import org.otolith.base.Problem;
import org.otolith.core.model.Model;

/** A method of inference: either a {@link ChainSampler} or an {@link Estimator}. */
public sealed interface SamplerPlugin permits ChainSampler, Estimator {
  /**
   * What the user should know, before any fit, of how this method treats a model: a prior that it
   * ignores, say. It must be quick, since the editor asks as one types.
   *
   * @throws org.otolith.base.InputException if the sampler's keys do not suit the model
   * @since 1.1
   */
  default List<Problem> review(Model model) {
    return List.of();
  }
}
