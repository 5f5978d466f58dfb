package org.otolith.numerics.optimise;

/**
 * A matrix A such that AA' is about the inverse of a function's Hessian. The function is then
 * nearly <em>round</em> in the coordinates that A maps to positions.
 */
public interface Preconditioner {
  /** Writes A times a vector in round coordinates. */
  void push(double[] round, double[] into);

  /** Writes A' times a gradient, which is that gradient in round coordinates. */
  void pull(double[] gradient, double[] into);
}
