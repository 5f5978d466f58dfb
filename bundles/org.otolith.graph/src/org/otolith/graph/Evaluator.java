package org.otolith.graph;

import java.util.List;
import org.otolith.graph.internal.compile.Tape;

/**
 * Compiled expressions. Making one takes time; using it allocates nothing. One thread at a time may
 * use it, and {@link #copy} cheaply makes another.
 */
public final class Evaluator {
  private final Tape program;

  private Evaluator(Tape program) {
    this.program = program;
  }

  /** Compiles expressions of a graph's variables. */
  public static Evaluator of(Graph graph, List<? extends Expr> exprs) {
    return new Evaluator(Tape.compile(graph.size(), exprs));
  }

  /** Compiles one expression of a graph's variables. */
  public static Evaluator of(Graph graph, Expr expr) {
    return of(graph, List.of(expr));
  }

  /** Compiles the values that a graph reports. */
  public static Evaluator reported(Graph graph) {
    return of(graph, graph.reported().stream().map(Named::expr).toList());
  }

  /** Compiles the log likelihood of each of a graph's observations, held-out ones included. */
  public static Evaluator pointwise(Graph graph) {
    return of(graph, graph.observations().stream().map(Observation::logLikelihood).toList());
  }

  /** An evaluator of the same expressions, for another thread. */
  public Evaluator copy() {
    return new Evaluator(program.copy());
  }

  /** The number of expressions. */
  public int size() {
    return program.outputs();
  }

  /** Writes the value of each expression at a point. */
  public void evaluate(double[] point, double[] values) {
    program.forward(point, false);
    program.read(values);
  }

  /** The value of each expression at a point, in a new array. */
  public double[] evaluate(double[] point) {
    double[] values = new double[size()];
    evaluate(point, values);
    return values;
  }

  /** The sum of the expressions at a point. */
  public double value(double[] point) {
    program.forward(point, false);
    return program.total();
  }

  /** The sum of the expressions at a point; writes its derivative by each variable. */
  public double gradient(double[] point, double[] gradient) {
    program.forward(point, true);
    program.backward(gradient);
    return program.total();
  }
}
