package org.otolith.sampler.nuts.internal.space;

import static org.otolith.graph.Functions.exp;
import static org.otolith.graph.Functions.inverseLogit;
import static org.otolith.graph.Functions.log;
import static org.otolith.graph.Functions.softplus;

import org.otolith.graph.Expr;

/** Maps the real line onto a variable's range: by an exponential for one bound, by odds for two. */
record Bounds(Expr lower, Expr upper) {
  int sides() {
    return (hasLower() ? 1 : 0) + (upper.is(Double.POSITIVE_INFINITY) ? 0 : 1);
  }

  Expr constrain(Expr t) {
    return switch (sides()) {
      case 0 -> t;
      case 1 -> hasLower() ? lower.plus(exp(t)) : upper.minus(exp(t));
      default -> lower.plus(upper.minus(lower).times(inverseLogit(t)));
    };
  }

  Expr logSlope(Expr t) {
    return switch (sides()) {
      case 0 -> Expr.ZERO;
      case 1 -> t;
      default -> log(upper.minus(lower)).plus(t).minus(softplus(t).times(2));
    };
  }

  Expr free(Expr x) {
    return switch (sides()) {
      case 0 -> x;
      case 1 -> log(hasLower() ? x.minus(lower) : upper.minus(x));
      default -> log(x.minus(lower)).minus(log(upper.minus(x)));
    };
  }

  private boolean hasLower() {
    return !lower.is(Double.NEGATIVE_INFINITY);
  }
}
