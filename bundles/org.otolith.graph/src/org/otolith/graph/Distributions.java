package org.otolith.graph;

import org.otolith.graph.internal.family.BetaFamily;
import org.otolith.graph.internal.family.BinomialFamily;
import org.otolith.graph.internal.family.ExponentialFamily;
import org.otolith.graph.internal.family.GammaFamily;
import org.otolith.graph.internal.family.InverseGammaFamily;
import org.otolith.graph.internal.family.LaplaceFamily;
import org.otolith.graph.internal.family.LogisticFamily;
import org.otolith.graph.internal.family.NegativeBinomialFamily;
import org.otolith.graph.internal.family.PoissonFamily;
import org.otolith.graph.internal.family.PoissonLognormalFamily;
import org.otolith.graph.internal.family.StudentTFamily;
import org.otolith.graph.internal.family.WeibullFamily;

/** The built-in distributions, meant for static import. Normals take standard deviations. */
public final class Distributions {
  static final Family NORMAL = new NormalFamily();
  static final Family LOGNORMAL = new LognormalFamily();
  static final Family FLAT = new FlatFamily();
  private static final Family GAMMA = new GammaFamily();
  private static final Family UNIFORM = new UniformFamily();
  private static final Family STUDENT_T = new StudentTFamily();
  private static final Family BETA = new BetaFamily();
  private static final Family EXPONENTIAL = new ExponentialFamily();
  private static final Family INVERSE_GAMMA = new InverseGammaFamily();
  private static final Family WEIBULL = new WeibullFamily();
  private static final Family LOGISTIC = new LogisticFamily();
  private static final Family LAPLACE = new LaplaceFamily();
  private static final Family POISSON = new PoissonFamily();
  private static final Family NEGATIVE_BINOMIAL = new NegativeBinomialFamily();
  private static final Family BINOMIAL = new BinomialFamily();
  private static final Family POISSON_LOGNORMAL = new PoissonLognormalFamily();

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

  /** Student's t. Its variance is scale^2 df / (df - 2). */
  public static Distribution studentT(Expr df, Expr location, Expr scale) {
    return Distribution.of(STUDENT_T, df, location, scale);
  }

  /** Student's t. Its variance is scale^2 df / (df - 2). */
  public static Distribution studentT(double df, double location, double scale) {
    return studentT(Expr.of(df), Expr.of(location), Expr.of(scale));
  }

  /** The beta, with mean a / (a + b). */
  public static Distribution beta(Expr a, Expr b) {
    return Distribution.of(BETA, a, b);
  }

  /** The beta, with mean a / (a + b). */
  public static Distribution beta(double a, double b) {
    return beta(Expr.of(a), Expr.of(b));
  }

  /** The exponential, with mean 1 / rate. */
  public static Distribution exponential(Expr rate) {
    return Distribution.of(EXPONENTIAL, rate);
  }

  /** The exponential, with mean 1 / rate. */
  public static Distribution exponential(double rate) {
    return exponential(Expr.of(rate));
  }

  /** The reciprocal of a gamma whose rate is this scale. */
  public static Distribution inverseGamma(Expr shape, Expr scale) {
    return Distribution.of(INVERSE_GAMMA, shape, scale);
  }

  /** The Weibull, which exceeds x with probability exp(-(x / scale)^shape). */
  public static Distribution weibull(Expr shape, Expr scale) {
    return Distribution.of(WEIBULL, shape, scale);
  }

  /** The logistic, whose sd is 1.81 times its scale. */
  public static Distribution logistic(Expr location, Expr scale) {
    return Distribution.of(LOGISTIC, location, scale);
  }

  /** The Laplace, or double exponential, whose sd is 1.41 times its scale. */
  public static Distribution laplace(Expr location, Expr scale) {
    return Distribution.of(LAPLACE, location, scale);
  }

  /** The Poisson. */
  public static Distribution poisson(Expr mean) {
    return Distribution.of(POISSON, mean);
  }

  /** The negative binomial, with variance mean + mean^2 / size. */
  public static Distribution negativeBinomial(Expr mean, Expr size) {
    return Distribution.of(NEGATIVE_BINOMIAL, mean, size);
  }

  /** The binomial; with one trial, the Bernoulli. */
  public static Distribution binomial(Expr trials, Expr probability) {
    return Distribution.of(BINOMIAL, trials, probability);
  }

  /**
   * A Poisson count of rate exp(logMean + eta - tau^2 / 2), with eta ~ normal(0, tau) integrated
   * out. Its mean is exp(logMean).
   */
  public static Distribution poissonLognormal(Expr logMean, Expr tau) {
    return Distribution.of(POISSON_LOGNORMAL, logMean, tau);
  }

  /** The improper density that is 1 everywhere. A state that has it is diffuse. */
  public static Distribution flat() {
    return Distribution.of(FLAT);
  }
}
