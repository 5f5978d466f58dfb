package org.otolith.gaussian;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.otolith.graph.Evaluator;
import org.otolith.graph.Expr;
import org.otolith.graph.Graph;
import org.otolith.graph.Observation;
import org.otolith.graph.Variable;

/**
 * Gaussian conditioning by brute force, with no filter. Each normal state and observation is an
 * equation {@code row . states = target + noise}, and all are solved at once in the bordered form
 * that allows both flat states and exact equations.
 */
final class DenseConditioning {
  private final Graph graph;
  private final double[] point;
  private final List<Variable> states;
  private final RealMatrix inverse;
  private final RealVector solution;
  final double logLikelihood;

  DenseConditioning(Graph graph, double[] point, List<Observation> observations) {
    this.graph = graph;
    this.point = point.clone();
    states = graph.variables().stream().filter(v -> v.role() == Variable.Role.STATE).toList();
    states.forEach(state -> this.point[state.index()] = 0);
    List<Expr> errors = new ArrayList<>();
    List<Expr> sds = new ArrayList<>();
    for (Variable state : states) {
      if (!state.distribution().isFlat()) {
        errors.add(state.minus(state.distribution().argument(0)));
        sds.add(state.distribution().argument(1));
      }
    }
    for (Observation observation : observations) {
      errors.add(observation.distribution().argument(0).minus(observation.value()));
      sds.add(observation.distribution().argument(1));
    }
    int rows = errors.size();
    int size = states.size();
    RealMatrix system = MatrixUtils.createRealMatrix(size + rows, size + rows);
    RealVector targets = new ArrayRealVector(size + rows);
    double[] sd = Evaluator.of(graph, sds).evaluate(this.point);
    double[][] lines = lines(errors);
    for (int i = 0; i < rows; i++) {
      for (int j = 0; j < size; j++) {
        system.setEntry(size + i, j, lines[i][j]);
        system.setEntry(j, size + i, lines[i][j]);
      }
      system.setEntry(size + i, size + i, sd[i] * sd[i]);
      targets.setEntry(size + i, -lines[i][size]);
    }
    LUDecomposition factors = new LUDecomposition(system, 1e-14);
    inverse = factors.getSolver().getInverse();
    solution = inverse.operate(targets);
    double logDeterminant = 0;
    for (int i = 0; i < size + rows; i++) {
      logDeterminant += Math.log(Math.abs(factors.getU().getEntry(i, i)));
    }
    double constant = (rows - size) * Math.log(2 * Math.PI);
    logLikelihood = -0.5 * (constant + logDeterminant + targets.dotProduct(solution));
  }

  /** Each expression's slope in each state, and last its intercept. */
  private double[][] lines(List<Expr> exprs) {
    Evaluator evaluator = Evaluator.of(graph, exprs);
    double[] intercepts = evaluator.evaluate(point);
    double[][] lines = new double[exprs.size()][states.size() + 1];
    for (int j = 0; j <= states.size(); j++) {
      double[] moved = point.clone();
      if (j < states.size()) {
        moved[states.get(j).index()] = 1;
      }
      double[] values = evaluator.evaluate(moved);
      for (int i = 0; i < lines.length; i++) {
        lines[i][j] = j < states.size() ? values[i] - intercepts[i] : intercepts[i];
      }
    }
    return lines;
  }

  List<Moments> moments(List<Expr> exprs) {
    List<Moments> moments = new ArrayList<>();
    int size = states.size();
    RealMatrix covariance = inverse.getSubMatrix(0, size - 1, 0, size - 1).scalarMultiply(-1);
    for (double[] line : lines(exprs)) {
      RealVector slopes = new ArrayRealVector(line, 0, size);
      double mean = line[size] + slopes.dotProduct(solution.getSubVector(0, size));
      moments.add(new Moments(mean, slopes.dotProduct(covariance.operate(slopes))));
    }
    return moments;
  }
}
