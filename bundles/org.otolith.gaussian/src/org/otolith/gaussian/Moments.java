package org.otolith.gaussian;

/**
 * The mean and variance of a normal distribution. Where the data say nothing of a diffuse state,
 * the mean is NaN and the variance infinite.
 *
 * @param mean the mean
 * @param variance the variance, which may be 0
 */
public record Moments(double mean, double variance) {
  /** The standard deviation. */
  public double sd() {
    return Math.sqrt(variance);
  }

  /** Whether the mean and variance are both finite. */
  public boolean isKnown() {
    return Double.isFinite(mean) && Double.isFinite(variance);
  }
}
