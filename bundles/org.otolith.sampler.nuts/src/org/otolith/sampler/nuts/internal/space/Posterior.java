package org.otolith.sampler.nuts.internal.space;

import java.util.List;
import org.otolith.graph.Evaluator;
import org.otolith.graph.Expr;
import org.otolith.graph.Graph;
import org.otolith.numerics.dense.Vectors;
import org.otolith.sampler.nuts.internal.metric.LogDensity;
import org.otolith.sampler.nuts.internal.metric.ParallelRunner;

/** A graph's posterior in chosen coordinates. One thread at a time uses it. */
public final class Posterior implements LogDensity {
  private final Coordinates coordinates;
  private final Evaluator density;
  private final Evaluator toPoint;
  private final Evaluator toPosition;

  private Posterior(
      Coordinates coordinates, Evaluator density, Evaluator toPoint, Evaluator toPosition) {
    this.coordinates = coordinates;
    this.density = density;
    this.toPoint = toPoint;
    this.toPosition = toPosition;
  }

  /** Rewrites and compiles a graph. */
  public static Posterior of(
      GraphStructure structure, Coordinates coordinates, ParallelRunner threads) {
    Graph graph = structure.graph();
    Reparameterisation rewrite = new Reparameterisation(structure, coordinates);
    List<Expr> inverse = rewrite.inverse();
    List<Expr> forward = rewrite.forward();
    List<List<Expr>> parts =
        List.of(List.of(forward.get(graph.size())), forward.subList(0, graph.size()), inverse);
    Evaluator[] compiled = new Evaluator[parts.size()];
    threads.run(compiled.length, k -> compiled[k] = Evaluator.of(graph, parts.get(k)));
    return new Posterior(coordinates, compiled[0], compiled[1], compiled[2]);
  }

  /** The same posterior for another thread. */
  public Posterior copy() {
    return new Posterior(coordinates, density.copy(), toPoint.copy(), toPosition.copy());
  }

  /** Its coordinates. */
  public Coordinates coordinates() {
    return coordinates;
  }

  @Override
  public double evaluate(double[] position, double[] gradient) {
    return density.gradient(position, gradient);
  }

  /** The log density at a position; minus infinity unless it and its gradient are finite. */
  public double logDensity(double[] position) {
    double[] gradient = new double[position.length];
    double value = evaluate(position, gradient);
    return Double.isFinite(value) && Vectors.isFinite(gradient) ? value : Double.NEGATIVE_INFINITY;
  }

  /** The gradient at a position, in a new array. */
  public double[] gradient(double[] position) {
    double[] gradient = new double[position.length];
    evaluate(position, gradient);
    return gradient;
  }

  /** The variables' values at a position. */
  public double[] point(double[] position) {
    return toPoint.evaluate(position);
  }

  /** The position at which the variables have these values. */
  public double[] position(double[] point) {
    return toPosition.evaluate(point);
  }
}
