package org.otolith.sampler.nuts.internal.hmc;

/** How one step alternates kicks of the momentum with drifts of the position. */
public enum SplittingScheme {
  /** The most stable for its cost. */
  LEAPFROG(new double[] {0.5}, new double[] {1}),

  /**
   * Less stable than three leapfrog steps, but with a far smaller energy error (Blanes, Casas and
   * Sanz-Serna 2014, arXiv:1405.3153).
   */
  THREE_STAGE(
      new double[] {0.11888010966548, 0.38111989033452, 0.38111989033452},
      new double[] {0.29619504261126, 0.40760991477748, 0.29619504261126});

  /** The share of the step in each kick. A step ends with a kick like its first. */
  final double[] kicks;

  final double[] drifts;

  SplittingScheme(double[] kicks, double[] drifts) {
    this.kicks = kicks;
    this.drifts = drifts;
  }

  /** The gradients that a step takes. */
  int stages() {
    return drifts.length;
  }
}
