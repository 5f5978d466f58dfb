package org.otolith.sampler.nuts.internal.hmc;

/** Steers the step size toward a mean acceptance, by stochastic approximation. */
public final class StepSizeController {
  /** The first gain, by which a draw that is always accepted raises the log step. */
  private static final double FIRST_GAIN = 0.3;

  /** The power at which the gain falls; Hoffman and Gelman (2014) average with the same. */
  private static final double GAIN_DECAY = 0.75;

  /** Leapfrog steps longer than this are unstable even in a round normal posterior. */
  private static final double LONGEST_STEP = 2;

  /** One rejected draw may not shorten the step by more than a factor of e. */
  private static final double LARGEST_LOG_FALL = 1;

  private final double target;
  private final int settled;
  private double logStep;
  private double logStepSum;
  private int draws;
  private int turns;
  private double lastError;

  /** Starts from a step size, for a window of so many draws. */
  public StepSizeController(double stepSize, double target, int window) {
    this.logStep = Math.log(stepSize);
    this.target = target;
    this.settled = window / 3;
  }

  /** The step size to try next. */
  public double stepSize() {
    return Math.exp(logStep);
  }

  /** Learns from a draw. */
  public void learn(double acceptance) {
    double error = acceptance - target;
    // Kesten's rule: the gain falls only when the error changes sign, so a far start is soon left.
    turns += error * lastError < 0 ? 1 : 0;
    lastError = error;
    double gain = FIRST_GAIN / (1 - target) / Math.pow(1 + turns, GAIN_DECAY);
    logStep = Math.min(Math.log(LONGEST_STEP), logStep + Math.max(-LARGEST_LOG_FALL, gain * error));
    if (++draws > settled) {
      logStepSum += logStep;
    }
  }

  /** The logarithm of the best step size found. */
  public double logEstimate() {
    return draws > settled ? logStepSum / (draws - settled) : logStep;
  }
}
