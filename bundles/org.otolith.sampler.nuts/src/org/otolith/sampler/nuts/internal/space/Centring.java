package org.otolith.sampler.nuts.internal.space;

import org.otolith.sampler.nuts.internal.io.CheckpointReader;
import org.otolith.sampler.nuts.internal.io.CheckpointWriter;

/**
 * What the data say about one latent normal x with mean m and standard deviation s: as much as a
 * measurement z of precision w. The sampler then moves u, where x = (m / s^2 + w z) v + sqrt(v) u
 * and v = 1 / (1 / s^2 + w). That is exact for any w and z, is non-centred where the data say
 * little or s is small, and is centred where they say much.
 *
 * <p>Some observations are followed: their part of w and z is an expression of their own standard
 * deviation and of the earlier variables, which removes the funnel of a shrinking observation
 * error.
 *
 * @param precision the constant part of w
 * @param pull the constant part of w z
 * @param anchor the x at which the followed observations' means are linearised
 * @param followed the indices of those observations
 * @param slopes the derivatives of their means by x
 * @param track how the rest of z moves with the earlier variables
 */
record Centring(
    double precision,
    double pull,
    double anchor,
    int[] followed,
    double[] slopes,
    RidgeTrack track) {
  /** The non-centred form. */
  static final Centring NONE = new Centring(0, 0, 0, new int[0], new double[0], RidgeTrack.NONE);

  /**
   * No centring at all: the variable, or its logarithm, is its own coordinate. No other has a
   * negative precision.
   */
  static final Centring NATURAL =
      new Centring(-1, 0, 0, new int[0], new double[0], RidgeTrack.NONE);

  static Centring read(CheckpointReader in) {
    return new Centring(
        in.number(), in.number(), in.number(), in.integers(), in.numbers(), RidgeTrack.read(in));
  }

  void write(CheckpointWriter out) {
    out.number(precision).number(pull).number(anchor).integers(followed).numbers(slopes);
    track.write(out);
  }

  /** A precision on a coarse grid, so that many variables share one v and its logarithm. */
  static double rounded(double precision) {
    return Math.exp(Math.rint(Math.log(precision) * 3) / 3);
  }
}
