package org.otolith.core.stats;

/**
 * A central value and the interval around it.
 *
 * @param lower the lower end
 * @param centre the median or the estimate
 * @param upper the upper end
 */
public record Band(double lower, double centre, double upper) {
  /** The median and the central interval that holds this share of the draws, such as 0.9. */
  public static Band of(double[] draws, double share) {
    double[] quantiles = Quantiles.of(draws, (1 - share) / 2, 0.5, (1 + share) / 2);
    return new Band(quantiles[0], quantiles[1], quantiles[2]);
  }
}
