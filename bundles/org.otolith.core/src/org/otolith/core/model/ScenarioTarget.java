package org.otolith.core.model;

import org.otolith.graph.Expr;

/**
 * A value that a forecast's scenario asks for, and that the population may not allow.
 *
 * @param name what the scenario calls it, such as {@code catch}
 * @param year the forecast year
 * @param stated the value asked for
 * @param reached the value that the model gives
 * @since 1.1
 */
public record ScenarioTarget(String name, int year, double stated, Expr reached) {}
