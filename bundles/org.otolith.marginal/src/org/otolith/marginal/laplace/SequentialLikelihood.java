package org.otolith.marginal.laplace;

import java.util.List;
import org.otolith.graph.Observation;

/**
 * Splits the Laplace log-likelihood into the log density of each group of observations given the
 * groups before it. For one thread.
 */
public final class SequentialLikelihood {
  private final LaplaceUnknowns unknowns;
  private final List<List<Observation>> groups;
  private final GrowingModel model;

  /**
   * Prepares it.
   *
   * @param point the estimates, with the states at their mode
   */
  public SequentialLikelihood(
      LaplaceMarginalisation laplace, List<List<Observation>> groups, double[] point) {
    this.groups = groups;
    unknowns = laplace.unknowns();
    model =
        new GrowingModel(
            unknowns,
            laplace.scales().nonCentred(),
            groups.stream().flatMap(List::stream).toList(),
            point);
  }

  /** Each group's part at some parameters; NaN where the states have no mode. */
  public double[] logDensities(double[] marginalPoint) {
    model.setParameters(unknowns.kept, marginalPoint);
    double[] parts = new double[groups.size()];
    double before = model.solve(0, 0) ? model.solver.value() : Double.NaN;
    for (int k = 0, given = 0; k < parts.length; k++) {
      given += groups.get(k).size();
      double after = model.solve(given, given) ? model.solver.value() : Double.NaN;
      parts[k] = before - after;
      before = after;
    }
    return parts;
  }
}
