package org.otolith.likelihood;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.otolith.graph.Graph;
import org.otolith.graph.Variable;
import org.otolith.marginal.StateIntegral;

/**
 * A model at the maximum of its likelihood.
 *
 * @param graph the full graph
 * @param model how its states are integrated out
 * @param parts the maximum of each independent part
 */
record Maximum(Graph graph, StateIntegral model, List<ObservedInformation> parts) {
  /** The point of the marginal graph at which each part has the given position. */
  double[] marginalPoint(Function<ObservedInformation, double[]> position) {
    double[] point = new double[model.marginal().size()];
    Arrays.fill(point, Double.NaN);
    parts.forEach(part -> part.likelihood().place(position.apply(part), point));
    return point;
  }

  /** The point of the marginal graph after one part has moved some way from the maximum. */
  double[] marginalPoint(ObservedInformation part, double[] way, double length) {
    return marginalPoint(each -> each == part ? part.moved(way, length) : each.position());
  }

  /**
   * The point of the full graph at which each part has the given position, with NaN for all that
   * was not estimated.
   */
  double[] point(Function<ObservedInformation, double[]> position) {
    double[] marginal = marginalPoint(position);
    double[] point = new double[graph.size()];
    Arrays.fill(point, Double.NaN);
    for (int i = 0; i < marginal.length; i++) {
      point[model.kept().get(i).index()] = marginal[i];
    }
    return point;
  }

  /** The full graph's variable for a coordinate of a part. */
  Variable variable(ObservedInformation part, int coordinate) {
    return model.kept().get(part.likelihood().parameter(coordinate).index());
  }
}
