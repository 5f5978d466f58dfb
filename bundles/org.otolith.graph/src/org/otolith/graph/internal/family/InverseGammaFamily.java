package org.otolith.graph.internal.family;

import static org.otolith.graph.Functions.log;
import static org.otolith.graph.Functions.logGamma;
import static org.otolith.graph.Functions.sum;

import java.util.random.RandomGenerator;
import org.otolith.graph.Expr;

/** The reciprocal of a gamma whose rate is this family's scale. */
public final class InverseGammaFamily extends PositiveFamily {
  /** The family. */
  public InverseGammaFamily() {
    super("inverse-gamma", "shape", "scale");
  }

  @Override
  public Expr logDensity(Expr x, Expr... arguments) {
    if (x.is(0)) {
      return Expr.of(Double.NEGATIVE_INFINITY);
    }
    Expr shape = arguments[0];
    return shape
        .times(log(arguments[1]))
        .minus(sum(logGamma(shape), shape.plus(1).times(log(x)), arguments[1].over(x)));
  }

  @Override
  protected double tail(double x, boolean above, double[] arguments) {
    return x <= 0
        ? belowAll(above)
        : IncompleteFunctions.gamma(arguments[0], arguments[1] / x, !above);
  }

  @Override
  protected double draw(RandomGenerator random, double[] arguments) {
    return arguments[1] / Variates.gamma(random, arguments[0]);
  }
}
