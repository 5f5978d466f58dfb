package org.otolith.graph;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A {@link Family} with its arguments, perhaps truncated. {@link Distributions} makes the usual
 * ones.
 *
 * <p>Methods that work on numbers take the values of {@link #inputs()}, which an {@link Evaluator}
 * gives at any point, and {@link #constantInputs()} where nothing is unknown.
 */
public final class Distribution {
  private static final Expr NO_LOWER = Expr.of(Double.NEGATIVE_INFINITY);
  private static final Expr NO_UPPER = Expr.of(Double.POSITIVE_INFINITY);

  private final Family family;
  private final Expr[] arguments;
  private final Expr from;
  private final Expr to;

  private Distribution(Family family, Expr[] arguments, Expr from, Expr to) {
    this.family = family;
    this.arguments = arguments;
    this.from = from;
    this.to = to;
  }

  /** A member of a family. */
  public static Distribution of(Family family, Expr... arguments) {
    if (arguments.length != family.parameters().size()) {
      throw new IllegalArgumentException(family.name() + " takes " + family.parameters());
    }
    return new Distribution(family, arguments.clone(), NO_LOWER, NO_UPPER);
  }

  /** This distribution kept between two bounds, both included; either may be infinite. */
  public Distribution truncated(Expr lower, Expr upper) {
    return new Distribution(family, arguments, higher(from, lower), lesser(to, upper));
  }

  /** This distribution kept between two bounds, both included; either may be infinite. */
  public Distribution truncated(double lower, double upper) {
    return truncated(Expr.of(lower), Expr.of(upper));
  }

  /** Its family. */
  public Family family() {
    return family;
  }

  /** The family's argument at a position, counted from 0. */
  public Expr argument(int position) {
    return arguments[position];
  }

  /** The family's arguments, and after them the two bounds if it is truncated. */
  public List<Expr> inputs() {
    List<Expr> inputs = new ArrayList<>(Arrays.asList(arguments));
    if (isTruncated()) {
      inputs.add(from);
      inputs.add(to);
    }
    return inputs;
  }

  /** The values of {@link #inputs()}, with NaN for each that depends on a variable. */
  public double[] constantInputs() {
    List<Expr> inputs = inputs();
    double[] values = new double[inputs.size()];
    for (int j = 0; j < values.length; j++) {
      values[j] = inputs.get(j).isConstant() ? inputs.get(j).constant() : Double.NaN;
    }
    return values;
  }

  /** Whether it depends on no variable. */
  public boolean isConstant() {
    return inputs().stream().allMatch(Expr::isConstant);
  }

  /** Whether {@link #truncated} has bounded it. */
  public boolean isTruncated() {
    return !from.is(Double.NEGATIVE_INFINITY) || !to.is(Double.POSITIVE_INFINITY);
  }

  /** Whether it is a normal without bounds, with arguments mean and standard deviation. */
  public boolean isNormal() {
    return family == Distributions.NORMAL && !isTruncated();
  }

  /** Whether it is a lognormal without bounds, with the mean and sd of its logarithm. */
  public boolean isLognormal() {
    return family == Distributions.LOGNORMAL && !isTruncated();
  }

  /** Whether it is the improper flat density, with or without bounds. It cannot be simulated. */
  public boolean isFlat() {
    return family == Distributions.FLAT;
  }

  /** The least possible value, which may be infinite. */
  public Expr lower() {
    return higher(family.lower(arguments), from);
  }

  /** The greatest possible value, which may be infinite. */
  public Expr upper() {
    return lesser(family.upper(arguments), to);
  }

  /** The normalised log density, or log probability, of an x within the bounds. */
  public Expr logDensity(Expr x) {
    Expr density = family.logDensity(x, arguments);
    return isTruncated() && !isFlat() ? density.minus(untruncatedLogMass(from, to)) : density;
  }

  /** The log probability of a value between two bounds, both included: a censored observation. */
  public Expr logProbability(Expr lower, Expr upper) {
    Expr mass = untruncatedLogMass(higher(from, lower), lesser(to, upper));
    return isTruncated() ? mass.minus(untruncatedLogMass(from, to)) : mass;
  }

  private Expr untruncatedLogMass(Expr lower, Expr upper) {
    if (family == Distributions.NORMAL && upper.is(Double.POSITIVE_INFINITY)) {
      return lower.is(Double.NEGATIVE_INFINITY)
          ? Expr.ZERO
          : Functions.logPhi(arguments[0].minus(lower).over(arguments[1]));
    }
    if (family == Distributions.NORMAL && lower.is(Double.NEGATIVE_INFINITY)) {
      return Functions.logPhi(upper.minus(arguments[0]).over(arguments[1]));
    }
    Expr[] inputs = Arrays.copyOf(arguments, arguments.length + 2);
    inputs[arguments.length] = lower;
    inputs[arguments.length + 1] = upper;
    return Functions.call(new LogMass(family), inputs);
  }

  /** The probability of a value no greater than x. */
  public double cdf(double x, double... inputs) {
    return isTruncated() ? Interval.of(family, inputs).cdf(x) : family.cdf(x, inputs);
  }

  /** The least value whose {@link #cdf} reaches p. */
  public double quantile(double p, double... inputs) {
    return isTruncated() ? Interval.of(family, inputs).quantile(p) : family.quantile(p, inputs);
  }

  /** A random value; NaN where there can be none. */
  public double sample(RandomGenerator random, double... inputs) {
    return isTruncated()
        ? Interval.of(family, inputs).sample(random)
        : family.sample(random, inputs);
  }

  /** What is wrong with those of its arguments and bounds that are constant. */
  public Optional<String> problem() {
    Optional<String> problem = family.problem(Arrays.copyOf(constantInputs(), arguments.length));
    if (problem.isEmpty() && isTruncated() && lower().isConstant() && upper().isConstant()) {
      double width = upper().constant() - lower().constant();
      if (width < 0 || width == 0 && !family.isDiscrete()) {
        return Optional.of("its bounds leave no possible value");
      }
    }
    return problem;
  }

  Distribution map(UnaryOperator<Expr> change) {
    Expr[] changed = arguments.clone();
    for (int j = 0; j < changed.length; j++) {
      changed[j] = change.apply(changed[j]);
    }
    return new Distribution(family, changed, change.apply(from), change.apply(to));
  }

  private static Expr higher(Expr a, Expr b) {
    if (a.is(Double.NEGATIVE_INFINITY)) {
      return b;
    }
    return b.is(Double.NEGATIVE_INFINITY) ? a : Functions.max(a, b);
  }

  private static Expr lesser(Expr a, Expr b) {
    if (a.is(Double.POSITIVE_INFINITY)) {
      return b;
    }
    return b.is(Double.POSITIVE_INFINITY) ? a : Functions.min(a, b);
  }

  /** Such as {@code normal(0, 5)}, or {@code normal(0, 5) in [0, Infinity]}. */
  @Override
  public String toString() {
    String text =
        Stream.of(arguments)
            .map(Expr::toString)
            .collect(Collectors.joining(", ", family.name() + "(", ")"));
    return isTruncated() ? text + " in [" + from + ", " + to + "]" : text;
  }
}
