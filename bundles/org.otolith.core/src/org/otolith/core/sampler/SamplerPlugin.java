package org.otolith.core.sampler;

/** A method of inference: either a {@link ChainSampler} or an {@link Estimator}. */
public sealed interface SamplerPlugin permits ChainSampler, Estimator {}
