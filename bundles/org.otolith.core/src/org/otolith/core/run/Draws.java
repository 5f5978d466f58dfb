package org.otolith.core.run;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ObjIntConsumer;
import org.otolith.graph.Graph;

/**
 * The draws of a run, read from disk as they are asked for. Neighbouring variables are read
 * together, so going through them in order is quickest. It may be shared among threads.
 *
 * <p>A maximum-likelihood run has one chain of independent draws, and no statistics.
 *
 * @noimplement Otolith makes it, and may add methods to it.
 */
public interface Draws {
  /** The number of chains. */
  int chains();

  /** The number of draws in each chain. */
  int perChain();

  /** The reported variables, in order. */
  List<String> variables();

  /** The sampler's statistics, such as {@code energy__}. */
  List<String> statistics();

  /** Whether this names a reported variable, a variable of the graph, or a statistic. */
  boolean has(String name);

  /** The draws of anything that {@link #has} knows, one chain after another. */
  double[] pooled(String name);

  /** The same draws, as one array for each chain. */
  default double[][] byChain(String name) {
    double[] pooled = pooled(name);
    double[][] chains = new double[chains()][];
    Arrays.setAll(chains, c -> Arrays.copyOfRange(pooled, c * perChain(), (c + 1) * perChain()));
    return chains;
  }

  /** How many points a limit gives: the same number from each chain, and at least one. */
  default int pointCount(int limit) {
    return chains() * Math.min(perChain(), Math.max(1, limit / chains()));
  }

  /**
   * Visits whole points, evenly spaced and one chain after another, without holding them in memory.
   *
   * @param graph the run's graph or a rebuilt one; variables are matched by name, and those that
   *     the run lacks are NaN
   * @param limit about how many points at most; see {@link #pointCount}
   * @param visitor takes a new array for each point, and its number from 0
   */
  void forEachPoint(Graph graph, int limit, ObjIntConsumer<double[]> visitor);

  /** The points that {@link #forEachPoint} visits. */
  default List<double[]> points(Graph graph, int limit) {
    List<double[]> points = new ArrayList<>();
    forEachPoint(graph, limit, (point, number) -> points.add(point));
    return points;
  }
}
