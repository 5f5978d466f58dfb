package org.otolith.sampler.nuts.internal.hmc;

/** Steers the step size toward a mean acceptance, by stochastic approximation. */
public final class StepTuner {
  private final double target;
  private final int settled;
  private double logStep;
  private double logStepSum;
  private int draws;
  private int turns;
  private double lastError;

  /** Starts from a step size, for a window of so many draws. */
  public StepTuner(double stepSize, double target, int window) {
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
    double gain = 0.3 / (1 - target) / Math.pow(1 + turns, 0.75);
    logStep = Math.min(Math.log(2), logStep + Math.max(-1, gain * error));
    if (++draws > settled) {
      logStepSum += logStep;
    }
  }

  /** The logarithm of the best step size found. */
  public double logEstimate() {
    return draws > settled ? logStepSum / (draws - settled) : logStep;
  }
}
