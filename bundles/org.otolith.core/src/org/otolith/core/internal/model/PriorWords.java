package org.otolith.core.internal.model;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.otolith.base.Names;
import org.otolith.base.Numbers;
import org.otolith.base.Suggestions;
import org.otolith.graph.Distribution;
import org.otolith.graph.Distributions;
import org.otolith.graph.Expr;
import org.otolith.graph.Functions;

/** The functions and distributions that priors can name. */
final class PriorWords {
  private record Form(String arguments, Function<Expr[], Distribution> make) {}

  private static final Expr INFINITY = Expr.of(Double.POSITIVE_INFINITY);

  private static final Map<String, UnaryOperator<Expr>> FUNCTIONS =
      Map.of(
          "log", Functions::log,
          "ln", Functions::log,
          "exp", Functions::exp,
          "sqrt", Functions::sqrt,
          "logit", Functions::logit,
          "inverse-logit", Functions::inverseLogit);

  private static final Map<String, Form> DISTRIBUTIONS =
      Map.ofEntries(
          form("normal", "mean, sd", x -> Distributions.normal(x[0], x[1])),
          form("half-normal", "sd", x -> half(Distributions.normal(Expr.ZERO, x[0]))),
          form("lognormal", "log mean, log sd", x -> Distributions.lognormal(x[0], x[1])),
          form("gamma", "shape, rate", x -> Distributions.gamma(x[0], x[1])),
          form("inverse-gamma", "shape, scale", x -> Distributions.inverseGamma(x[0], x[1])),
          form("uniform", "lower, upper", x -> Distributions.uniform(x[0], x[1])),
          form("beta", "a, b", x -> Distributions.beta(x[0], x[1])),
          form("exponential", "rate", x -> Distributions.exponential(x[0])),
          form("student-t", "df, location, scale", x -> Distributions.studentT(x[0], x[1], x[2])),
          form("cauchy", "location, scale", x -> Distributions.studentT(Expr.ONE, x[0], x[1])),
          form(
              "half-cauchy", "scale", x -> half(Distributions.studentT(Expr.ONE, Expr.ZERO, x[0]))),
          form("logistic", "location, scale", x -> Distributions.logistic(x[0], x[1])),
          form("laplace", "location, scale", x -> Distributions.laplace(x[0], x[1])),
          form("weibull", "shape, scale", x -> Distributions.weibull(x[0], x[1])),
          form("flat", "", x -> Distributions.flat()));

  private PriorWords() {}

  private static Map.Entry<String, Form> form(
      String name, String arguments, Function<Expr[], Distribution> make) {
    return Map.entry(name, new Form(arguments, make));
  }

  private static Distribution half(Distribution whole) {
    return whole.truncated(Expr.ZERO, INFINITY);
  }

  static boolean isFunction(String name) {
    return FUNCTIONS.containsKey(name);
  }

  static Expr function(String name, List<Expr> arguments) {
    if (arguments.size() != 1) {
      throw new PriorParser.Mistake("must give `" + name + "` one argument");
    }
    return Objects.requireNonNull(FUNCTIONS.get(name)).apply(arguments.get(0));
  }

  static Distribution distribution(String name, List<Expr> arguments) {
    Form form = DISTRIBUTIONS.get(name.toLowerCase(Locale.ROOT).replace('_', '-'));
    if (form == null) {
      Set<String> known = new TreeSet<>(DISTRIBUTIONS.keySet());
      String near = Suggestions.didYouMean(name, known);
      throw new PriorParser.Mistake(
          "names the unknown distribution "
              + Names.quote(name)
              + (near.isEmpty() ? "; there are: " + String.join(", ", known) : near));
    }
    int count = form.arguments.isEmpty() ? 0 : form.arguments.split(",", -1).length;
    if (arguments.size() != count) {
      throw new PriorParser.Mistake(
          "has "
              + Numbers.count(arguments.size(), "argument")
              + "; write "
              + name
              + "("
              + form.arguments
              + ")");
    }
    return form.make.apply(arguments.toArray(new Expr[0]));
  }
}
