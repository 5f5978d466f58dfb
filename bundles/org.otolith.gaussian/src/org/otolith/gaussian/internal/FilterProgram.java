package org.otolith.gaussian.internal;

import java.util.List;
import org.otolith.graph.Expr;

/**
 * The filter of one block of states, or of several alike.
 *
 * @param steps the steps in order
 * @param coefficients what the steps' coefficients are, as expressions of the other variables
 * @param registers the greatest number of states that are held at once
 * @param columns how many blocks run side by side
 * @param diffuse how many states of one block have a flat prior
 */
record FilterProgram(
    List<FilterStep> steps, List<Expr> coefficients, int registers, int columns, int diffuse) {}
