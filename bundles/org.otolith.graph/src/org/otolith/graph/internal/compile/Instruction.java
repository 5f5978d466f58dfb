package org.otolith.graph.internal.compile;

import java.util.Arrays;
import org.eclipse.jdt.annotation.Nullable;
import org.otolith.graph.Primitive;

/**
 * One value that a program computes.
 *
 * @param kind how it is computed
 * @param arguments the instructions that it reads; for an input, none
 * @param sum its terms, if it is a sum or a constant
 * @param primitive what it calls, if it is a call
 * @param calls what it adds up, if it is a sum of calls
 */
record Instruction(
    Kind kind,
    int[] arguments,
    Polynomial sum,
    @Nullable Primitive primitive,
    @Nullable CallSum calls) {
  private static final Polynomial NO_TERMS = new Polynomial();

  /** The ways in which values are computed. */
  enum Kind {
    INPUT,
    CONSTANT,
    SUM,
    DIVIDE,
    EXP,
    LOG,
    CALL,
    CALL_SUM
  }

  static Instruction of(Kind kind, int... arguments) {
    return new Instruction(kind, arguments, NO_TERMS, null, null);
  }

  static Instruction call(Primitive primitive, int[] arguments) {
    return new Instruction(Kind.CALL, arguments, NO_TERMS, primitive, null);
  }

  static Instruction of(CallSum calls) {
    return new Instruction(Kind.CALL_SUM, calls.arguments(), NO_TERMS, null, calls);
  }

  static Instruction of(Polynomial sum) {
    int[] read = new int[2 * sum.size()];
    int count = 0;
    for (int term = 0; term < sum.size(); term++) {
      read[count++] = sum.first(term);
      if (sum.second(term) != Polynomial.NONE) {
        read[count++] = sum.second(term);
      }
    }
    return new Instruction(
        count == 0 ? Kind.CONSTANT : Kind.SUM, Arrays.copyOf(read, count), sum, null, null);
  }
}
