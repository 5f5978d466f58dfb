package org.otolith.bugs.internal.compile;

import org.otolith.graph.Expr;
import org.otolith.graph.Variable;

/**
 * One cell of a node array.
 *
 * @param position its indices, counted from 1; none if the array has a single cell
 */
public record ScalarNode(String array, int[] position, String name, Expr value) {
  /** Whether the cell is an unknown of its own, and not computed from others. */
  public boolean isStochastic() {
    return value instanceof Variable variable && variable.name().equals(name);
  }
}
