package org.otolith.graph.internal.family;

import static org.otolith.graph.Functions.logGamma;

import org.otolith.graph.Expr;

/** A family on the whole numbers from 0. */
public abstract class CountFamily extends NamedFamily {
  /** Takes the family's name and those of its parameters. */
  protected CountFamily(String name, String... parameters) {
    super(name, parameters);
  }

  @Override
  public final boolean isDiscrete() {
    return true;
  }

  @Override
  public Expr lower(Expr... arguments) {
    return Expr.ZERO;
  }

  /** ln x! */
  protected static Expr logFactorial(Expr x) {
    return logGamma(x.plus(1));
  }

  /** Whether this is a number, but not a count. */
  protected static boolean isNoCount(double value) {
    return value < 0 || value > Math.floor(value);
  }
}
