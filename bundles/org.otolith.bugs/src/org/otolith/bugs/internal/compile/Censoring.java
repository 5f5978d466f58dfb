package org.otolith.bugs.internal.compile;

import static org.otolith.graph.Functions.floor;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import org.otolith.base.Location;
import org.otolith.base.Numbers;
import org.otolith.bugs.internal.library.ArrayValue;
import org.otolith.bugs.internal.library.Library;
import org.otolith.bugs.internal.syntax.Statement.Draw;
import org.otolith.bugs.internal.syntax.Statement.Relation;
import org.otolith.graph.Expr;
import org.otolith.language.DependencyResolver;
import org.otolith.language.Mistake;
import org.otolith.language.Term.Call;
import org.otolith.language.Term.Reference;

/** Finds the observed dinterval and dround relations that confine a node, before it is made. */
final class Censoring {
  /** Where an observation confines a node, both ends included. */
  record Interval(Definition source, Expr lower, Expr upper) {}

  private final Scope scope;
  private final Map<String, Search> searches = new HashMap<>();
  private final Set<Definition> applied = new HashSet<>();

  Censoring(Scope scope) {
    this.scope = scope;
  }

  void notice(Relation relation) {
    subject(relation)
        .ifPresent(
            subject ->
                searches
                    .computeIfAbsent(subject.name(), name -> new Search(name, relation.location()))
                    .indicators
                    .add(relation.target().name()));
  }

  /** Whether this observation has been built into the node that it confines. */
  boolean isApplied(Definition observation) {
    return applied.contains(observation);
  }

  List<Interval> intervals(Definition node, boolean discrete) {
    Search search = searches.get(node.array().name());
    if (search == null) {
      return List.of();
    }
    if (!node.isShapeless() && node.array().isObserved(node.offset(0))) {
      return List.of();
    }
    scope.require(search);
    List<Interval> intervals = new ArrayList<>();
    for (Definition source :
        search.byOffset.getOrDefault(node.isShapeless() ? 0 : node.offset(0), List.of())) {
      try {
        intervals.add(interval(source, discrete));
      } catch (Mistake mistake) {
        throw source.explain(mistake);
      }
      applied.add(source);
    }
    return intervals;
  }

  private Interval interval(Definition source, boolean discrete) {
    Call call = ((Draw) source.relation()).distribution();
    ArrayValue second = scope.terms().evaluate(call.arguments().get(1), source.counters());
    double datum = source.array().datum(source.offset(0));
    if ("dround".equals(call.name())) {
      second.scalar("the places of dround");
      double unit = Math.pow(10, -second.integers("the places of dround")[0]);
      if (discrete || !(Math.abs(datum / unit - Math.rint(datum / unit)) < 1e-6)) {
        throw new Mistake(
            source
                + " is "
                + Numbers.format(datum)
                + ", which is not a continuous value rounded to "
                + second
                + " places");
      }
      return new Interval(source, Expr.of(datum - unit / 2), Expr.of(datum + unit / 2));
    }
    Expr[] cuts = Library.increasing(second, "the cut points of dinterval");
    int passed = (int) datum;
    if (passed != datum || passed < 0 || passed > cuts.length) {
      throw new Mistake(
          source
              + " is "
              + Numbers.format(datum)
              + ", but dinterval gives a whole number from 0 to "
              + cuts.length
              + " here");
    }
    Expr lower = passed == 0 ? Expr.of(Double.NEGATIVE_INFINITY) : cuts[passed - 1];
    Expr upper = passed == cuts.length ? Expr.of(Double.POSITIVE_INFINITY) : cuts[passed];
    return new Interval(source, discrete ? floor(lower).plus(1) : lower, upper);
  }

  private static Optional<Reference> subject(Relation relation) {
    if (relation instanceof Draw draw) {
      Call call = draw.distribution();
      boolean confines = "dinterval".equals(call.name()) || "dround".equals(call.name());
      if (confines
          && call.arguments().size() == 2
          && call.arguments().get(0) instanceof Reference reference) {
        return Optional.of(reference);
      }
    }
    return Optional.empty();
  }

  /** The task of matching the cells of one array with the observations that confine them. */
  private final class Search extends DependencyResolver.Task {
    private final String name;
    private final Location location;
    private final Set<String> indicators = new LinkedHashSet<>();
    private final Map<Integer, List<Definition>> byOffset = new HashMap<>();

    Search(String name, Location location) {
      this.name = name;
      this.location = location;
    }

    @Override
    protected void perform() {
      byOffset.clear();
      for (String indicator : indicators) {
        if (scope.isInData(indicator)) {
          scope.definitionsOf(indicator).forEach(this::match);
        }
      }
    }

    private void match(Definition source) {
      Optional<Reference> subject =
          subject(source.relation()).filter(reference -> reference.name().equals(name));
      if (subject.isPresent()
          && source.selection().size() == 1
          && source.array().isObserved(source.offset(0))) {
        try {
          offset(subject.get(), source.counters())
              .ifPresent(
                  offset -> byOffset.computeIfAbsent(offset, key -> new ArrayList<>()).add(source));
        } catch (Mistake mistake) {
          throw source.explain(mistake);
        }
      }
    }

    private OptionalInt offset(Reference subject, LoopCounters counters) {
      if (!scope.hasExtents(name)) {
        return OptionalInt.of(0);
      }
      NodeArray array = scope.array(name);
      ArraySubset selection = scope.terms().select(array, subject, counters);
      return selection.size() == 1
          ? OptionalInt.of(selection.offset(0, array.extents()))
          : OptionalInt.empty();
    }

    @Override
    public Location location() {
      return location;
    }

    @Override
    protected int depth() {
      return 10;
    }

    @Override
    public String toString() {
      return "the censoring of " + name;
    }
  }
}
