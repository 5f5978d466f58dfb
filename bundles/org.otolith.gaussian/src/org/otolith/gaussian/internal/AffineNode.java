package org.otolith.gaussian.internal;

import org.otolith.graph.Expr;

/**
 * A state, an affine expression of states, or an observation: {@code offset + loadings . parents +
 * noise}. The coefficients are free of states.
 *
 * @param id its place in the network, which is after its parents
 * @param kind the step that it becomes
 * @param parents the ids of the nodes that it reads, all different
 * @param loadings the coefficient of each parent
 * @param offset the constant term
 * @param variance the variance of its own noise
 * @param value what was observed, if it is an observation
 * @param depth the length of the longest path to it
 * @param latest the greatest index of a variable on which it depends
 */
record AffineNode(
    int id,
    FilterStep.Kind kind,
    int[] parents,
    Expr[] loadings,
    Expr offset,
    Expr variance,
    double value,
    int depth,
    int latest) {

  /** Whether it is a state that depends on no other, and so can wait until it is needed. */
  boolean isSource() {
    return parents.length == 0 && kind != FilterStep.Kind.OBSERVE;
  }
}
