package org.otolith.likelihood;

import java.util.List;
import java.util.Map;

/**
 * The profile of a likelihood in one parameter.
 *
 * @param points its points, by rising value of the parameter
 * @param estimate the value at the maximum
 * @param lower the lower end of the 95% interval
 * @param upper the upper end
 */
public record LikelihoodProfile(List<Point> points, double estimate, End lower, End upper) {
  /** How far the log-likelihood falls at the ends of the interval. */
  public static final double LIMIT = ProfileWalk.LIMIT;

  /**
   * The best fit with the parameter held at one value.
   *
   * @param value that value
   * @param fall how far the log-likelihood is below that of the fit, penalties included
   * @param bySource the same for the part of each source of data
   */
  public record Point(double value, double fall, Map<String, Double> bySource) {}

  /** Why an interval ends where it does. */
  public enum Reason {
    /** The likelihood has fallen to the limit. */
    LIMIT,
    /** The parameter can go no further. */
    BOUND,
    /** The profile was followed no further, though it had not reached the limit. */
    OPEN
  }

  /**
   * One end of the interval.
   *
   * @param value the parameter's value
   * @param reason why it is the end
   */
  public record End(double value, Reason reason) {}
}
