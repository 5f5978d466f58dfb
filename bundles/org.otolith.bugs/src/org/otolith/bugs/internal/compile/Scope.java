package org.otolith.bugs.internal.compile;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.otolith.base.Location;
import org.otolith.base.Suggestions;
import org.otolith.bugs.internal.data.NumberArray;
import org.otolith.bugs.internal.library.Library;
import org.otolith.bugs.internal.library.UnrollingLimit;
import org.otolith.bugs.internal.syntax.ModelFile.Declaration;
import org.otolith.bugs.internal.syntax.Statement;
import org.otolith.bugs.internal.syntax.Statement.Loop;
import org.otolith.bugs.internal.syntax.Statement.Relation;
import org.otolith.graph.Expr;
import org.otolith.language.DependencyResolver;
import org.otolith.language.Mistake;
import org.otolith.language.Term;
import org.otolith.language.Term.Reference;

/** The node arrays of one block, whose cells are worked out as they are asked for. */
final class Scope {
  private final Map<String, NodeArray> arrays = new LinkedHashMap<>();
  private final Map<String, ArrayUnrolling> layouts = new LinkedHashMap<>();
  private final Set<String> used = new HashSet<>();
  private final DependencyResolver resolver = new DependencyResolver();
  private final UnrollingLimit work = new UnrollingLimit();
  private final Library library = new Library(work);
  private final TermEvaluator terms = new TermEvaluator(this);
  private final Censoring censoring = new Censoring(this);
  private final NodeSink nodes;

  /** Declarations may refer to the data only. */
  Scope(
      List<Statement> block,
      List<Declaration> declarations,
      Map<String, NumberArray> data,
      NodeSink nodes) {
    this.nodes = nodes;
    data.forEach((name, given) -> supply(name, given, given.location()));
    declarations.forEach(
        declaration ->
            declare(declaration, Optional.ofNullable(data.get(declaration.array().name()))));
    gather(block, List.of());
  }

  private void supply(String name, NumberArray given, Location location) {
    try {
      arrays.computeIfAbsent(name, NodeArray::new).supply(given, work);
    } catch (Mistake mistake) {
      throw LoopCounters.NONE.explain(mistake, location);
    }
  }

  private void declare(Declaration declaration, Optional<NumberArray> given) {
    Reference declared = declaration.array();
    NodeArray array = new NodeArray(declared.name());
    try {
      int[] extents = declared.indices().stream().mapToInt(this::extent).toArray();
      array.allocate(extents.length == 0 ? new int[] {1} : extents, work);
    } catch (Mistake mistake) {
      throw LoopCounters.NONE.explain(mistake, declaration.location());
    }
    arrays.put(declared.name(), array);
    given.ifPresent(values -> supply(declared.name(), values, declaration.location()));
  }

  private int extent(Term term) {
    int[] extent = terms.integers(term, LoopCounters.NONE);
    if (extent.length != 1 || extent[0] < 0) {
      throw new Mistake("the extent " + term + " must be one whole number, not negative");
    }
    return extent[0];
  }

  private void gather(List<Statement> block, List<Loop> loops) {
    for (Statement statement : block) {
      if (statement instanceof Loop loop) {
        gather(loop.body(), Stream.concat(loops.stream(), Stream.of(loop)).toList());
      } else if (statement instanceof Relation relation) {
        NodeArray array = arrays.computeIfAbsent(relation.target().name(), NodeArray::new);
        layouts
            .computeIfAbsent(array.name(), name -> new ArrayUnrolling(this, array))
            .add(relation, loops);
        used.add(array.name());
        array.requireNumbers();
        censoring.notice(relation);
      }
    }
  }

  /** Works out every node, in the order of the file as far as their dependence allows. */
  void complete() {
    for (ArrayUnrolling layout : layouts.values()) {
      resolver.require(layout);
      layout.definitions().forEach(resolver::require);
    }
  }

  /** The array of this name, with its extents known. */
  NodeArray array(String name) {
    NodeArray array = arrays.get(name);
    if (array == null) {
      String suggestion = Suggestions.didYouMean(name, arrays.keySet());
      throw new Mistake(
          name
              + " is neither in the data nor defined in the model"
              + (suggestion.isEmpty() ? "; give it a value in the data, or a prior" : suggestion));
    }
    used.add(name);
    array.requireNumbers();
    if (!array.hasExtents()) {
      definitionsOf(name);
    }
    return array;
  }

  /** Every pass through the relations that define an array. */
  List<Definition> definitionsOf(String name) {
    ArrayUnrolling layout = layouts.get(name);
    if (layout == null) {
      return List.of();
    }
    resolver.require(layout);
    return layout.definitions();
  }

  /** A cell's expression, which is worked out if need be. */
  Expr cell(NodeArray array, int offset) {
    Expr known = array.cell(offset);
    if (known == null) {
      definitionsOf(array.name());
      Definition owner = array.owner(offset);
      if (owner != null) {
        resolver.require(owner);
      }
      known = array.cell(offset);
    }
    if (known == null) {
      Optional<Location> source = array.dataLocation();
      throw new Mistake(
          array.nameOf(offset)
              + (source.isPresent()
                  ? " is NA in "
                      + source.get()
                      + " and has no distribution; give it a value or a prior"
                  : " is used but never defined; check the ranges of the loops that define "
                      + array.name()));
    }
    return known;
  }

  /** The arrays that the block defines, in the order of the file. */
  List<NodeArray> defined() {
    return layouts.keySet().stream()
        .flatMap(name -> Stream.ofNullable(arrays.get(name)))
        .filter(NodeArray::hasExtents)
        .toList();
  }

  boolean has(String name) {
    return arrays.containsKey(name);
  }

  boolean isInData(String name) {
    NodeArray array = arrays.get(name);
    return array != null && array.dataLocation().isPresent();
  }

  boolean hasExtents(String name) {
    NodeArray array = arrays.get(name);
    return array != null && array.hasExtents();
  }

  Set<String> used() {
    return used;
  }

  void require(DependencyResolver.Task task) {
    resolver.require(task);
  }

  UnrollingLimit work() {
    return work;
  }

  Library library() {
    return library;
  }

  TermEvaluator terms() {
    return terms;
  }

  Censoring censoring() {
    return censoring;
  }

  NodeSink nodes() {
    return nodes;
  }
}
