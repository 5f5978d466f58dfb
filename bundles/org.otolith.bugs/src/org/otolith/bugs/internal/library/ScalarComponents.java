package org.otolith.bugs.internal.library;

import java.util.Optional;
import org.otolith.graph.Distribution;
import org.otolith.graph.Expr;

/** Receives the scalar pieces in which a multivariate distribution is written. */
public interface ScalarComponents {
  /** Announces the shape of the value, before any piece. */
  void begin(int... extents);

  /** The cell at a position counted from 0, if its value is given rather than to be drawn. */
  Optional<Expr> given(int position);

  /** States a cell's distribution given the cells before it, and returns the cell. */
  Expr cell(int position, Distribution distribution);

  /** Adds an unknown that is no cell itself, but from which cells are computed. */
  Expr auxiliary(Distribution distribution);

  /** Adds a term of the log density of given cells. */
  void factor(Expr logDensity);
}
