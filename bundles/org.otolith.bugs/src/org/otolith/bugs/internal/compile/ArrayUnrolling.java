package org.otolith.bugs.internal.compile;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.jdt.annotation.Nullable;
import org.otolith.base.Location;
import org.otolith.bugs.internal.syntax.Statement.Loop;
import org.otolith.bugs.internal.syntax.Statement.Relation;
import org.otolith.language.DependencyResolver;
import org.otolith.language.Mistake;
import org.otolith.language.Term;
import org.otolith.language.Term.Blank;
import org.otolith.language.Term.Reference;

/** The task of unrolling all relations that define one array, and giving each its cells. */
final class ArrayUnrolling extends DependencyResolver.Task {
  private record Placed(Relation relation, List<Loop> loops) {}

  private final Scope scope;
  private final NodeArray array;
  private final List<Placed> relations = new ArrayList<>();
  private final List<Definition> definitions = new ArrayList<>();
  private @Nullable Definition shapeless;
  private int depth;

  ArrayUnrolling(Scope scope, NodeArray array) {
    this.scope = scope;
    this.array = array;
  }

  void add(Relation relation, List<Loop> loops) {
    relations.add(new Placed(relation, loops));
    depth = Math.max(depth, loops.size() + relation.target().depth());
    loops.forEach(loop -> depth = Math.max(depth, loops.size() + loop.values().depth()));
  }

  List<Definition> definitions() {
    return definitions;
  }

  @Override
  protected void perform() {
    if (shapeless == null) {
      definitions.clear();
      for (Placed placed : relations) {
        unroll(placed.relation(), new LoopCounters(placed.loops(), new int[0]));
      }
      definitions.stream()
          .filter(Definition::isShapeless)
          .findFirst()
          .ifPresent(found -> shapeless = found);
    }
    Definition whole = shapeless;
    if (whole != null && definitions.size() == 1) {
      // The array takes its shape from the right-hand side, when that is evaluated.
      scope.require(whole);
      return;
    }
    if (whole != null) {
      Definition later = whole.equals(definitions.get(0)) ? definitions.get(1) : whole;
      throw later.explain(
          new Mistake(array.name() + " is defined twice" + later.clashWith(definitions.get(0))));
    }
    if (!array.hasExtents() && !definitions.isEmpty()) {
      allocate();
    }
    definitions.forEach(Definition::claim);
  }

  private void unroll(Relation relation, LoopCounters counters) {
    int level = counters.values().length;
    if (level == counters.loops().size()) {
      define(relation, counters);
      return;
    }
    Loop loop = counters.loops().get(level);
    int[] values;
    try {
      values = scope.terms().integers(loop.values(), counters);
    } catch (Mistake mistake) {
      throw counters.explain(mistake, loop.location());
    }
    for (int value : values) {
      unroll(relation, counters.with(value));
    }
  }

  private void define(Relation relation, LoopCounters counters) {
    try {
      scope.work().spend(1);
      Reference target = relation.target();
      ArraySubset selection = null;
      if (array.hasExtents()) {
        selection = scope.terms().select(array, target, counters);
      } else if (!target.indices().isEmpty()) {
        selection = unbounded(target, counters);
      }
      definitions.add(new Definition(scope, array, relation, counters, selection));
    } catch (Mistake mistake) {
      throw counters.explain(mistake, relation.location());
    }
  }

  private ArraySubset unbounded(Reference target, LoopCounters counters) {
    int[][] indices = new int[target.indices().size()][];
    for (int d = 0; d < indices.length; d++) {
      Term index = target.indices().get(d);
      if (index instanceof Blank) {
        throw new Mistake(
            "the empty index of "
                + target
                + " has no known range; write it out as 1:n, or declare "
                + array.name()
                + " with var");
      }
      indices[d] = scope.terms().index(index, counters);
    }
    ArraySubset selection = new ArraySubset(indices);
    if (Stream.of(indices).flatMapToInt(IntStream::of).anyMatch(position -> position < 1)) {
      throw new Mistake(array.name() + selection + " is out of range: indices start at 1");
    }
    return selection;
  }

  private void allocate() {
    Definition first = definitions.get(0);
    int[] extents = new int[first.selection().indices().length];
    for (Definition definition : definitions) {
      int[][] indices = definition.selection().indices();
      if (indices.length != extents.length) {
        throw definition.explain(
            new Mistake(
                definition
                    + " has another number of indices than "
                    + first
                    + " on line "
                    + first.location().line()));
      }
      for (int d = 0; d < indices.length; d++) {
        for (int position : indices[d]) {
          extents[d] = Math.max(extents[d], position);
        }
      }
    }
    try {
      array.allocate(extents, scope.work());
    } catch (Mistake mistake) {
      throw first.explain(mistake);
    }
  }

  @Override
  public Location location() {
    return relations.get(0).relation().location();
  }

  @Override
  protected int depth() {
    return depth;
  }

  @Override
  public String toString() {
    return shapeless == null ? "the range of " + array.name() : array.name();
  }
}
