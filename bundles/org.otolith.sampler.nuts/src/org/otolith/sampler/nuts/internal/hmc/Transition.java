package org.otolith.sampler.nuts.internal.hmc;

/**
 * What one draw took.
 *
 * @param logDensity the log density at the draw, in the sampler's coordinates
 * @param acceptance the mean acceptance probability of the steps, with 0 for each that was split;
 *     for static HMC, that of its trajectories
 * @param stepSize the step size, in the level that was chosen
 * @param depth how many times the trajectory doubled; 0 for static HMC
 * @param gradients the gradients evaluated
 * @param splits the steps that had to be split
 * @param divergent whether the energy error exploded however finely a step was split
 * @param energy the Hamiltonian at the draw
 */
public record Transition(
    double logDensity,
    double acceptance,
    double stepSize,
    int depth,
    int gradients,
    int splits,
    boolean divergent,
    double energy) {
  /** The time that the trajectory spanned, if it was one of NUTS. */
  public double treeTime() {
    return (Math.scalb(1.0, depth) - 1) * stepSize;
  }
}
