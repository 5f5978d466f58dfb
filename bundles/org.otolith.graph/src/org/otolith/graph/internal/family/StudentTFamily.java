package org.otolith.graph.internal.family;

import static org.otolith.graph.Functions.log;
import static org.otolith.graph.Functions.log1p;
import static org.otolith.graph.Functions.sum;

import java.util.Optional;
import java.util.random.RandomGenerator;
import org.otolith.graph.Expr;
import org.otolith.graph.internal.Special;

/** Student's t, by degrees of freedom, location and scale. */
public final class StudentTFamily extends NamedFamily {
  /** The family. */
  public StudentTFamily() {
    super("student-t", "df", "location", "scale");
  }

  @Override
  public Expr logDensity(Expr x, Expr... arguments) {
    Expr df = arguments[0];
    Expr scale = arguments[2];
    Expr excess = x.minus(arguments[1]).squared().times(Expr.ONE.over(df.times(scale.squared())));
    return sum(
        log1p(excess).times(df.plus(1).times(-0.5)),
        GammaRatio.of(df.times(0.5), Expr.of(0.5)).minus(log(scale)),
        Expr.of(-Special.HALF_LOG_2PI));
  }

  @Override
  protected double tail(double x, boolean above, double[] arguments) {
    double t = (x - arguments[1]) / arguments[2];
    double beyond =
        0.5 * IncompleteFunctions.beta(arguments[0] / 2, 0.5, arguments[0], t * t, false);
    return above == t > 0 ? beyond : 1 - beyond;
  }

  @Override
  protected double draw(RandomGenerator random, double[] arguments) {
    double precision = Variates.gamma(random, arguments[0] / 2) * 2 / arguments[0];
    return arguments[1] + arguments[2] * random.nextGaussian() / Math.sqrt(precision);
  }

  @Override
  public Optional<String> problem(double... arguments) {
    return positive(arguments, 0, 2);
  }
}
