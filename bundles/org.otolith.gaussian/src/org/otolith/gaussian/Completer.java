package org.otolith.gaussian;

import java.util.random.RandomGenerator;

/**
 * Turns points of a marginal graph into points of the full one. For one thread.
 *
 * @noimplement Otolith makes it, and may add methods to it.
 */
@FunctionalInterface
public interface Completer {
  /**
   * Writes every variable of the full graph: those of the marginal graph as they are, the states by
   * the simulation smoother, and those that no data inform, such as forecasts, by simulation. An
   * uninformed variable with a flat prior is NaN.
   *
   * @param marginalPoint a point of {@link LinearGaussian#marginal()}
   * @param point takes the point of the full graph
   */
  void complete(double[] marginalPoint, double[] point, RandomGenerator random);
}
