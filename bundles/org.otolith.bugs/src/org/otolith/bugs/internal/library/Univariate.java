package org.otolith.bugs.internal.library;

import static org.otolith.graph.Functions.exp;
import static org.otolith.graph.Functions.log;

import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.otolith.base.Numbers;
import org.otolith.bugs.internal.family.Categorical;
import org.otolith.bugs.internal.family.GeneralisedGamma;
import org.otolith.bugs.internal.family.Hypergeometric;
import org.otolith.bugs.internal.family.NoncentralChiSquared;
import org.otolith.bugs.internal.family.NoncentralT;
import org.otolith.bugs.internal.family.Pareto;
import org.otolith.bugs.internal.family.ScaledF;
import org.otolith.graph.Distribution;
import org.otolith.graph.Distributions;
import org.otolith.graph.Expr;
import org.otolith.graph.Family;
import org.otolith.graph.Functions;
import org.otolith.graph.Op;
import org.otolith.language.Mistake;

/** The distributions of one value, from JAGS's parameters to the graph's. */
final class Univariate {
  private static final Family F = new ScaledF();
  private static final Family GENERALISED_GAMMA = new GeneralisedGamma();
  private static final Family PARETO = new Pareto();
  private static final Family NONCENTRAL_CHI_SQUARED = new NoncentralChiSquared();
  private static final Family NONCENTRAL_T = new NoncentralT();
  private static final Family HYPERGEOMETRIC = new Hypergeometric();

  /** The parameters of each. Those marked + must be positive; those with [] are vectors. */
  private static final Map<String, String> PARAMETERS =
      Map.ofEntries(
          Map.entry("dbern", "p"),
          Map.entry("dbeta", "a+ b+"),
          Map.entry("dbin", "p n"),
          Map.entry("dcat", "pi[]"),
          Map.entry("dchisqr", "k+"),
          Map.entry("ddexp", "mu tau+"),
          Map.entry("dexp", "lambda+"),
          Map.entry("df", "n+ m+"),
          Map.entry("dgamma", "r+ lambda+"),
          Map.entry("dgen.gamma", "r+ lambda+ b+"),
          Map.entry("dhyper", "n1 n2 m1 psi+"),
          Map.entry("dlnorm", "mu tau+"),
          Map.entry("dlogis", "mu tau+"),
          Map.entry("dnchisqr", "k+ delta"),
          Map.entry("dnegbin", "p+ r+"),
          Map.entry("dnorm", "mu tau+"),
          Map.entry("dnt", "mu tau+ k+"),
          Map.entry("dordered.logit", "mu cuts[]"),
          Map.entry("dordered.probit", "mu cuts[]"),
          Map.entry("dpar", "alpha+ c+"),
          Map.entry("dpois", "lambda"),
          Map.entry("dscaled.gamma", "s+ df+"),
          Map.entry("dt", "mu tau+ k+"),
          Map.entry("dunif", "a b"),
          Map.entry("dweib", "v+ lambda+"));

  private final Map<String, List<String>> parameters = new HashMap<>();
  private final Map<Expr, Expr> sds = new IdentityHashMap<>();

  Univariate() {
    PARAMETERS.forEach((name, list) -> parameters.put(name, List.of(list.split(" "))));
  }

  static Set<String> names() {
    return PARAMETERS.keySet();
  }

  static boolean takesVector(String name) {
    return PARAMETERS.getOrDefault(name, "").endsWith("[]");
  }

  /** The distribution, after checking those of its arguments that are known. */
  Distribution of(String name, List<ArrayValue> arguments) {
    List<String> expected = parameters.getOrDefault(name, List.of());
    if (arguments.size() != expected.size()) {
      throw new Mistake(
          name
              + "("
              + plain(String.join(", ", expected))
              + ") takes "
              + Numbers.count(expected.size(), "argument")
              + ", not "
              + arguments.size());
    }
    Expr[] scalars = new Expr[expected.size() - (takesVector(name) ? 1 : 0)];
    for (int j = 0; j < scalars.length; j++) {
      scalars[j] = checked(name, expected.get(j), arguments, j);
    }
    Distribution distribution =
        takesVector(name)
            ? categorical(name, scalars, arguments.get(scalars.length))
            : make(name, scalars);
    Optional<String> problem = distribution.problem();
    if (problem.isPresent()) {
      throw impossible(name, arguments, problem.get());
    }
    return distribution;
  }

