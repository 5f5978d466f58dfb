package org.otolith.marginal.laplace;

import java.util.Arrays;
import org.otolith.graph.Evaluator;

/**
 * A stand-in for the Laplace log-likelihood near one point, at a small part of its cost. The states
 * take one Newton step with the Hessian of that point, and the log determinant is left out. It
 * serves to judge scales and curvatures. For one thread.
 */
public final class OneStepLikelihood {
  private final NormalStates normal;
  private final Evaluator joint;
  private final int[] kept;
  private final double[] gradient;

  OneStepLikelihood(NormalStates normal, Evaluator joint, int[] kept) {
    this.normal = normal;
    this.joint = joint;
    this.kept = kept;
    gradient = new double[normal.mode().length];
  }

  /** The joint log density with the states left where they are; writes its gradient. */
  public double withFixedStates(double[] marginalPoint, double[] into) {
    return at(normal.mode(), marginalPoint, into);
  }

  /** The same after the states have moved. */
  public double withMovedStates(double[] marginalPoint, double[] into) {
    withFixedStates(marginalPoint, into);
    double[] step = normal.standardGradient(gradient);
    Arrays.setAll(step, k -> -step[k]);
    return at(normal.position(step), marginalPoint, into);
  }

  private double at(double[] position, double[] marginalPoint, double[] into) {
    for (int i = 0; i < kept.length; i++) {
      position[kept[i]] = marginalPoint[i];
    }
    double value = joint.gradient(position, gradient);
    Arrays.setAll(into, i -> -gradient[kept[i]]);
    return -value;
  }
}
