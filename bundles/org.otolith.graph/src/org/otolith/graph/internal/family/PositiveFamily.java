package org.otolith.graph.internal.family;

import java.util.Optional;
import java.util.stream.IntStream;
import org.otolith.graph.Expr;
import org.otolith.graph.internal.Special;

/** A family on the positive numbers, all of whose arguments are positive. */
public abstract class PositiveFamily extends NamedFamily {
  /** Takes the family's name and those of its parameters. */
  protected PositiveFamily(String name, String... parameters) {
    super(name, parameters);
  }

  @Override
  public Expr lower(Expr... arguments) {
    return Expr.ZERO;
  }

  @Override
  public Optional<String> problem(double... arguments) {
    return positive(arguments, IntStream.range(0, arguments.length).toArray());
  }

  /** The {@link #tail} where the cumulative hazard has this value. */
  protected static double ofHazard(double hazard, boolean above) {
    return above ? Math.exp(-hazard) : -Special.expm1(-hazard);
  }
}
