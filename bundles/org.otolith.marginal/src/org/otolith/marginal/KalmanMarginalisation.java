package org.otolith.marginal;

import java.util.List;
import org.otolith.gaussian.Completer;
import org.otolith.gaussian.LinearGaussian;
import org.otolith.graph.Graph;
import org.otolith.graph.Variable;

/**
 * Integrates out linear-Gaussian states exactly, by the Kalman filter.
 *
 * @param states the structure that was found in the full graph
 */
public record KalmanMarginalisation(LinearGaussian states) implements Marginalisation {
  @Override
  public Graph marginal() {
    return states.marginal();
  }

  @Override
  public List<Variable> kept() {
    return states.kept();
  }

  @Override
  public List<Variable> integrated() {
    return states.states();
  }

  @Override
  public Completer completer() {
    return states.completer();
  }
}
