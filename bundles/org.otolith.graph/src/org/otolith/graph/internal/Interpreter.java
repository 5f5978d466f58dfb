package org.otolith.graph.internal;

import java.util.Arrays;
import org.eclipse.jdt.annotation.Nullable;
import org.otolith.graph.Op;
import org.otolith.graph.Primitive;

/**
 * Evaluates a {@link Dag} one node at a time. It serves where each value decides the next, as in
 * simulation, and where every local derivative is wanted; the compiler serves everything else.
 */
public final class Interpreter {
  /** One call of a primitive, with room for its arguments and results. */
  private static final class Call {
    final Primitive.Kernel kernel;
    final double[][] arguments;
    final double[][] partials;
    final double[] value = new double[1];

    Call(Dag dag, DagNode node) {
      boolean[] varies = new boolean[node.arity()];
      for (int j = 0; j < varies.length; j++) {
        varies[j] = dag.node(node.argument(j)).op() != Op.CONSTANT;
      }
      kernel = node.source().primitive().kernel(1, varies);
      arguments = new double[varies.length][1];
      partials = new double[varies.length][1];
    }
  }

  private final Dag dag;
  private final double[] values;
  private final @Nullable Call[] calls;

  /** An interpreter, for one thread, of the nodes that the dag has now. */
  public Interpreter(Dag dag) {
    this.dag = dag;
    this.values = new double[dag.size()];
    this.calls = new @Nullable Call[dag.size()];
  }

  /** Evaluates the nodes from one number up to but not including another. */
  public void run(int from, int to, double[] point) {
    for (int number = from; number < to; number++) {
      values[number] = evaluate(number, dag.node(number), point);
    }
  }

  /** The value that a node had when it was last run. */
  public double value(int number) {
    return values[number];
  }

  /** The values that some nodes had when they were last run. */
  public double[] values(int[] numbers) {
    double[] chosen = new double[numbers.length];
    for (int j = 0; j < chosen.length; j++) {
      chosen[j] = values[numbers[j]];
    }
    return chosen;
  }

  /** The derivatives of a node that has been run, by each of its arguments that is not constant. */
  public double[] partials(int number) {
    DagNode node = dag.node(number);
    return switch (node.op()) {
      case CONSTANT, VARIABLE, ADD -> ones(node.arity());
      case SUBTRACT -> new double[] {1, -1};
      case MULTIPLY -> new double[] {operand(node, 1), operand(node, 0)};
      case DIVIDE -> new double[] {1 / operand(node, 1), -values[number] / operand(node, 1)};
      case EXP -> new double[] {values[number]};
      case LOG -> new double[] {1 / operand(node, 0)};
      case CALL -> callPartials(prepare(number, node));
    };
  }

  private double evaluate(int number, DagNode node, double[] point) {
    return switch (node.op()) {
      case CONSTANT -> node.source().constant();
      case VARIABLE -> point[node.variable()];
      case ADD -> sum(node);
      case SUBTRACT -> operand(node, 0) - operand(node, 1);
      case MULTIPLY -> operand(node, 0) * operand(node, 1);
      case DIVIDE -> operand(node, 0) / operand(node, 1);
      case EXP -> Math.exp(operand(node, 0));
      case LOG -> Math.log(operand(node, 0));
      case CALL -> callValue(prepare(number, node));
    };
  }

  private double operand(DagNode node, int position) {
    return values[node.argument(position)];
  }

  private double sum(DagNode node) {
    double sum = 0;
    for (int j = 0; j < node.arity(); j++) {
      sum += operand(node, j);
    }
    return sum;
  }

  private Call prepare(int number, DagNode node) {
    Call call = calls[number];
    if (call == null) {
      call = new Call(dag, node);
      calls[number] = call;
    }
    for (int j = 0; j < node.arity(); j++) {
      call.arguments[j][0] = operand(node, j);
    }
    return call;
  }

  private static double callValue(Call call) {
    call.kernel.evaluate(call.arguments, call.value, null);
    return call.value[0];
  }

  private static double[] callPartials(Call call) {
    call.kernel.evaluate(call.arguments, call.value, call.partials);
    double[] partials = new double[call.partials.length];
    for (int j = 0; j < partials.length; j++) {
      partials[j] = call.partials[j][0];
    }
    return partials;
  }

  private static double[] ones(int count) {
    double[] ones = new double[count];
    Arrays.fill(ones, 1);
    return ones;
  }
}
