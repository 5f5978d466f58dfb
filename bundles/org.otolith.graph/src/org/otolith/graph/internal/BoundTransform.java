package org.otolith.graph.internal;

import static org.otolith.graph.Functions.exp;
import static org.otolith.graph.Functions.expm1;
import static org.otolith.graph.Functions.inverseLogit;
import static org.otolith.graph.Functions.log;
import static org.otolith.graph.Functions.softplus;

import org.otolith.graph.Expr;

/**
 * Maps the real line onto a variable's range. With a sharpness of 0 the coordinate is the logarithm
 * or the log odds. Otherwise it is the variable itself times the sharpness, and turns into a
 * logarithm only within 1 / sharpness of a bound.
 */
public record BoundTransform(Expr lower, Expr upper, double sharpness) {
  /** The variable at a coordinate. */
  public Expr constrain(Expr u) {
    if (hasLower() && hasUpper()) {
      return lower.plus(
          sharpness == 0
              ? width().times(inverseLogit(u))
              : softplus(u).minus(softplus(u.minus(span()))).over(sharpness));
    }
    if (hasLower()) {
      return lower.plus(distance(u));
    }
    return hasUpper() ? upper.minus(distance(u.negate())) : u;
  }

  /** The logarithm of the variable's derivative by the coordinate. */
  public Expr logSlope(Expr u) {
    if (hasLower() && hasUpper()) {
      return sharpness == 0
          ? log(width()).plus(u).minus(softplus(u).times(2))
          : logSlopeOfDistance(u).minus(softplus(u.minus(span()))).plus(logRise(span()));
    }
    if (hasLower()) {
      return logSlopeOfDistance(u);
    }
    return hasUpper() ? logSlopeOfDistance(u.negate()) : Expr.ZERO;
  }

  /** The coordinate of a value of the variable. */
  public Expr free(Expr x) {
    Expr above = x.minus(lower);
    Expr below = upper.minus(x);
    if (hasLower() && hasUpper()) {
      return coordinate(above).minus(sharpness == 0 ? log(below) : logRise(below.times(sharpness)));
    }
    if (hasLower()) {
      return coordinate(above);
    }
    return hasUpper() ? coordinate(below).negate() : x;
  }

  /** Whether there is a lower bound. */
  public boolean hasLower() {
    return !lower.is(Double.NEGATIVE_INFINITY);
  }

  /** Whether there is an upper bound. */
  public boolean hasUpper() {
    return !upper.is(Double.POSITIVE_INFINITY);
  }

  private Expr width() {
    return upper.minus(lower);
  }

  private Expr span() {
    return width().times(sharpness);
  }

  private Expr distance(Expr u) {
    return sharpness == 0 ? exp(u) : softplus(u).over(sharpness);
  }

  private Expr logSlopeOfDistance(Expr u) {
    return sharpness == 0 ? u : u.minus(softplus(u)).minus(Math.log(sharpness));
  }

  private Expr coordinate(Expr distance) {
    Expr scaled = distance.times(sharpness);
    return sharpness == 0 ? log(distance) : scaled.plus(logRise(scaled));
  }

  /** ln(1 - exp(-y)). */
  private static Expr logRise(Expr y) {
    return log(expm1(y.negate()).negate());
  }
}
