package org.otolith.bugs.internal.compile;

import java.util.Optional;
import java.util.stream.Stream;
import org.otolith.base.Numbers;
import org.otolith.graph.Distribution;
import org.otolith.graph.Expr;
import org.otolith.graph.Family;

/** Finds data that a distribution could not have given, whatever its unknown arguments are. */
final class SupportCheck {
  /** Stands for an unknown argument: above 1, a shape makes the density vanish at a bound. */
  private static final Expr ORDINARY = Expr.of(1.5);

  private SupportCheck() {}

  static Optional<String> objection(double value, Distribution distribution) {
    Expr lower = distribution.lower();
    Expr upper = distribution.upper();
    boolean discrete = distribution.family().isDiscrete();
    if (!Double.isFinite(value) || discrete && value != Math.rint(value)) {
      return Optional.of("it must be a " + (discrete ? "whole" : "finite") + " number");
    }
    if (lower.isConstant() && value < lower.constant()) {
      return Optional.of("the least possible value is " + Numbers.format(lower.constant()));
    }
    if (upper.isConstant() && value > upper.constant()) {
      return Optional.of("the greatest possible value is " + Numbers.format(upper.constant()));
    }
    boolean atBound = lower.is(value) || upper.is(value);
    if (atBound && !discrete && !Double.isFinite(typicalLogDensity(value, distribution))) {
      return Optional.of("its density there is 0 or infinite; make such values NA, or censor them");
    }
    if (discrete && distribution.logDensity(Expr.of(value)).is(Double.NEGATIVE_INFINITY)) {
      return Optional.of("its probability is 0");
    }
    return Optional.empty();
  }

  private static double typicalLogDensity(double value, Distribution distribution) {
    Family family = distribution.family();
    if (!family.lower(arguments(distribution)).is(value)
            && !family.upper(arguments(distribution)).is(value)
        || "uniform".equals(family.name())) {
      return 0;
    }
    Expr[] typical =
        Stream.of(arguments(distribution))
            .map(x -> x.isConstant() ? x : ORDINARY)
            .toArray(Expr[]::new);
    return family.logDensity(Expr.of(value), typical).constant();
  }

  private static Expr[] arguments(Distribution distribution) {
    return distribution
        .inputs()
        .subList(0, distribution.family().parameters().size())
        .toArray(new Expr[0]);
  }
}
