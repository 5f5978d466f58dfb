package org.otolith.sampler.nuts.internal.hmc;

import org.otolith.sampler.nuts.internal.io.CheckpointReader;
import org.otolith.sampler.nuts.internal.io.CheckpointWriter;

/**
 * The trajectories of {@link StaticHmc}.
 *
 * @param time the mean length of a trajectory; 0 if every draw is by NUTS
 * @param scheme the form of its steps
 */
public record StaticTrajectory(double time, SplittingScheme scheme) {
  /** NUTS alone. */
  public static final StaticTrajectory NONE = new StaticTrajectory(0, SplittingScheme.LEAPFROG);

  /** A round normal posterior allows a step of about 1.7 over the fourth root of its dimension. */
  private static final double NEARLY_NORMAL = 1.3;

  /** With longer steps than this, three of them are too coarse a unit for a trajectory. */
  private static final double SHORT_STEP = 0.4;

  /** Trajectories that cost as much as the NUTS trajectories that last this long. */
  public static StaticTrajectory like(double treeTime, double stepSize, int dimension) {
    // Three stages pay where small errors in many directions limit the step, and not a stiff one.
    boolean smooth = stepSize < SHORT_STEP && stepSize * Math.pow(dimension, 0.25) > NEARLY_NORMAL;
    return new StaticTrajectory(
        treeTime / 2, smooth ? SplittingScheme.THREE_STAGE : SplittingScheme.LEAPFROG);
  }

  /** Reads what {@link #write} wrote. */
  public static StaticTrajectory read(CheckpointReader in) {
    return new StaticTrajectory(in.number(), SplittingScheme.values()[in.integer()]);
  }

  /** Writes it to a checkpoint. */
  public void write(CheckpointWriter out) {
    out.number(time).integer(scheme.ordinal());
  }
}
