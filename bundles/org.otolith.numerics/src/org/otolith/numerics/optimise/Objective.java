package org.otolith.numerics.optimise;

/** A function to be minimised. One thread at a time uses it. */
@FunctionalInterface
public interface Objective {
  /** The value at a position, whose gradient it writes; infinite where either is undefined. */
  double evaluate(double[] position, double[] gradient);
}
