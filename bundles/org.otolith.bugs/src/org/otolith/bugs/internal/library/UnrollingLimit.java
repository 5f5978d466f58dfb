package org.otolith.bugs.internal.library;

import org.otolith.base.Numbers;
import org.otolith.language.Mistake;

/** Bounds the time and memory that compiling one model may take. */
public final class UnrollingLimit {
  /** The most loop passes, nodes and arithmetic operations that a model may unroll to, together. */
  public static final int LIMIT = 10_000_000;

  private double spent;

  /** Counts work that is about to be done, and gives its amount back. */
  public int spend(double amount) {
    spent += amount;
    if (spent > LIMIT) {
      throw new Mistake(
          "the model unrolls to more than "
              + Numbers.count(LIMIT, "node")
              + " and operations, which is the limit; check the ranges of its loops and indices");
    }
    return (int) amount;
  }

  /**
   * Counts arithmetic on a value. That on constants leaves nothing in the graph, and costs less.
   */
  void spend(double operations, ArrayValue operand) {
    spend(operand.isConstant() ? operations / 50 : operations);
  }
}
