package org.otolith.core.internal.model.covariates;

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
import org.otolith.core.internal.model.time.TimeAxis;
import org.otolith.core.model.Axis;
import org.otolith.graph.Expr;
import org.otolith.graph.Functions;

/** The terms of the covariates that act on one rate, and how they combine with it. */
public final class LinearPredictor {
  private final TimeAxis time;
  private final String name;
  private final List<Axis> axes;
  private final List<CovariateTerm> covariates;
  private final int timeIndex;
  private final RateWording wording;
  private final Map<List<Integer>, Expr> logMeans = new ConcurrentHashMap<>();

  LinearPredictor(TimeAxis time, String name, List<Axis> axes, List<CovariateTerm> covariates) {
    this.time = time;
    this.name = name;
    this.axes = axes;
    this.covariates = List.copyOf(covariates);
    timeIndex = axes.stream().map(Axis::name).toList().indexOf(time.name());
    wording =
        new RateWording(name, axes.stream().map(Axis::name).toList(), timeIndex, this.covariates);
  }

  /** How the methods section writes it. */
  public RateWording wording() {
    return wording;
  }

  /** What the {@code affects} key calls it. */
  public String name() {
    return name;
  }

  /** The covariates that act on it. */
  public List<CovariateTerm> covariates() {
    return covariates;
  }

  /** The rate at one position of each axis, given what it would be without covariates. */
  public Expr apply(Expr base, int... at) {
    Function<CovariateTerm, Expr> term = covariate -> covariate.term(keys(at));
    return base.times(exp(logFactor(term, at))).plus(sum(term, c -> !c.hasLogLink()));
  }

  /** As {@link #apply}, with the base and the result as logarithms. */
  public Expr applyToLog(Expr logBase, int... at) {
    return covariates.stream().allMatch(CovariateTerm::hasLogLink)
        ? logBase.plus(logFactor(covariate -> covariate.term(keys(at)), at))
        : log(apply(exp(logBase), at));
  }

  /**
   * As {@link #apply}, had one covariate this value, in its own units, and the others their means.
   */
  public Expr applyAt(CovariateTerm varied, double value, Expr base, int... at) {
    Function<CovariateTerm, Expr> term =
        covariate -> covariate.term(keys(at), covariate == varied ? value : covariate.mean());
    return base.times(exp(logFactor(term, at))).plus(sum(term, c -> !c.hasLogLink()));
  }

  private Expr logFactor(Function<CovariateTerm, Expr> term, int[] at) {
    Expr linear = sum(term, CovariateTerm::hasLogLink);
    if (timeIndex < 0 || covariates.stream().noneMatch(CovariateTerm::hasMeanOne)) {
      return linear;
    }
    int[] anyYear = at.clone();
    anyYear[timeIndex] = 0;
    return linear.minus(
        logMeans.computeIfAbsent(IntStream.of(anyYear).boxed().toList(), key -> logMean(anyYear)));
  }

  private Expr logMean(int[] at) {
    List<Expr> factors = new ArrayList<>();
    for (int year : axes.get(timeIndex).between(Integer.MIN_VALUE, time.lastFitted())) {
      at[timeIndex] = year;
      Map<String, String> keys = keys(at);
      if (covariates.stream().allMatch(c -> !c.hasMeanOne() || c.isKnown(keys))) {
        factors.add(exp(sum(covariate -> covariate.term(keys), CovariateTerm::hasMeanOne)));
      }
    }
    return factors.stream().allMatch(one -> one.is(1)) ? Expr.ZERO : log(Functions.mean(factors));
  }

  private Expr sum(Function<CovariateTerm, Expr> term, Predicate<CovariateTerm> chosen) {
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
