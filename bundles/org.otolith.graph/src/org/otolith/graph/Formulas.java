package org.otolith.graph;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;

/** Writes expressions for people. */
final class Formulas {
  private static final int DEPTH = 4;
  private static final int WIDTH = 5;

  private Formulas() {}

  static String of(Expr expr) {
    return write(expr, DEPTH, false);
  }

  private static String write(Expr expr, int depth, boolean operand) {
    if (expr instanceof Variable variable) {
      return variable.name();
    }
    if (expr.isConstant()) {
      return number(expr.constant());
    }
    if (depth == 0) {
      return "...";
    }
    return switch (expr.op()) {
      case ADD -> infix(expr, " + ", depth, operand);
      case SUBTRACT -> infix(expr, " - ", depth, operand);
      case MULTIPLY -> infix(expr, " * ", depth, operand);
      case DIVIDE -> infix(expr, " / ", depth, operand);
      case EXP -> call("exp", expr, depth);
      case LOG -> call("log", expr, depth);
      case CALL, CONSTANT, VARIABLE -> call(expr.primitive().label(), expr, depth);
    };
  }

  private static String infix(Expr expr, String sign, int depth, boolean operand) {
    String text = join(expr, sign, depth, true);
    return operand ? "(" + text + ")" : text;
  }

  private static String call(String name, Expr expr, int depth) {
    return name + "(" + join(expr, ", ", depth, false) + ")";
  }

  private static String join(Expr expr, String separator, int depth, boolean operands) {
    List<String> parts = new ArrayList<>();
    for (int i = 0; i < Math.min(expr.arity(), WIDTH); i++) {
      parts.add(write(expr.argument(i), depth - 1, operands));
    }
    if (expr.arity() > WIDTH) {
      parts.add("...");
    }
    return String.join(separator, parts);
  }

  private static String number(double value) {
    if (!Double.isFinite(value)) {
      return String.valueOf(value);
    }
    BigDecimal rounded = new BigDecimal(value, new MathContext(4)).stripTrailingZeros();
    return Math.abs(value) >= 1e7 ? rounded.toString() : plain(rounded, value);
  }

  private static String plain(BigDecimal rounded, double value) {
    return Math.abs(value) < 1e-6 ? rounded.toString() : rounded.toPlainString();
  }
}
