package org.otolith.graph;

/** What an {@link Expr} does with its arguments. */
public enum Op {
  /** A number. */
  CONSTANT,
  /** A {@link Variable}. */
  VARIABLE,
  /** The sum of two or more arguments. */
  ADD,
  /** The first argument minus the second. */
  SUBTRACT,
  /** The product of two arguments. Negation is a product with -1. */
  MULTIPLY,
  /** The first argument over the second. */
  DIVIDE,
  /** The exponential of one argument. */
  EXP,
  /** The natural logarithm of one argument. */
  LOG,
  /** A {@link Primitive} applied to the arguments. */
  CALL
}
