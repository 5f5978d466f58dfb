package org.otolith.core.sampler;

/**
 * The maximum of a likelihood.
 *
 * @param logLikelihood its value
 * @param parameters how many parameters were estimated
 * @param diffuseStates how many initial states were diffuse
 * @param observations how many values were observed
 * @param aic Akaike's information criterion
 * @param aicc the same, corrected for small samples
 * @param starts how many starting points were tried
 * @param startsAtBest how many of them reached this maximum
 */
public record Optimum(
    double logLikelihood,
    int parameters,
    int diffuseStates,
    int observations,
    double aic,
    double aicc,
    int starts,
    int startsAtBest) {}
