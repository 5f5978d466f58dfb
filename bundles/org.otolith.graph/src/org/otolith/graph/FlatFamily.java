package org.otolith.graph;

import java.util.List;

/** The improper density that is 1 everywhere. It has no probabilities, so they are NaN. */
final class FlatFamily implements Family {
  @Override
  public String name() {
    return "flat";
  }

  @Override
  public List<String> parameters() {
    return List.of();
  }

  @Override
  public Expr logDensity(Expr x, Expr... arguments) {
    return Expr.ZERO;
  }

  @Override
  public double cdf(double x, double... arguments) {
    return Double.NaN;
  }
}
