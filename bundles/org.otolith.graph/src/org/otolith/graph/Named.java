package org.otolith.graph;

/**
 * An expression with a name.
 *
 * @param name such as {@code ssb[1995]}
 * @param expr its value
 */
public record Named(String name, Expr expr) {}
