package org.otolith.graph.internal.family;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.random.RandomGenerator;
import org.otolith.graph.Expr;
import org.otolith.graph.Family;

/** What every family shares: its names, and the checks on its arguments. */
public abstract class NamedFamily implements Family {
  private final String name;
  private final List<String> parameters;

  /** Takes the family's name and those of its parameters. */
  protected NamedFamily(String name, String... parameters) {
    this.name = name;
    this.parameters = List.of(parameters);
  }

  @Override
  public final String name() {
    return name;
  }

  @Override
  public final List<String> parameters() {
    return parameters;
  }

  @Override
  public final double cdf(double x, double... arguments) {
    return probability(x, false, arguments);
  }

  @Override
  public final double survival(double x, double... arguments) {
    return probability(x, true, arguments);
  }

  @Override
  public final double quantile(double p, double... arguments) {
    return p >= 0 && p <= 1 && isValid(arguments) ? inverse(p, arguments) : Double.NaN;
  }

  @Override
  public final double sample(RandomGenerator random, double... arguments) {
    return isValid(arguments) ? draw(random, arguments) : Double.NaN;
  }

  /** The probability above x, or else up to x, for a finite x and valid arguments. */
  protected abstract double tail(double x, boolean above, double[] arguments);

  /** The quantile for valid arguments; by bisection unless overridden. */
  protected double inverse(double p, double[] arguments) {
    if (p > 0 && p < 1) {
      return Family.super.quantile(p, arguments);
    }
    Expr[] constants = Arrays.stream(arguments).mapToObj(Expr::of).toArray(Expr[]::new);
    return (p == 0 ? lower(constants) : upper(constants)).constant();
  }

  /** A random value for valid arguments; by inversion unless overridden. */
  protected double draw(RandomGenerator random, double[] arguments) {
    return inverse(random.nextDouble(Double.MIN_NORMAL, 1), arguments);
  }

  /** Whether the family has a meaning with this argument infinite. */
  protected boolean mayBeInfinite(int position) {
    return false;
  }

  /** The problem of the first of these arguments that is not positive. */
  protected final Optional<String> positive(double[] arguments, int... positions) {
    for (int position : positions) {
      if (arguments[position] <= 0) {
        return Optional.of(parameters.get(position) + " must be positive");
      }
    }
    return Optional.empty();
  }

  /** The problem, if the condition holds. */
  protected static Optional<String> when(boolean condition, String problem) {
    return condition ? Optional.of(problem) : Optional.empty();
  }

  /** The {@link #tail} of an x below every possible value. */
  protected static double belowAll(boolean above) {
    return above ? 1 : 0;
  }

  private double probability(double x, boolean above, double[] arguments) {
    if (Double.isNaN(x) || !isValid(arguments)) {
      return Double.NaN;
    }
    if (Double.isInfinite(x)) {
      return belowAll(above == x < 0);
    }
    return tail(isDiscrete() ? Math.floor(x) : x, above, arguments);
  }

  private boolean isValid(double[] arguments) {
    for (int j = 0; j < arguments.length; j++) {
      if (Double.isNaN(arguments[j]) || Double.isInfinite(arguments[j]) && !mayBeInfinite(j)) {
        return false;
      }
    }
    return problem(arguments).isEmpty();
  }
}
