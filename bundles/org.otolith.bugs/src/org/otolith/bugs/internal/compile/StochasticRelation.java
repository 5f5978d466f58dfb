package org.otolith.bugs.internal.compile;

import java.util.List;
import java.util.Optional;
import org.otolith.base.Location;
import org.otolith.base.Numbers;
import org.otolith.bugs.internal.family.LogBernoulli;
import org.otolith.bugs.internal.library.ArrayValue;
import org.otolith.bugs.internal.library.Library;
import org.otolith.bugs.internal.library.ScalarComponents;
import org.otolith.bugs.internal.syntax.Statement.Bounds;
import org.otolith.bugs.internal.syntax.Statement.Draw;
import org.otolith.graph.Distribution;
import org.otolith.graph.Expr;
import org.otolith.graph.Family;
import org.otolith.language.Mistake;
import org.otolith.language.Term;
import org.otolith.language.Term.Blank;

/** Carries out one pass through a relation written with a tilde. */
final class StochasticRelation implements ScalarComponents {
  private static final Family EVENT = new LogBernoulli();

  private final Scope scope;
  private final Definition definition;
  private final Draw draw;
  private final NodeArray array;
  private final String name;
  private int auxiliaries;

  StochasticRelation(Scope scope, Definition definition, Draw draw) {
    this.scope = scope;
    this.definition = definition;
    this.draw = draw;
    array = definition.array();
    name = draw.distribution().name();
  }

  ArrayValue perform() {
    boolean function = Library.isObservableFunction(name);
    boolean multivariate = Library.isMultivariate(name);
    if ((function || multivariate) && draw.bounds().isPresent()) {
      throw new Mistake(name + " cannot be truncated");
    }
    List<ArrayValue> arguments =
        scope.terms().evaluate(draw.distribution().arguments(), definition.counters());
    if (function) {
      return observable(arguments);
    }
    if (multivariate) {
      return scope.library().define(name, arguments, this);
    }
    Distribution distribution = truncated(scope.library().distribution(name, arguments));
    if (!definition.isShapeless() && definition.selection().size() > 1) {
      throw new Mistake(
          definition
              + " is "
              + ArrayValue.describe(definition.selection().shape())
              + ", but "
              + name
              + " gives a single value; index it in a loop");
    }
    return ArrayValue.of(single(distribution));
  }

  /** The datum of an observable function is either checked here or has censored its argument. */
  private ArrayValue observable(List<ArrayValue> arguments) {
    ArrayValue value = scope.library().call(name, arguments);
    definition.fit(value.extents());
    for (int k = 0; k < value.size(); k++) {
      if (given(k).isPresent() && !value.get(k).isConstant()) {
        if (!scope.censoring().isApplied(definition)) {
          throw unobservable();
        }
        return ArrayValue.of(given(k).get());
      }
    }
    return value;
  }

  private Mistake unobservable() {
    return new Mistake(
        name.endsWith("sum")
            ? definition
                + " is an observed sum of unknowns, which is not supported; define the last part as the total minus the others"
            : definition
                + " ~ "
                + name
                + " is supported only where its first argument is one unobserved node with a distribution of its own; censor that node directly");
  }

  private Distribution truncated(Distribution distribution) {
    if (draw.bounds().isEmpty()) {
      return distribution;
    }
    Bounds bounds = draw.bounds().get();
    if (bounds.ambiguous() && !distribution.isConstant()) {
      throw new Mistake(
          "I(,) on a distribution with unknown parameters may mean truncation or censoring; write T(,) for the one, or use dinterval for the other");
    }
    Distribution bounded =
        distribution.truncated(
            bound(bounds.lower(), Double.NEGATIVE_INFINITY),
            bound(bounds.upper(), Double.POSITIVE_INFINITY));
    Optional<String> problem = bounded.problem();
    if (problem.isPresent()) {
      throw new Mistake(definition + " is impossible: " + problem.get());
    }
    return bounded;
  }

  private Expr bound(Term term, double otherwise) {
    if (term instanceof Blank) {
      return Expr.of(otherwise);
    }
    Expr bound = scope.terms().evaluate(term, definition.counters()).scalar("a limit of T(,)");
    if (bound.isConstant() && Double.isNaN(bound.constant())) {
      throw new Mistake("the limit " + term + " is not a number");
    }
    return bound;
  }

  /**
   * A censored node is drawn from its distribution cut to the interval, and the interval's
   * probability is the datum. So the sampler meets no wall, and mostly not the node either.
   */
  private Expr single(Distribution distribution) {
    List<Censoring.Interval> intervals =
        scope.censoring().intervals(definition, distribution.family().isDiscrete());
    begin(1);
    Distribution narrowed = distribution;
    for (Censoring.Interval interval : intervals) {
      Expr logProbability = narrowed.logProbability(interval.lower(), interval.upper());
      narrowed = narrowed.truncated(interval.lower(), interval.upper());
      Definition source = interval.source();
      if (narrowed.problem().isPresent()) {
        throw source.explain(
            new Mistake(source + " puts " + definition + " where its distribution cannot reach"));
      }
      scope.nodes().observe(source.toString(), source, 1, Distribution.of(EVENT, logProbability));
    }
    return cell(0, narrowed);
  }

  @Override
  public void begin(int... extents) {
    definition.fit(extents);
  }

  @Override
  public Optional<Expr> given(int position) {
    int offset = definition.offset(position);
    return array.isObserved(offset) ? Optional.of(Expr.of(array.datum(offset))) : Optional.empty();
  }

  @Override
  public Expr cell(int position, Distribution distribution) {
    int offset = definition.offset(position);
    String node = array.nameOf(offset);
    if (!array.isObserved(offset)) {
      return scope.nodes().unknown(node, definition, distribution);
    }
    double value = array.datum(offset);
    Optional<String> objection = SupportCheck.objection(value, distribution);
    if (objection.isPresent()) {
      throw new Mistake(
          node
              + " is "
              + Numbers.format(value)
              + " in "
              + array.dataLocation().orElse(Location.NONE)
              + ", which "
              + draw.distribution()
              + " cannot give: "
              + objection.get());
    }
    scope.nodes().observe(node, definition, value, distribution);
    return Expr.of(value);
  }

  @Override
  public Expr auxiliary(Distribution distribution) {
    return scope.nodes().unknown(definition + " part " + ++auxiliaries, definition, distribution);
  }

  @Override
  public void factor(Expr logDensity) {
    scope.nodes().factor(definition, logDensity);
  }
}
