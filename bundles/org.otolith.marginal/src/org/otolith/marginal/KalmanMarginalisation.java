package org.otolith.marginal;

import java.util.List;
import org.otolith.gaussian.Completer;
import org.otolith.gaussian.LinearGaussian;
import org.otolith.gaussian.Moments;
import org.otolith.graph.Expr;
import org.otolith.graph.Graph;
import org.otolith.graph.Variable;

/**
 * Integrates out linear-Gaussian states exactly, by the Kalman filter.
 *
 * @param states the structure that was found in the full graph
 */
public record KalmanMarginalisation(LinearGaussian states) implements StateIntegral {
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

  @Override
  public boolean isFreeOfStates(Expr value) {
    return states.isFreeOfStates(value);
  }

  @Override
  public boolean hasMoments(Expr value) {
    return states.isAffine(value);
  }

  @Override
  public List<Moments> moments(double[] point, List<Expr> values) {
    return states.smoothed(point, values);
  }
}