  private static Expr checked(
      String name, String parameter, List<ArrayValue> arguments, int position) {
    ArrayValue argument = arguments.get(position);
    Expr x =
        argument.size() == 1 ? argument.get(0) : argument.scalar(plain(parameter) + " of " + name);
    if (x.isConstant() && !Double.isFinite(x.constant())) {
      throw impossible(name, arguments, plain(parameter) + " must be a finite number");
    }
    if (x.isConstant() && x.constant() <= 0 && parameter.endsWith("+")) {
      throw impossible(name, arguments, plain(parameter) + " must be positive");
    }
    return x;
  }

  private static String plain(String parameters) {
    return parameters.replace("+", "");
  }

  private static Mistake impossible(String name, List<ArrayValue> arguments, String why) {
    String values = arguments.stream().map(ArrayValue::toString).collect(Collectors.joining(", "));
    return new Mistake(name + "(" + values + ") is impossible: " + why);
  }

  private Distribution make(String name, Expr[] a) {
    return switch (name) {
      case "dbern" -> Distributions.binomial(Expr.ONE, a[0]);
      case "dbeta" -> Distributions.beta(a[0], a[1]);
      case "dbin" -> Distributions.binomial(a[1], a[0]);
      case "dchisqr" -> Distributions.gamma(a[0].over(2), Expr.of(0.5));
      case "ddexp" -> Distributions.laplace(a[0], reciprocal(a[1]));
      case "dexp" -> Distributions.exponential(a[0]);
      case "df" -> Distribution.of(F, a[0], a[1], Expr.ONE);
      case "dgamma" -> Distributions.gamma(a[0], a[1]);
      case "dgen.gamma" -> Distribution.of(GENERALISED_GAMMA, a);
      case "dhyper" -> Distribution.of(HYPERGEOMETRIC, a);
      case "dlnorm" -> Distributions.lognormal(a[0], sd(a[1]));
      case "dlogis" -> Distributions.logistic(a[0], reciprocal(a[1]));
      case "dnchisqr" -> Distribution.of(NONCENTRAL_CHI_SQUARED, a);
      case "dnegbin" -> Distributions.negativeBinomial(negativeBinomialMean(a[0], a[1]), a[1]);
      case "dnorm" -> Distributions.normal(a[0], sd(a[1]));
      case "dnt" -> Distribution.of(NONCENTRAL_T, a[0], sd(a[1]), a[2]);
      case "dpar" -> Distribution.of(PARETO, a);
      case "dpois" -> Distributions.poisson(a[0]);
      case "dscaled.gamma" -> Distribution.of(F, a[1], Expr.ONE, reciprocal(a[0].squared()));
      case "dt" -> Distributions.studentT(a[2], a[0], sd(a[1]));
      case "dunif" -> Distributions.uniform(a[0], a[1]);
      case "dweib" -> Distributions.weibull(a[0], exp(log(a[1]).over(a[0]).negate()));
      default -> throw new IllegalArgumentException(name);
    };
  }

  private Expr sd(Expr precision) {
    return precision.isConstant()
        ? Precisions.toSd(precision)
        : sds.computeIfAbsent(precision, Precisions::toSd);
  }

  private static Expr reciprocal(Expr x) {
    return x.op() == Op.DIVIDE ? x.argument(1).over(x.argument(0)) : Expr.ONE.over(x);
  }

  /** Sees through the usual {@code p <- r / (r + mu)}, in which 1 - p loses its digits. */
  private static Expr negativeBinomialMean(Expr p, Expr size) {
    if (p.op() == Op.DIVIDE && p.argument(0).equals(size)) {
      Expr total = p.argument(1);
      for (int j = 0; total.op() == Op.ADD && total.arity() == 2 && j < 2; j++) {
        if (total.argument(j).equals(size)) {
          return total.argument(1 - j);
        }
      }
    }
    return size.times(Expr.ONE.minus(p)).over(p);
  }

  private static Distribution categorical(String name, Expr[] location, ArrayValue vector) {
    Expr[] weights;
    if (location.length == 0) {
      weights = vector.vectorCells("the argument of dcat");
    } else {
      Expr[] cuts = ArrayFunctions.increasing(vector, "the cut points of " + name);
      UnaryOperator<Expr> cdf = name.endsWith("logit") ? Functions::inverseLogit : Functions::phi;
      weights = new Expr[cuts.length + 1];
      Expr before = Expr.ZERO;
      for (int k = 0; k < cuts.length; k++) {
        Expr upTo = cdf.apply(cuts[k].minus(location[0]));
        weights[k] = upTo.minus(before);
        before = upTo;
      }
      weights[cuts.length] = cdf.apply(location[0].minus(cuts[cuts.length - 1]));
    }
    return Distribution.of(new Categorical(weights.length), weights);
  }
}
