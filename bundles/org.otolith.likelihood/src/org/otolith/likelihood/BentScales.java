package org.otolith.likelihood;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.otolith.likelihood.ParameterTransform.Shape;

/**
 * Keeps the free parameters and the states of a draw in step with its bounded parameters. Those are
 * drawn on a bent scale, so their values are not where the normal approximation put them. Whatever
 * must make up for them, as an intercept does for a slope or recruits for their mortality, is moved
 * by its regression on that difference. Otherwise draws would leave their ridge, by an amount that
 * grows with the level of the data.
 */
final class BentScales {
  private final NegativeLogLikelihood likelihood;
  private final double[] centre;
  private final List<double[]> axes;
  private final double[] errors;
  private final int[] bounded;

  /** Takes moves of the bounded parameters, in standard errors, to the shortest along the axes. */
  private final Optional<RealMatrix> toAxes;

  BentScales(ObservedInformation part) {
    likelihood = part.likelihood();
    centre = part.position();
    axes = part.axes();
    errors = new double[centre.length];
    Arrays.setAll(
        errors, i -> Math.sqrt(axes.stream().mapToDouble(axis -> axis[i] * axis[i]).sum()));
    bounded =
        IntStream.range(0, centre.length)
            .filter(i -> errors[i] > 0 && shape(i) != Shape.FREE)
            .toArray();
    double[][] moves =
        IntStream.of(bounded)
            .mapToObj(i -> axes.stream().mapToDouble(axis -> axis[i] / errors[i]).toArray())
            .toArray(double[][]::new);
    toAxes =
        IntStream.of(bounded).anyMatch(this::isBent)
            ? Optional.of(
                new SingularValueDecomposition(new Array2DRowRealMatrix(moves, false))
                    .getSolver()
                    .getInverse())
            : Optional.empty();
  }

  private Shape shape(int i) {
    return likelihood.coordinate(i).shape();
  }

  /** A standard deviation is moved on its own scale, however it is written. */
  boolean isBent(int i) {
    return shape(i) == Shape.SINE || shape(i) == Shape.SQUARED;
  }

  /**
   * Moves the free parameters of a position that was drawn about the maximum.
   *
   * @return the further move along each axis, which the states must make too
   */
  double[] follow(double[] position) {
    double[] further =
        toAxes
            .map(
                inverse ->
                    inverse.operate(
                        IntStream.of(bounded).mapToDouble(i -> excess(i, position[i])).toArray()))
            .orElseGet(() -> new double[axes.size()]);
    for (int i = 0; i < position.length; i++) {
      for (int k = 0; k < further.length && shape(i) == Shape.FREE; k++) {
        position[i] += further[k] * axes.get(k)[i];
      }
    }
    return further;
  }

  /** How much further a value has moved than a straight scale would take it, in standard errors. */
  private double excess(int i, double position) {
    ParameterTransform transform = likelihood.coordinate(i);
    double moved =
        (transform.value(position) - transform.value(centre[i])) / transform.slope(centre[i]);
    return isBent(i) && Double.isFinite(moved) ? (moved - (position - centre[i])) / errors[i] : 0;
  }
}
