package org.otolith.core.model;

import static org.otolith.graph.Functions.exp;
import static org.otolith.graph.Functions.log;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.otolith.graph.Expr;
import org.otolith.graph.Functions;

/**
 * A rate of the process, on which the specification's covariates act. With a log link they multiply
 * it by {@code P / mean(P)}, where {@code P = exp(sum of effect x covariate)} and the mean is over
 * the fitted years; with the identity link their effects are added. Without covariates it changes
 * nothing, and costs nothing.
 */
public final class Rate {
  private final Assembly assembly;
  private final String name;
  private final List<Axis> axes;
  private final List<Covariate> covariates;
  private final int time;
  private final Map<List<Integer>, Expr> logMeans = new ConcurrentHashMap<>();

  Rate(Assembly assembly, String name, List<Axis> axes, List<Covariate> covariates) {
    this.assembly = assembly;
    this.name = name;
    this.axes = axes;
    this.covariates = List.copyOf(covariates);
    time = axes.stream().map(Axis::name).toList().indexOf(assembly.timeName);
    for (Covariate covariate : covariates) {
      assembly.equations.add(covariate.equation(name));
    }
  }

  /** What the {@code affects} key calls it. */
  public String name() {
    return name;
  }

  /** The covariates that act on it. */
  public List<Covariate> covariates() {
    return covariates;
  }

  /** The rate at one position of each axis, given what it would be without covariates. */
  public Expr apply(Expr base, int... at) {
    Function<Covariate, Expr> term = covariate -> covariate.term(keys(at));
    return base.times(exp(logFactor(term, at))).plus(sum(term, c -> !c.hasLogLink()));
  }

  /** As {@link #apply}, with the base and the result as logarithms. */
  public Expr applyToLog(Expr logBase, int... at) {
    return covariates.stream().allMatch(Covariate::hasLogLink)
        ? logBase.plus(logFactor(covariate -> covariate.term(keys(at)), at))
        : log(apply(exp(logBase), at));
  }

  /**
   * As {@link #apply}, had one covariate this value, in its own units, and the others their means.
   */
  public Expr applyAt(Covariate varied, double value, Expr base, int... at) {
    Function<Covariate, Expr> term =
        covariate -> covariate.term(keys(at), covariate == varied ? value : covariate.mean());
    return base.times(exp(logFactor(term, at))).plus(sum(term, c -> !c.hasLogLink()));
  }

  private Expr logFactor(Function<Covariate, Expr> term, int[] at) {
    Expr linear = sum(term, Covariate::hasLogLink);
    if (time < 0 || covariates.stream().noneMatch(Covariate::hasMeanOne)) {
      return linear;
    }
    int[] anyYear = at.clone();
    anyYear[time] = 0;
    return linear.minus(
        logMeans.computeIfAbsent(IntStream.of(anyYear).boxed().toList(), key -> logMean(anyYear)));
  }

  private Expr logMean(int[] at) {
    List<Expr> factors = new ArrayList<>();
    for (int year : axes.get(time).between(Integer.MIN_VALUE, assembly.years.lastFitted())) {
      at[time] = year;
      Map<String, String> keys = keys(at);
      if (covariates.stream().allMatch(c -> !c.hasMeanOne() || c.isKnown(keys))) {
        factors.add(exp(sum(covariate -> covariate.term(keys), Covariate::hasMeanOne)));
      }
    }
    return factors.stream().allMatch(one -> one.is(1)) ? Expr.ZERO : log(Functions.mean(factors));
  }

  private Expr sum(Function<Covariate, Expr> term, Predicate<Covariate> chosen) {
    return covariates.stream().filter(chosen).map(term).reduce(Expr.ZERO, Expr::plus);
  }

  private Map<String, String> keys(int[] at) {
    if (at.length != axes.size()) {
      throw new IllegalArgumentException(name + " needs a position on each of " + axes);
    }
    Map<String, String> keys = new LinkedHashMap<>();
    for (int k = 0; k < at.length; k++) {
      keys.put(axes.get(k).name(), axes.get(k).label(at[k]));
    }
    return keys;
  }
}
