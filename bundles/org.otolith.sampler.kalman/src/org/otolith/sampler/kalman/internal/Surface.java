package org.otolith.sampler.kalman.internal;

import java.util.List;
import org.otolith.graph.Evaluator;
import org.otolith.graph.Variable;

/**
 * Minus the log-likelihood of one independent part of a model, over unbounded coordinates. Where
 * the likelihood is 0 or undefined it is infinite. For one thread.
 */
final class Surface {
  private final Evaluator likelihood;
  private final List<Variable> parameters;
  private final Coordinate[] coordinates;
  private final int[] indices;
  private final double[] point;
  private final double[] gradient;

  /**
   * Makes the surface.
   *
   * @param size the number of variables in the likelihood's graph
   */
  Surface(Evaluator likelihood, int size, List<Variable> parameters, List<Coordinate> coordinates) {
    this.likelihood = likelihood;
    this.parameters = parameters;
    this.coordinates = coordinates.toArray(new Coordinate[0]);
    indices = parameters.stream().mapToInt(Variable::index).toArray();
    point = new double[size];
    gradient = new double[size];
  }

  int size() {
    return indices.length;
  }

  Variable parameter(int i) {
    return parameters.get(i);
  }

  Coordinate coordinate(int i) {
    return coordinates[i];
  }

  /** Writes this part's parameters into a point of the marginal graph. */
  void place(double[] position, double[] into) {
    for (int i = 0; i < indices.length; i++) {
      into[indices[i]] = coordinates[i].value(position[i]);
    }
  }

  double height(double[] position) {
    place(position, point);
    double value = likelihood.value(point);
    return Double.isFinite(value) ? -value : Double.POSITIVE_INFINITY;
  }

  /** The height; writes the slopes. */
  double height(double[] position, double[] slopes) {
    place(position, point);
    double value = likelihood.gradient(point, gradient);
    boolean finite = Double.isFinite(value);
    for (int i = 0; i < indices.length; i++) {
      slopes[i] = -gradient[indices[i]] * coordinates[i].slope(position[i]);
      finite &= Double.isFinite(slopes[i]);
    }
    return finite ? -value : Double.POSITIVE_INFINITY;
  }
}
