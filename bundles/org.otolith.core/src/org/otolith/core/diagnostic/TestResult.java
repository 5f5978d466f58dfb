package org.otolith.core.diagnostic;

/**
 * The outcome of a statistical test. Both numbers are NaN where there were too few values, or no
 * spread among them.
 *
 * @param statistic the test's own statistic
 * @param p the chance of one as extreme if the assumption holds
 */
public record TestResult(double statistic, double p) {

  /** A test that could not be made. */
  public static final TestResult NONE = new TestResult(Double.NaN, Double.NaN);
}
