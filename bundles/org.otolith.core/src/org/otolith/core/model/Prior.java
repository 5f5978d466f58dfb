package org.otolith.core.model;

import org.otolith.graph.Expr;

/**
 * What is assumed of one value of a {@link Parameter}.
 *
 * @param name what results call the value
 * @param value a variable, a constant where it is fixed, or an expression of variables where the
 *     prior is one such as {@code 1 / sqrt(gamma(2, 1))}
 * @param text the prior as a specification would write it
 * @param fromSpecification whether the specification replaced the default
 */
public record Prior(String name, Expr value, String text, boolean fromSpecification) {
  /** Whether the value is known. */
  public boolean isFixed() {
    return value.isConstant();
  }
}
