package org.otolith.sampler.nuts.internal.hmc;

/**
 * The limits of a trajectory's length.
 *
 * @param leastTime no U-turn counts within a shorter stretch than this. In many dimensions the
 *     quick majority turns after a time of pi, when the few slow ones have hardly moved.
 * @param mostDoublings how often it may double
 * @param staticTrajectory the trajectories that do not look for a U-turn
 */
public record TrajectoryLength(
    double leastTime, int mostDoublings, StaticTrajectory staticTrajectory) {
  /** Whether a U-turn counts in a stretch of 2^depth points. */
  boolean mayTurn(int depth, double stepSize) {
    return ((1 << depth) - 1) * Math.abs(stepSize) >= leastTime;
  }
}
