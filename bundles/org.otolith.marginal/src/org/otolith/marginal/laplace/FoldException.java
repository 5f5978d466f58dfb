package org.otolith.marginal.laplace;

import java.util.Map;

/** Ends a search that was drawn to a {@linkplain FoldWatch fold} of the Laplace approximation. */
public final class FoldException extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final double[] marginalPoint;
  private final transient Map<Integer, Double> precisions;

  FoldException(double[] marginalPoint, Map<Integer, Double> precisions) {
    super("the states' Hessian is becoming singular", null, false, false);
    this.marginalPoint = marginalPoint.clone();
    this.precisions = precisions;
  }

  /** How far the search had come. */
  public double[] marginalPoint() {
    return marginalPoint.clone();
  }

  /** What {@link LaplaceMarginalisation#stiffen} needs to keep the next search away from it. */
  public Map<Integer, Double> precisions() {
    return precisions;
  }
}
