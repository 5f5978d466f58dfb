package org.otolith.sampler.nuts.internal.hmc;

import org.otolith.sampler.nuts.internal.io.Decoder;
import org.otolith.sampler.nuts.internal.io.Encoder;

/**
 * How a chain {@linkplain Glide glides}.
 *
 * @param time the mean length of a trajectory; 0 if every draw is by NUTS
 * @param scheme the form of its steps
 */
public record Gliding(double time, Scheme scheme) {
  /** NUTS alone. */
  public static final Gliding NONE = new Gliding(0, Scheme.LEAPFROG);

  /** A round normal posterior allows a step of about 1.7 over the fourth root of its dimension. */
  private static final double NEARLY_NORMAL = 1.3;

  /** With longer steps than this, three of them are too coarse a unit for a trajectory. */
  private static final double SHORT_STEP = 0.4;

  /** Glides that cost as much as the NUTS trajectories that last this long. */
  public static Gliding like(double treeTime, double stepSize, int dimension) {
    // Three stages pay where small errors in many directions limit the step, and not a stiff one.
    boolean smooth = stepSize < SHORT_STEP && stepSize * Math.pow(dimension, 0.25) > NEARLY_NORMAL;
    return new Gliding(treeTime / 2, smooth ? Scheme.THREE_STAGE : Scheme.LEAPFROG);
  }

  /** Reads what {@link #write} wrote. */
  public static Gliding read(Decoder in) {
    return new Gliding(in.number(), Scheme.values()[in.integer()]);
  }

  /** Writes it to a checkpoint. */
  public void write(Encoder out) {
    out.number(time).integer(scheme.ordinal());
  }
}
