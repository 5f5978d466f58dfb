package org.otolith.likelihood;

import java.util.OptionalInt;

/**
 * How widely to look for the best optimum.
 *
 * @param fewestStarts the scattered starts that are always tried
 * @param mostStarts how many are tried while they disagree
 * @param switchesOff whether each standard deviation is also tried at 0
 * @param scans whether the range of each awkward parameter is scanned, which takes many descents
 *     for each
 */
record SearchEffort(int fewestStarts, int mostStarts, boolean switchesOff, boolean scans) {
  /** For a first optimum that is in doubt, where starts are costly. */
  static final SearchEffort IN_DOUBT = new SearchEffort(4, 4, false, false);

  private static final int FEWEST = 5;
  private static final int MOST = 10;

  /**
   * Up to this many operations for a descent, which take some hundredths of a second, it is cheap.
   */
  private static final double CHEAP = 3e6;

  /** A descent takes about so many steps, and so many more for each parameter. */
  private static final int STEPS = 30;

  private static final int STEPS_PER_PARAMETER = 3;

  /**
   * The effort that suits a likelihood.
   *
   * @param operations about how many one evaluation takes
   * @param filtered whether it is a Kalman filter's, which is always given several starts
   */
  static SearchEffort of(int parameters, double operations, boolean filtered, OptionalInt starts) {
    double descent = operations * (STEPS + STEPS_PER_PARAMETER * parameters);
    boolean cheap = filtered || descent < CHEAP;
    return new SearchEffort(
        starts.orElse(cheap ? FEWEST : 1),
        starts.orElse(cheap ? MOST : 1),
        cheap || starts.orElse(1) > 1,
        descent * parameters * parameters < CHEAP);
  }
}
