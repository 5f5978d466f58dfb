package org.otolith.bugs.internal.compile;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.otolith.base.Location;
import org.otolith.base.Problems;
import org.otolith.bugs.internal.data.NumberArray;
import org.otolith.bugs.internal.library.UnrollingLimit;
import org.otolith.bugs.internal.syntax.ModelFile;
import org.otolith.graph.Expr;
import org.otolith.graph.Graph;
import org.otolith.language.Term.Reference;

/** A model file unrolled over its data. The roles and reports of its graph are not yet settled. */
public final class CompiledModel {
  private final Scope scope;
  private final Set<String> used = new HashSet<>();
  private final Graph graph;
  private final List<ObservedNode> observed;

  /** Compiles a model. Mistakes are thrown; doubts are added to the problems. */
  public CompiledModel(ModelFile program, Map<String, NumberArray> given, Problems problems) {
    Map<String, NumberArray> data = SuppliedData.select(program, given, problems);
    used.addAll(DataBlock.run(program, data, problems));
    GraphCollector collector = new GraphCollector();
    scope = new Scope(program.model(), program.declarations(), data, collector);
    scope.complete();
    graph = collector.finish();
    observed = collector.observed();
    used.addAll(scope.used());
    List<String> unobserved =
        scope.defined().stream()
            .map(NodeArray::name)
            .filter(name -> !data.containsKey(name))
            .toList();
    SuppliedData.reportUnused(given, used, unobserved, problems);
  }

  /** The unknowns, observations and factors. */
  public Graph graph() {
    return graph;
  }

  /** The observations of the graph, with where they came from. */
  public List<ObservedNode> observed() {
    return observed;
  }

  /** The names of the arrays that the model block defines, in the order of the file. */
  public List<String> arrays() {
    return scope.defined().stream().map(NodeArray::name).toList();
  }

  /** Whether the model or its data have an array of this name. */
  public boolean has(String array) {
    return scope.hasExtents(array);
  }

  /** Whether the model file reads or defines an array of this name. */
  public boolean uses(String array) {
    return used.contains(array);
  }

  /** The size of each dimension of an array. */
  public int[] extents(String array) {
    return scope.array(array).extents().clone();
  }

  /** The cells of an array that have values, with the first index moving fastest. */
  public List<ScalarNode> nodes(String array) {
    return nodes(new Reference(Location.NONE, array, List.of()));
  }

  /**
   * The cells that have values among those of a reference.
   *
   * @throws Mistake if the reference is out of range
   */
  public List<ScalarNode> nodes(Reference reference) {
    NodeArray array = scope.array(reference.name());
    ArraySubset selection = scope.terms().select(array, reference, LoopCounters.NONE);
    List<ScalarNode> nodes = new ArrayList<>();
    int size = (int) Math.min(selection.size(), UnrollingLimit.LIMIT);
    for (int k = 0; k < size; k++) {
      int offset = selection.offset(k, array.extents());
      Expr value = array.cell(offset);
      if (value != null) {
        nodes.add(
            new ScalarNode(array.name(), array.position(offset), array.nameOf(offset), value));
      }
    }
    return nodes;
  }
}
