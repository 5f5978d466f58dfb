package org.otolith.studies;

/**
 * How cross-validation divides the data.
 *
 * @param count the number of folds
 * @param by what a fold holds out
 */
public record Folds(int count, By by) {
  /** What a fold holds out. */
  public enum By {
    /** Sampling events, such as both ages of a haul, chosen at random. */
    EVENT,
    /** Whole years, chosen at random. */
    YEAR,
    /** Each of the last years in turn with all later ones; the first of them is scored. */
    FUTURE
  }
}
