package org.otolith.marginal;

import java.util.List;
import org.otolith.gaussian.Moments;
import org.otolith.graph.Expr;

/** A marginalisation that takes its states as normal given the rest, and so knows their moments. */
public interface StateIntegral extends Marginalisation {
  /** Whether an expression depends on no state that is integrated out. */
  boolean isFreeOfStates(Expr value);

  /** Whether {@link #moments} can be had of an expression. */
  boolean hasMoments(Expr value);

  /**
   * The moments of some expressions given all the data.
   *
   * @param point a point of the full graph, whose states are not read
   */
  List<Moments> moments(double[] point, List<Expr> values);
}
