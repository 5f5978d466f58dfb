package org.otolith.bugs.internal.library;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.otolith.base.Names;
import org.otolith.base.Numbers;
import org.otolith.base.Suggestions;
import org.otolith.graph.Distribution;
import org.otolith.graph.Expr;
import org.otolith.language.Mistake;

/** The functions and distributions by their BUGS names, for the compilation of one model. */
public final class Library {
  private static final Map<String, String> ALIASES =
      Map.of(
          "dbinom",
          "dbin",
          "dchisq",
          "dchisqr",
          "ddirich",
          "ddirch",
          "dggamma",
          "dgen.gamma",
          "dnbinom",
          "dnegbin",
          "dweibull",
          "dweib");

  private static final Map<String, String> LACKING =
      Map.of(
          "dflat", "is WinBUGS's, and JAGS lacks it too; use dnorm(0, 1.0E-6) or a wide dunif",
          "dnormmix",
              "of JAGS's mix module is not supported; sum its dnorm() terms with the zeros trick",
          "dbetabin",
              "of JAGS's mix module is not supported; give dbin a probability drawn from dbeta",
          "dscaled.wishart",
              "of JAGS's glm module is not supported; use dwish, with gamma priors on the diagonal of R",
          "dmstate", "of JAGS's msm module is not supported",
          "mexp", "of JAGS's msm module is not supported",
          "cut",
              "is WinBUGS's, and JAGS lacks it too; fit the two parts of the model one after the other");

  private final Set<String> scalarNames = ScalarFunctions.names();
  private final Set<String> distributionFunctionNames = DistributionFunctions.names();
  private final UnrollingLimit work;
  private final ArrayFunctions arrays;
  private final MatrixFunctions matrices;
  private final Univariate univariate = new Univariate();
  private final Multivariate multivariate;
  private final DistributionFunctions distributionFunctions;

  /** A library that counts what it does against a limit. */
  public Library(UnrollingLimit work) {
    this.work = work;
    arrays = new ArrayFunctions(work);
    matrices = new MatrixFunctions(work);
    multivariate = new Multivariate(matrices, work);
    distributionFunctions = new DistributionFunctions(univariate, multivariate);
  }

  /** The names of all functions and operators. */
  public Set<String> functionNames() {
    Set<String> names = new TreeSet<>(scalarNames);
    List.of(
            ArrayFunctions.NAMES,
            MatrixFunctions.NAMES,
            distributionFunctionNames,
            Set.of("length", "dim"))
        .forEach(names::addAll);
    return names;
  }

  /** The names of all distributions, without aliases and observable functions. */
  public static Set<String> distributionNames() {
    Set<String> names = new TreeSet<>(Univariate.names());
    names.addAll(Multivariate.NAMES);
    return names;
  }

  /** Whether this function may also stand after a tilde. */
  public static boolean isObservableFunction(String name) {
    return Set.of("dinterval", "dround", "dsum", "sum").contains(name);
  }

  /** Whether this is a distribution of vectors or matrices. */
  public static boolean isMultivariate(String name) {
    return Multivariate.NAMES.contains(ALIASES.getOrDefault(name, name));
  }

  /** Applies a function or operator. */
  public ArrayValue call(String name, List<ArrayValue> arguments) {
    count(arguments);
    if (scalarNames.contains(name)) {
      return ScalarFunctions.apply(name, arguments);
    }
    if (ArrayFunctions.NAMES.contains(name)) {
      return arrays.apply(name, arguments);
    }
    if (MatrixFunctions.NAMES.contains(name)) {
      return matrices.apply(name, arguments);
    }
    if (distributionFunctionNames.contains(name)) {
      return distributionFunctions.apply(name, arguments);
    }
    throw unknown("function", name, functionNames());
  }

  /** A distribution of one value. */
  public Distribution distribution(String name, List<ArrayValue> arguments) {
    String canonical = ALIASES.getOrDefault(name, name);
    if (!Univariate.names().contains(canonical)) {
      throw unknown("distribution", name, distributionNames());
    }
    count(arguments);
    return univariate.of(canonical, arguments);
  }

  /** Writes a multivariate distribution as scalar parts, and gives its value. */
  public ArrayValue define(String name, List<ArrayValue> arguments, ScalarComponents parts) {
    count(arguments);
    return multivariate.define(ALIASES.getOrDefault(name, name), arguments, parts);
  }

  /** The cells of a vector that must not decrease, or a mistake that names it as given. */
  public static Expr[] increasing(ArrayValue value, String what) {
    return ArrayFunctions.increasing(value, what);
  }

  /** Throws a mistake unless there are so many arguments. */
  public static void requireCount(String name, List<?> arguments, int count) {
    if (arguments.size() != count) {
      throw new Mistake(
          name + " takes " + Numbers.count(count, "argument") + ", not " + arguments.size());
    }
  }

  private void count(List<ArrayValue> arguments) {
    for (ArrayValue argument : arguments) {
      work.spend(argument.size() / 2.0);
    }
  }

  private static Mistake unknown(String kind, String name, Set<String> known) {
    String reason = LACKING.get(name);
    return new Mistake(
        reason == null
            ? "unknown " + kind + " " + Names.quote(name) + Suggestions.didYouMean(name, known)
            : name + " " + reason);
  }
}
