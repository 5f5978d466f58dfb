package org.otolith.graph;

import org.eclipse.jdt.annotation.Nullable;

/**
 * An immutable real-valued expression. Constants are folded as expressions are made, and equal
 * subexpressions are shared when they are compiled, so a model may be written as its equations
 * read. Expressions compare by identity. {@link Functions} has the functions.
 */
public sealed class Expr permits Variable {
  private static final Expr[] NO_ARGUMENTS = {};

  /** The constant 0. */
  public static final Expr ZERO = of(0);

  /** The constant 1. */
  public static final Expr ONE = of(1);

  private final Op op;
  private final Expr[] arguments;
  private final double constant;
  private final @Nullable Primitive primitive;

  Expr(Op op, double constant) {
    this.op = op;
    this.arguments = NO_ARGUMENTS;
    this.constant = constant;
    this.primitive = null;
  }

  Expr(Op op, @Nullable Primitive primitive, Expr... arguments) {
    this.op = op;
    this.arguments = arguments;
    this.constant = Double.NaN;
    this.primitive = primitive;
  }

  /** The expression that is this number. */
  public static Expr of(double value) {
    return new Expr(Op.CONSTANT, value);
  }

  /** This plus the other. */
  public Expr plus(Expr other) {
    if (isConstant() && other.isConstant()) {
      return of(constant + other.constant);
    }
    if (is(0)) {
      return other;
    }
    return other.is(0) ? this : new Expr(Op.ADD, null, this, other);
  }

  /** This plus a number. */
  public Expr plus(double other) {
    return plus(of(other));
  }

  /** This minus the other. */
  public Expr minus(Expr other) {
    if (isConstant() && other.isConstant()) {
      return of(constant - other.constant);
    }
    return other.is(0) ? this : new Expr(Op.SUBTRACT, null, this, other);
  }

  /** This minus a number. */
  public Expr minus(double other) {
    return minus(of(other));
  }

  /** This times the other. A constant 0 removes the other factor from the graph. */
  public Expr times(Expr other) {
    if (isConstant() && other.isConstant()) {
      return of(constant * other.constant);
    }
    if (is(0) || other.is(1)) {
      return this;
    }
    return other.is(0) || is(1) ? other : new Expr(Op.MULTIPLY, null, this, other);
  }

  /** This times a number. */
  public Expr times(double other) {
    return times(of(other));
  }

  /** This divided by the other. */
  public Expr over(Expr other) {
    if (isConstant() && other.isConstant()) {
      return of(constant / other.constant);
    }
    return is(0) || other.is(1) ? this : new Expr(Op.DIVIDE, null, this, other);
  }

  /** This divided by a number. */
  public Expr over(double other) {
    return over(of(other));
  }

  /** Minus this. */
  public Expr negate() {
    return times(-1);
  }

  /** This times itself. */
  public Expr squared() {
    return times(this);
  }

  /** This to a power. */
  public Expr pow(Expr exponent) {
    return Functions.pow(this, exponent);
  }

  /** This to a power. */
  public Expr pow(double exponent) {
    return pow(of(exponent));
  }

  /** Whether this is a plain number. */
  public boolean isConstant() {
    return op == Op.CONSTANT;
  }

  /** Whether this is the given plain number. */
  public boolean is(double value) {
    return constant == value;
  }

  /**
   * The number that this is.
   *
   * @throws IllegalStateException if it depends on a variable
   */
  public double constant() {
    if (!isConstant()) {
      throw new IllegalStateException(this + " is not a constant");
    }
    return constant;
  }

  /** The outermost operation. */
  public Op op() {
    return op;
  }

  /** The number of arguments. */
  public int arity() {
    return arguments.length;
  }

  /** The argument at a position, counted from 0. */
  public Expr argument(int position) {
    return arguments[position];
  }

  /**
   * The function that an {@link Op#CALL} applies.
   *
   * @throws IllegalStateException for any other operation
   */
  public Primitive primitive() {
    Primitive called = primitive;
    if (called == null) {
      throw new IllegalStateException(this + " is not a call");
    }
    return called;
  }

  /** The same operation on other arguments, as many as it has now. */
  public Expr withArguments(Expr... others) {
    return switch (op) {
      case CONSTANT, VARIABLE -> this;
      case ADD -> Functions.sum(others);
      case SUBTRACT -> others[0].minus(others[1]);
      case MULTIPLY -> others[0].times(others[1]);
      case DIVIDE -> others[0].over(others[1]);
      case EXP -> Functions.exp(others[0]);
      case LOG -> Functions.log(others[0]);
      case CALL -> Functions.call(primitive(), others);
    };
  }

  /** The expression as a formula, with its depths left out. */
  @Override
  public String toString() {
    return Formulas.of(this);
  }
}
