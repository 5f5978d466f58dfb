package org.otolith.bugs.internal.library;

import static org.otolith.graph.Functions.exp;
import static org.otolith.graph.Functions.floor;
import static org.otolith.graph.Functions.ifElse;
import static org.otolith.graph.Functions.less;
import static org.otolith.graph.Functions.lessOrEqual;
import static org.otolith.graph.Functions.phi;
import static org.otolith.graph.Functions.probit;
import static org.otolith.graph.Functions.sum;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.otolith.bugs.internal.family.FiniteDifferenceFunction;
import org.otolith.graph.Distribution;
import org.otolith.graph.Expr;
import org.otolith.graph.Family;
import org.otolith.graph.Functions;
import org.otolith.graph.Primitive;
import org.otolith.language.Mistake;

/** The functions that go with a distribution: dfoo, pfoo, qfoo and logdensity.foo. */
final class DistributionFunctions {
  private static final String LOG_DENSITY = "logdensity.";
  private static final Expr IMPOSSIBLE = Expr.of(Double.NEGATIVE_INFINITY);

  private final Univariate univariate;
  private final Multivariate multivariate;
  private final Map<String, Primitive> quantiles = new HashMap<>();

  DistributionFunctions(Univariate univariate, Multivariate multivariate) {
    this.univariate = univariate;
    this.multivariate = multivariate;
  }

  static Set<String> names() {
    Set<String> names = new TreeSet<>();
    for (String distribution : Univariate.names()) {
      List<String> prefixes =
          Univariate.takesVector(distribution)
              ? List.of(LOG_DENSITY)
              : List.of(LOG_DENSITY, "d", "p", "q");
      prefixes.forEach(prefix -> names.add(prefix + distribution.substring(1)));
    }
    Multivariate.NAMES.forEach(distribution -> names.add(LOG_DENSITY + distribution.substring(1)));
    return names;
  }

  ArrayValue apply(String name, List<ArrayValue> arguments) {
    Library.requireCount(name, arguments, Math.max(2, arguments.size()));
    boolean logarithm = name.startsWith(LOG_DENSITY);
    String family = "d" + name.substring(logarithm ? LOG_DENSITY.length() : 1);
    List<ArrayValue> parameters = arguments.subList(1, arguments.size());
    if (Multivariate.NAMES.contains(family)) {
      Density density = new Density(arguments.get(0));
      multivariate.define(family, parameters, density);
      return ArrayValue.of(sum(density.terms));
    }
    if (Univariate.takesVector(family)) {
      Expr x = arguments.get(0).scalar("the first argument of " + name);
      return ArrayValue.of(logDensity(x, univariate.of(family, parameters)));
    }
    return ScalarFunctions.cellwise(
        name,
        arguments,
        x ->
            at(
                name.charAt(0),
                x[0],
                univariate.of(family, Stream.of(x).skip(1).map(ArrayValue::of).toList())));
  }

  private Expr at(char kind, Expr x, Distribution distribution) {
    return switch (kind) {
      case 'l' -> logDensity(x, distribution);
      case 'd' -> exp(logDensity(x, distribution));
      case 'p' -> probability(x, distribution);
      default -> quantile(x, distribution);
    };
  }

  private static Expr logDensity(Expr x, Distribution distribution) {
    if (distribution.family().isDiscrete() && less(floor(x), x).is(1)) {
      throw new Mistake(
          ArrayValue.of(x)
              + " is not a whole number, as a "
              + distribution.family().name()
              + " value must be");
    }
    Expr within = notAbove(distribution.lower(), x).times(notAbove(x, distribution.upper()));
    return within.is(0) ? IMPOSSIBLE : ifElse(within, distribution.logDensity(x), IMPOSSIBLE);
  }

  private static Expr notAbove(Expr a, Expr b) {
    return a.is(Double.NEGATIVE_INFINITY) || b.is(Double.POSITIVE_INFINITY)
        ? Expr.ONE
        : lessOrEqual(a, b);
  }

  private static Expr probability(Expr x, Distribution distribution) {
    return distribution.isNormal()
        ? phi(x.minus(distribution.argument(0)).over(distribution.argument(1)))
        : exp(distribution.logProbability(Expr.of(Double.NEGATIVE_INFINITY), x));
  }

  private Expr quantile(Expr p, Distribution distribution) {
    if (distribution.isNormal()) {
      return distribution.argument(0).plus(distribution.argument(1).times(probit(p)));
    }
    Family family = distribution.family();
    Primitive inverse =
        quantiles.computeIfAbsent(
            family.name(),
            name ->
                new FiniteDifferenceFunction(
                    "quantile-" + name,
                    in -> family.quantile(in[0], Arrays.copyOfRange(in, 1, in.length))));
    return Functions.call(
        inverse, Stream.concat(Stream.of(p), distribution.inputs().stream()).toArray(Expr[]::new));
  }

  /** Sums the log density of a multivariate value, all of which is given. */
  private static final class Density implements ScalarComponents {
    private final ArrayValue value;
    private final List<Expr> terms = new ArrayList<>();

    Density(ArrayValue value) {
      this.value = value;
    }

    @Override
    public void begin(int... extents) {
      if (!value.conforms(extents)) {
        throw new Mistake(
            "the density is of "
                + ArrayValue.describe(extents)
                + ", not "
                + ArrayValue.describe(value.extents()));
      }
    }

    @Override
    public Optional<Expr> given(int position) {
      return Optional.of(value.get(position));
    }

    @Override
    public Expr cell(int position, Distribution distribution) {
      terms.add(logDensity(value.get(position), distribution));
      return value.get(position);
    }

    @Override
    public Expr auxiliary(Distribution distribution) {
      throw new IllegalStateException("a given value has no unknown parts");
    }

    @Override
    public void factor(Expr logDensity) {
      terms.add(logDensity);
    }
  }
}
