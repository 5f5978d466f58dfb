package org.otolith.language;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Function;
import org.otolith.graph.Distribution;
import org.otolith.graph.Distributions;
import org.otolith.graph.Expr;

/** The distributions that priors and equations can name. A normal takes its standard deviation. */
public final class DistributionTable {
  /**
   * A distribution's name, and how it is made.
   *
   * @param parameters what its arguments are, in words for the user
   */
  public record Entry(String name, List<String> parameters, Function<Expr[], Distribution> make) {
    /** The distribution with these arguments, of which there must be one for each parameter. */
    public Distribution apply(List<Expr> arguments) {
      return make.apply(arguments.toArray(new Expr[0]));
    }

    /** Such as {@code normal(mean, sd)}. */
    @Override
    public String toString() {
      return name + "(" + String.join(", ", parameters) + ")";
    }
  }

  private static final Map<String, Entry> ENTRIES =
      Map.ofEntries(
          entry("normal", "mean, sd", x -> Distributions.normal(x[0], x[1])),
          entry("half-normal", "sd", x -> half(Distributions.normal(Expr.ZERO, x[0]))),
          entry("lognormal", "log mean, log sd", x -> Distributions.lognormal(x[0], x[1])),
          entry("gamma", "shape, rate", x -> Distributions.gamma(x[0], x[1])),
          entry("inverse-gamma", "shape, scale", x -> Distributions.inverseGamma(x[0], x[1])),
          entry("uniform", "lower, upper", x -> Distributions.uniform(x[0], x[1])),
          entry("beta", "a, b", x -> Distributions.beta(x[0], x[1])),
          entry("exponential", "rate", x -> Distributions.exponential(x[0])),
          entry("student-t", "df, location, scale", x -> Distributions.studentT(x[0], x[1], x[2])),
          entry("cauchy", "location, scale", x -> cauchy(x[0], x[1])),
          entry("half-cauchy", "scale", x -> half(cauchy(Expr.ZERO, x[0]))),
          entry("logistic", "location, scale", x -> Distributions.logistic(x[0], x[1])),
          entry("laplace", "location, scale", x -> Distributions.laplace(x[0], x[1])),
          entry("weibull", "shape, scale", x -> Distributions.weibull(x[0], x[1])),
          entry("flat", "", x -> Distributions.flat()),
          entry("poisson", "mean", x -> Distributions.poisson(x[0])),
          entry("binomial", "trials, probability", x -> Distributions.binomial(x[0], x[1])),
          entry("bernoulli", "probability", x -> Distributions.binomial(Expr.ONE, x[0])));

  private DistributionTable() {}

  /** The names of a dialect's distributions. */
  public static SortedSet<String> names(Dialect dialect) {
    return new TreeSet<>(dialect.distributions());
  }

  /** The distribution of this name, in either case and with an underscore or a hyphen. */
  public static Optional<Entry> find(Dialect dialect, String written) {
    String name = written.toLowerCase(Locale.ROOT).replace('_', '-');
    Entry entry = ENTRIES.get(name);
    return entry != null && dialect.distributions().contains(name)
        ? Optional.of(entry)
        : Optional.empty();
  }

  private static Map.Entry<String, Entry> entry(
      String name, String parameters, Function<Expr[], Distribution> make) {
    List<String> each = parameters.isEmpty() ? List.of() : List.of(parameters.split(", "));
    return Map.entry(name, new Entry(name, each, make));
  }

  private static Distribution cauchy(Expr location, Expr scale) {
    return Distributions.studentT(Expr.ONE, location, scale);
  }

  private static Distribution half(Distribution whole) {
    return whole.truncated(Expr.ZERO, Expr.of(Double.POSITIVE_INFINITY));
  }
}
