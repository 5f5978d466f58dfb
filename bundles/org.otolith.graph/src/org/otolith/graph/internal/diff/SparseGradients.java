package org.otolith.graph.internal.diff;

import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.otolith.graph.Expr;
import org.otolith.graph.Op;
import org.otolith.graph.internal.Dag;
import org.otolith.graph.internal.DagNode;
import org.otolith.graph.internal.Interpreter;

/**
 * The gradients of many expressions at one point, each by the few nearest coordinates of a {@link
 * SymbolicHessian} that it depends on. For one thread.
 */
public final class SparseGradients {
  /**
   * One expression at the point.
   *
   * @param value its value
   * @param coordinates those that it depends on
   * @param slopes its derivative by each of them
   */
  public record Gradient(double value, int[] coordinates, double[] slopes) {}

  private final Dag dag = new Dag();
  private final Map<Integer, Integer> coordinates = new HashMap<>();
  private final BitSet active = new BitSet();
  private final int[] roots;
  private final Interpreter interpreter;

  /**
   * Prepares some expressions.
   *
   * @param variables the indices of the variables that are the free coordinates
   * @param derived what the derived coordinates stand for
   */
  public SparseGradients(int[] variables, List<Expr> derived, List<Expr> exprs) {
    int[] derivedNodes = dag.addAll(derived);
    roots = dag.addAll(exprs);
    interpreter = new Interpreter(dag);
    Map<Integer, Integer> byVariable = new HashMap<>();
    IntStream.range(0, variables.length).forEach(k -> byVariable.put(variables[k], k));
    IntStream.range(0, derivedNodes.length)
        .forEach(k -> coordinates.put(derivedNodes[k], variables.length + k));
    for (int number = 0; number < dag.size(); number++) {
      DagNode node = dag.node(number);
      if (node.op() == Op.VARIABLE && byVariable.containsKey(node.variable())) {
        coordinates.put(number, byVariable.getOrDefault(node.variable(), -1));
        active.set(number);
      }
      for (int j = 0; j < node.arity(); j++) {
        if (active.get(node.argument(j))) {
          active.set(number);
        }
      }
    }
  }

  /** Moves to a point. */
  public void moveTo(double[] point) {
    interpreter.run(0, dag.size(), point);
  }

  /** The expression at a place in the list. */
  public Gradient of(int place) {
    TreeMap<Integer, Double> adjoints = new TreeMap<>(Map.of(roots[place], 1.0));
    IntStream.Builder found = IntStream.builder();
    DoubleStream.Builder slopes = DoubleStream.builder();
    for (var next = adjoints.pollLastEntry(); next != null; next = adjoints.pollLastEntry()) {
      int number = next.getKey();
      double adjoint = next.getValue();
      if (coordinates.containsKey(number)) {
        found.add(coordinates.getOrDefault(number, -1));
        slopes.add(adjoint);
      } else if (adjoint != 0 && active.get(number)) {
        DagNode node = dag.node(number);
        double[] partials = interpreter.partials(number);
        for (int j = 0; j < node.arity(); j++) {
          if (active.get(node.argument(j))) {
            adjoints.merge(node.argument(j), adjoint * partials[j], Double::sum);
          }
        }
      }
    }
    return new Gradient(
        interpreter.value(roots[place]), found.build().toArray(), slopes.build().toArray());
  }
}
