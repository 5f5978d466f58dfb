package org.otolith.likelihood;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.otolith.graph.Evaluator;
import org.otolith.graph.Variable;
import org.otolith.marginal.laplace.OneStepLikelihood;

/**
 * Minus the log-likelihood of one independent part of a model, over unbounded coordinates. Where
 * the likelihood is 0 or undefined it is infinite. For one thread.
 */
final class NegativeLogLikelihood {
  private final Evaluator likelihood;
  private final List<Variable> parameters;
  private final ParameterTransform[] coordinates;
  private final Function<double[], Optional<OneStepLikelihood>> standIns;
  private final RidgeShear shear;
  private final int[] indices;
  private final double[] start;
  private final double[] point;
  private final double[] gradient;

  NegativeLogLikelihood(
      NaturalLikelihood natural, List<ParameterTransform> coordinates, RidgeShear shear) {
    this.coordinates = coordinates.toArray(new ParameterTransform[0]);
    this.shear = shear;
    standIns = natural.standIns;
    likelihood = natural.evaluator;
    parameters = natural.parameters;
    indices = parameters.stream().mapToInt(Variable::index).toArray();
    start =
        IntStream.range(0, indices.length)
            .mapToDouble(i -> coordinate(i).position(natural.point[indices[i]]))
            .toArray();
    point = new double[natural.point.length];
    gradient = new double[point.length];
  }

  /** The position of the point about which the coordinates were chosen. */
  double[] start() {
    return start.clone();
  }

  int size() {
    return indices.length;
  }

  Variable parameter(int i) {
    return parameters.get(i);
  }

  ParameterTransform coordinate(int i) {
    return coordinates[i];
  }

  /** Writes this part's parameters into a point of the marginal graph. */
  void place(double[] position, double[] into) {
    for (int i = 0; i < indices.length; i++) {
      into[indices[i]] = coordinates[i].value(position[i]);
    }
    shear.shift(into);
  }

  /** The point of the marginal graph at a position, with 0 for the other blocks' parameters. */
  double[] point(double[] position) {
    double[] placed = new double[point.length];
    place(position, placed);
    return placed;
  }

  /** A cheap stand-in for the log-likelihood near a point, if there is one. */
  Optional<OneStepLikelihood> standIn(double[] near) {
    return standIns.apply(near);
  }

  double value(double[] position) {
    place(position, point);
    double value = likelihood.value(point);
    return Double.isFinite(value) ? -value : Double.POSITIVE_INFINITY;
  }

  /** The value; writes the slopes. */
  double value(double[] position, double[] slopes) {
    place(position, point);
    double value = likelihood.gradient(point, gradient);
    shear.shiftGradient(gradient);
    boolean finite = Double.isFinite(value);
    for (int i = 0; i < indices.length; i++) {
      slopes[i] = -gradient[indices[i]] * coordinates[i].slope(position[i]);
      finite &= Double.isFinite(slopes[i]);
    }
    return finite ? -value : Double.POSITIVE_INFINITY;
  }
}
