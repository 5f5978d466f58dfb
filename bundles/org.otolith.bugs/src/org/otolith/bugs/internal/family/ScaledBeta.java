package org.otolith.bugs.internal.family;

import static org.otolith.graph.Functions.log;

import java.util.random.RandomGenerator;
import org.otolith.graph.Distributions;
import org.otolith.graph.Expr;
import org.otolith.graph.internal.family.IncompleteFunctions;
import org.otolith.graph.internal.family.PositiveFamily;
import org.otolith.graph.internal.family.Variates;

/** A beta stretched to end at a given value: one part of a Dirichlet, given those before it. */
public final class ScaledBeta extends PositiveFamily {
  /** The family. */
  public ScaledBeta() {
    super("dirichlet-part", "a", "b", "upper");
  }

  @Override
  public Expr logDensity(Expr x, Expr... arguments) {
    Expr share = x.over(arguments[2]);
    return Distributions.beta(arguments[0], arguments[1])
        .logDensity(share)
        .minus(log(arguments[2]));
  }

  @Override
  protected double tail(double x, boolean above, double[] arguments) {
    return IncompleteFunctions.beta(arguments[0], arguments[1], x, arguments[2] - x, above);
  }

  @Override
  protected double draw(RandomGenerator random, double[] arguments) {
    return arguments[2] * Variates.beta(random, arguments[0], arguments[1]);
  }

  @Override
  public Expr upper(Expr... arguments) {
    return arguments[2];
  }
}
