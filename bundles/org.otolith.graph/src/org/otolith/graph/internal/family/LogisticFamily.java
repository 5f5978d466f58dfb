package org.otolith.graph.internal.family;

import static org.otolith.graph.Functions.log;
import static org.otolith.graph.Functions.softplus;

import java.util.Optional;
import org.otolith.graph.Expr;
import org.otolith.graph.internal.Special;

/** The logistic, by location and scale. */
public final class LogisticFamily extends NamedFamily {
  /** The family. */
  public LogisticFamily() {
    super("logistic", "location", "scale");
  }

  @Override
  public Expr logDensity(Expr x, Expr... arguments) {
    Expr z = x.minus(arguments[0]).over(arguments[1]);
    return z.minus(softplus(z).times(2)).minus(log(arguments[1]));
  }

  @Override
  protected double tail(double x, boolean above, double[] arguments) {
    double z = (x - arguments[0]) / arguments[1];
    return Special.inverseLogit(above ? -z : z);
  }

  @Override
  protected double inverse(double p, double[] arguments) {
    return arguments[0] + arguments[1] * (Math.log(p) - Special.log1p(-p));
  }

  @Override
  public Optional<String> problem(double... arguments) {
    return positive(arguments, 1);
  }
}
