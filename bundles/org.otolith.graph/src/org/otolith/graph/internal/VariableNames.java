package org.otolith.graph.internal;

import org.otolith.graph.Variable;

/** Reads the names of variables, such as {@code N[3,1995]}. */
public final class VariableNames {
  private VariableNames() {}

  /** The name without its indices. */
  public static String arrayOf(Variable variable) {
    int bracket = variable.name().indexOf('[');
    return bracket < 0 ? variable.name() : variable.name().substring(0, bracket);
  }
}
