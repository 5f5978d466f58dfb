package org.otolith.marginal;

import java.util.List;
import org.otolith.gaussian.Completer;
import org.otolith.graph.Graph;
import org.otolith.graph.Variable;

/**
 * A model with some of its unknowns taken out: a smaller graph to sample or maximise, and a way to
 * draw afterwards what was taken out. Instances may be shared among threads.
 */
public interface Marginalisation {
  /** The smaller graph, whose variables have the names that they have in the full one. */
  Graph marginal();

  /** The full graph's variables that are in the smaller one, in the smaller one's order. */
  List<Variable> kept();

  /** The full graph's variables that the data inform, and that are integrated or summed out. */
  List<Variable> integrated();

  /** Makes, for one thread, what turns a point of the smaller graph into a draw of the full one. */
  Completer completer();

  /** A point of the full graph as one of the smaller graph. */
  default double[] restrict(double[] point) {
    return kept().stream().mapToDouble(variable -> point[variable.index()]).toArray();
  }
}
