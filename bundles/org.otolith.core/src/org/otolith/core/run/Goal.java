package org.otolith.core.run;

import org.otolith.core.stats.DrawSummary;

/**
 * What every reported variable must reach for a run to count as converged.
 *
 * @param rhat the largest R-hat allowed
 * @param ess the least bulk and tail effective sample size
 * @param leastDraws how many draws, over all chains, are taken before a fit may stop by itself
 */
public record Goal(double rhat, double ess, int leastDraws) {
  /** The goal for results that will be published. */
  public static final Goal DEFAULT = new Goal(1.01, 400, 4000);

  /**
   * About how many times the present draws this variable needs; 1 or less if it has met the goal. A
   * diagnostic that is undefined, as the tail of a variable with two values is, asks for nothing.
   */
  public double shortfall(DrawSummary summary) {
    double[] ratios = {
      (summary.rhat() - 1) / (rhat - 1), ess / summary.essBulk(), ess / summary.essTail()
    };
    double worst = 0;
    for (double ratio : ratios) {
      worst = ratio > worst ? ratio : worst;
    }
    return worst;
  }
}
