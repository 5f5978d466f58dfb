package org.otolith.bugs.internal.compile;

import org.otolith.graph.Distribution;
import org.otolith.graph.Expr;

/** Where a block's stochastic nodes go: into a graph, or in a data block straight to numbers. */
interface NodeSink {
  /** Adds an unknown, and gives the expression that stands for it. */
  Expr unknown(String name, Definition source, Distribution distribution);

  /** Adds an observed value. */
  void observe(String name, Definition source, double value, Distribution distribution);

  /** Adds a term of the log likelihood that is no single value's. */
  void factor(Definition source, Expr logDensity);
}
