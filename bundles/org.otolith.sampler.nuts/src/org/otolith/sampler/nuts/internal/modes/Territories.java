package org.otolith.sampler.nuts.internal.modes;

import java.util.Arrays;
import java.util.List;
import org.otolith.numerics.dense.Sums;

/**
 * Shares out every point among some modes, in proportion to the densities of their bells there. One
 * thread at a time uses it.
 */
public final class Territories {
  private final List<Mode> modes;

  /** Takes its own copies of the modes. */
  public Territories(List<Mode> modes) {
    this.modes = modes.stream().map(Mode::copy).toList();
  }

  /** Each mode's claim to a point. The claims sum to 1. */
  public double[] claims(double[] point) {
    double[] logClaims = modes.stream().mapToDouble(mode -> logClaim(mode, point)).toArray();
    double most = Arrays.stream(logClaims).max().orElseThrow();
    double[] claims =
        Arrays.stream(logClaims).map(one -> one == most ? 1 : Math.exp(one - most)).toArray();
    double sum = Sums.of(claims, 0, claims.length);
    return Arrays.stream(claims).map(claim -> claim / sum).toArray();
  }

  /** Whether no other mode has a stronger claim to a point than this one. */
  public boolean belongsTo(int mode, double[] point) {
    double[] claims = claims(point);
    return Arrays.stream(claims).noneMatch(claim -> claim > claims[mode]);
  }

  /** Each mode has its own coordinates, whose Jacobian cancels in the ratio to the posterior. */
  private static double logClaim(Mode mode, double[] point) {
    double[] position = mode.posterior().position(point);
    double ratio = mode.logBell(position) - mode.posterior().logDensity(position);
    return Double.isFinite(ratio) ? ratio : Double.NEGATIVE_INFINITY;
  }
}
