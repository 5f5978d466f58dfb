package org.otolith.graph;

import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.random.RandomGenerator;
import org.otolith.graph.internal.Bisection;

/**
 * A family of scalar distributions. Its density is an expression, so it needs no gradient. Every
 * method takes the family's arguments in the order of {@link #parameters()}.
 */
public interface Family {
  /** Its name in specifications and reports, such as {@code normal}. */
  String name();

  /** The names of its arguments. */
  List<String> parameters();

  /**
   * The normalised log density, or log probability, of an x within the bounds. For invalid
   * arguments it should come to NaN or minus infinity, which samplers reject.
   */
  Expr logDensity(Expr x, Expr... arguments);

  /** The probability of a value no greater than x, for any x. */
  double cdf(double x, double... arguments);

  /** The probability of a value greater than x. Override it to be precise in the upper tail. */
  default double survival(double x, double... arguments) {
    return 1 - cdf(x, arguments);
  }

  /** The least x whose {@link #cdf} reaches p. By default it is found by bisection. */
  default double quantile(double p, double... arguments) {
    DoubleUnaryOperator excess =
        p > 0.5 ? x -> 1 - p - survival(x, arguments) : x -> cdf(x, arguments) - p;
    return Bisection.firstNotNegative(excess, isDiscrete());
  }

  /** A random value; NaN for invalid arguments. By default it is the quantile of a uniform one. */
  default double sample(RandomGenerator random, double... arguments) {
    return quantile(random.nextDouble(Double.MIN_NORMAL, 1), arguments);
  }

  /** The least possible value; minus infinity by default. */
  default Expr lower(Expr... arguments) {
    return Expr.of(Double.NEGATIVE_INFINITY);
  }

  /** The greatest possible value; infinity by default. */
  default Expr upper(Expr... arguments) {
    return Expr.of(Double.POSITIVE_INFINITY);
  }

  /** Whether its values are whole numbers. */
  default boolean isDiscrete() {
    return false;
  }

  /**
   * What is wrong with these arguments, such as "sd must be positive". Arguments that are not yet
   * known are NaN, and are no problem.
   */
  default Optional<String> problem(double... arguments) {
    return Optional.empty();
  }
}
