package org.otolith.core.sampler;

import org.eclipse.jdt.annotation.Nullable;
import org.otolith.graph.Graph;

/** A method that draws from the posterior by Markov chains. */
public non-sealed interface ChainSampler extends SamplerPlugin {
  /**
   * Sets up the chains of one fit.
   *
   * @param checkpoint null to begin, or what {@link Ensemble#checkpoint} gave, perhaps in another
   *     process; the fit must then go on exactly as it would have without the break
   * @throws org.otolith.base.InputException if this method cannot fit the graph
   */
  Ensemble start(Graph graph, SamplerContext context, byte @Nullable [] checkpoint);
}
