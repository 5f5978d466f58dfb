package org.otolith.sampler.nuts.internal;

import org.eclipse.jdt.annotation.Nullable;
import org.otolith.core.sampler.ChainSampler;
import org.otolith.core.sampler.Ensemble;
import org.otolith.core.sampler.SamplerContext;
import org.otolith.graph.Graph;
import org.otolith.sampler.nuts.internal.warmup.NutsOptions;

/** The {@code nuts} contribution. */
public final class NutsSampler implements ChainSampler {
  @Override
  public Ensemble start(Graph graph, SamplerContext context, byte @Nullable [] checkpoint) {
    return new NutsEnsemble(graph, context, NutsOptions.of(context.settings()), checkpoint);
  }
}
