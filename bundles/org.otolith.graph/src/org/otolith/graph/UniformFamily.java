package org.otolith.graph;

import java.util.List;
import java.util.Optional;

/** The uniform, by its bounds. */
final class UniformFamily implements Family {
  @Override
  public String name() {
    return "uniform";
  }

  @Override
  public List<String> parameters() {
    return List.of("lower", "upper");
  }

  @Override
  public Expr logDensity(Expr x, Expr... arguments) {
    return Functions.log(arguments[1].minus(arguments[0])).negate();
  }

  @Override
  public double cdf(double x, double... arguments) {
    return Math.max(0, Math.min(1, (x - arguments[0]) / (arguments[1] - arguments[0])));
  }

  @Override
  public double quantile(double p, double... arguments) {
    double width = arguments[1] - arguments[0];
    return width >= 0 ? arguments[0] + p * width : Double.NaN;
  }

  @Override
  public Expr lower(Expr... arguments) {
    return arguments[0];
  }

  @Override
  public Expr upper(Expr... arguments) {
    return arguments[1];
  }

  @Override
  public Optional<String> problem(double... arguments) {
    return arguments[0] >= arguments[1]
        ? Optional.of("the lower bound must be below the upper")
        : Optional.empty();
  }
}
