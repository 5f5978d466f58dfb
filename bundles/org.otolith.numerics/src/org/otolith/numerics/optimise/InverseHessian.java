package org.otolith.numerics.optimise;

/** What a {@link QuasiNewton} minimiser has learnt of the curvature from its steps. */
public sealed interface InverseHessian permits DenseBfgs, LimitedMemoryBfgs {
  /** Writes the step to try from a place with this gradient, and returns the slope along it. */
  double propose(double[] gradient, double[] step);

  /**
   * Learns from taking a multiple of the step last proposed.
   *
   * @param move the change in position
   * @param before the gradient before the move
   * @param after the gradient after it
   */
  void update(double multiple, double[] move, double[] before, double[] after);

  /** Whether it knows nothing yet, and so proposes the steepest descent. */
  boolean isFresh();

  /** Forgets what it has learnt. */
  void reset();
}
