package org.otolith.likelihood;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.DecompositionSolver;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.otolith.likelihood.ParameterTransform.Shape;

/**
 * Keeps the free parameters of a draw in step with the bounded ones. A bounded parameter is drawn
 * on a bent scale, so its value is not where the normal approximation put it. An intercept that
 * must make up for a slope is moved by its regression on that difference. Without this, draws would
 * leave their ridge by an amount that grows with the level of the data.
 */
final class FreeParameterRegression {
  private final NegativeLogLikelihood likelihood;
  private final double[] centre;
  private final int[] bounded;
  private final int[] free;
  private final double[] errors;

  /** By free parameter, its slope on each bounded one in standard errors. */
  private final double[][] slopes;

  FreeParameterRegression(ObservedInformation part) {
    likelihood = part.likelihood();
    centre = part.position();
    List<double[]> axes = part.axes();
    errors = new double[centre.length];
    Arrays.setAll(
        errors, i -> Math.sqrt(axes.stream().mapToDouble(axis -> axis[i] * axis[i]).sum()));
    bounded = varying(Set.of(Shape.SINE, Shape.SQUARED));
    free = bounded.length == 0 ? new int[0] : varying(Set.of(Shape.FREE));
    slopes = free.length == 0 ? new double[0][] : regress(axes);
  }

  private int[] varying(Set<Shape> shapes) {
    return IntStream.range(0, centre.length)
        .filter(i -> errors[i] > 0 && shapes.contains(likelihood.coordinate(i).shape()))
        .toArray();
  }

  private double[][] regress(List<double[]> axes) {
    double[][] predictors = new double[axes.size()][];
    Arrays.setAll(
        predictors,
        k -> IntStream.of(bounded).mapToDouble(i -> axes.get(k)[i] / errors[i]).toArray());
    DecompositionSolver solver =
        new SingularValueDecomposition(new Array2DRowRealMatrix(predictors, false)).getSolver();
    return IntStream.of(free)
        .mapToObj(
            i ->
                solver
                    .solve(
                        new ArrayRealVector(axes.stream().mapToDouble(axis -> axis[i]).toArray()))
                    .toArray())
        .toArray(double[][]::new);
  }

  /** Moves the free parameters of a position that was drawn about the maximum. */
  void apply(double[] position) {
    for (int b = 0; b < bounded.length; b++) {
      int i = bounded[b];
      ParameterTransform transform = likelihood.coordinate(i);
      double moved =
          (transform.value(position[i]) - transform.value(centre[i])) / transform.slope(centre[i]);
      double excess = (moved - (position[i] - centre[i])) / errors[i];
      for (int f = 0; f < free.length && Double.isFinite(excess); f++) {
        position[free[f]] += slopes[f][b] * excess;
      }
    }
  }
}
