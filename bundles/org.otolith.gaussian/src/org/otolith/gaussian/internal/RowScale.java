package org.otolith.gaussian.internal;

import java.util.List;
import java.util.random.RandomGenerator;
import org.apache.commons.math3.special.Gamma;
import org.otolith.graph.Distributions;
import org.otolith.graph.Expr;
import org.otolith.graph.Family;
import org.otolith.graph.Functions;
import org.otolith.graph.Variable;

/**
 * The chi distribution, as the diagonal entry of a Bartlett row that is then scaled to length 1.
 * Such an entry adds no degree of freedom to a model, and may be given either sign.
 *
 * @param row the row, from 1; its other entries are that many variables just before this one
 */
public record RowScale(int row) implements Family {
  /** The row of which a variable is the diagonal entry; 0 if it is no such entry. */
  public static int rowOf(Variable variable) {
    return variable.distribution().family() instanceof RowScale scale ? scale.row() : 0;
  }

  @Override
  public String name() {
    return "chi";
  }

  @Override
  public List<String> parameters() {
    return List.of("df");
  }

  @Override
  public Expr logDensity(Expr x, Expr... arguments) {
    Expr half = arguments[0].over(2);
    return Functions.sum(
        Functions.timesLog(arguments[0].minus(1), x),
        x.squared().times(-0.5),
        half.minus(1).times(-Math.log(2)),
        Functions.logGamma(half).negate());
  }

  @Override
  public double cdf(double x, double... arguments) {
    if (x <= 0 || x > 1e6) {
      return x <= 0 ? 0 : 1;
    }
    return Gamma.regularizedGammaP(arguments[0] / 2, x * x / 2);
  }

  @Override
  public double sample(RandomGenerator random, double... arguments) {
    return Math.sqrt(Distributions.gamma(1, 1).sample(random, arguments[0] / 2, 0.5));
  }

  @Override
  public Expr lower(Expr... arguments) {
    return Expr.ZERO;
  }
}
