package org.otolith.graph;

/** The built-in distributions, meant for static import. Scales are standard deviations. */
public final class Distributions {
  static final Family NORMAL = new NormalFamily();
  static final Family LOGNORMAL = new LognormalFamily();
  static final Family FLAT = new FlatFamily();
  private static final Family GAMMA = new GammaFamily();
  private static final Family UNIFORM = new UniformFamily();

  private Distributions() {}

  /** The normal. */
  public static Distribution normal(Expr mean, Expr sd) {
    return Distribution.of(NORMAL, mean, sd);
  }

  /** The normal. */
  public static Distribution normal(double mean, double sd) {
    return normal(Expr.of(mean), Expr.of(sd));
  }

  /** The positive half of a normal about 0. */
  public static Distribution halfNormal(double sd) {
    return normal(0, sd).truncated(0, Double.POSITIVE_INFINITY);
  }

  /** The distribution whose logarithm is normal with this mean and sd. */
  public static Distribution lognormal(Expr logMean, Expr logSd) {
    return Distribution.of(LOGNORMAL, logMean, logSd);
  }

  /** The distribution whose logarithm is normal with this mean and sd. */
  public static Distribution lognormal(double logMean, double logSd) {
    return lognormal(Expr.of(logMean), Expr.of(logSd));
  }

  /** The gamma, with mean shape / rate. */
  public static Distribution gamma(Expr shape, Expr rate) {
    return Distribution.of(GAMMA, shape, rate);
  }

  /** The gamma, with mean shape / rate. */
  public static Distribution gamma(double shape, double rate) {
    return gamma(Expr.of(shape), Expr.of(rate));
  }

  /** The uniform. */
  public static Distribution uniform(Expr lower, Expr upper) {
    return Distribution.of(UNIFORM, lower, upper);
  }

  /** The uniform. */
  public static Distribution uniform(double lower, double upper) {
    return uniform(Expr.of(lower), Expr.of(upper));
  }

  /** The improper density that is 1 everywhere. A state that has it is diffuse. */
  public static Distribution flat() {
    return Distribution.of(FLAT);
  }
}
