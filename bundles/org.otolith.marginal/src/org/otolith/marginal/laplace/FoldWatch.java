package org.otolith.marginal.laplace;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.otolith.graph.Evaluator;
import org.otolith.numerics.sparse.SparseCholesky;

/**
 * Notices when a search is drawn to a <em>fold</em>: parameters at which two modes of the states
 * meet, so that the Hessian is singular. The approximate likelihood is infinite there, though the
 * exact one shows nothing. The sign is a state whose variance grows and grows while the density
 * falls off far sooner than that variance says.
 */
final class FoldWatch {
  /** A state is examined when its variance has grown by this factor. */
  private static final double GROWTH = 6;

  /** When one is found at a fold, so are the others whose variance has grown by this factor. */
  private static final double SHARED_GROWTH = 2;

  /** The log density of a normal falls by this much at one standard deviation. */
  private static final double NORMAL_FALL = 0.5;

  /** At a fold it falls by more than this on both sides; skewness steepens only one. */
  private static final double STEEP_FALL = 8 * NORMAL_FALL;

  /** The most states that are examined at a time, so that watching costs little. */
  private static final int MOST_EXAMINED = 12;

  private final int[] states;
  private final Evaluator joint;

  /** The least variance of each state since it was last examined. */
  private final double[] least;

  FoldWatch(int[] states, Evaluator joint) {
    this.states = states;
    this.joint = joint;
    least = new double[states.length];
    Arrays.fill(least, Double.POSITIVE_INFINITY);
  }

  /**
   * The states that are at a fold, by their place, with the precision that the density gives each.
   */
  Map<Integer, Double> examine(double[] mode, SparseCholesky factor, double[] variances) {
    Arrays.setAll(least, k -> Math.min(least[k], variances[k]));
    Map<Integer, Double> found = new TreeMap<>();
    List<Integer> grown =
        IntStream.range(0, states.length)
            .filter(k -> variances[k] > SHARED_GROWTH * least[k])
            .boxed()
            .sorted(Comparator.comparingDouble(k -> least[k] / variances[k]))
            .limit(MOST_EXAMINED)
            .toList();
    for (int k : grown) {
      if (variances[k] > GROWTH * least[k] || !found.isEmpty()) {
        least[k] = variances[k];
        double share = widthShare(mode, factor, k);
        if (share < 1) {
          found.put(k, 1 / (variances[k] * share * share));
        }
      }
    }
    return found;
  }

  /** The share of a state's standard deviation that the density allows, if it is steep; else 1. */
  private double widthShare(double[] mode, SparseCholesky factor, int k) {
    double[] way = new double[states.length];
    way[k] = 1;
    factor.solve(way, way);
    double atMode = joint.value(mode);
    double unit = 1 / Math.sqrt(way[k]);
    if (gentlerFall(mode, way, unit) - atMode < STEEP_FALL) {
      return 1;
    }
    double share = 1;
    while (gentlerFall(mode, way, share * unit) - atMode > NORMAL_FALL && share > 1e-6) {
      share /= Math.sqrt(2);
    }
    return share;
  }

  private double gentlerFall(double[] mode, double[] way, double length) {
    double lower = Double.POSITIVE_INFINITY;
    for (int side = -1; side <= 1; side += 2) {
      double[] position = mode.clone();
      for (int k = 0; k < states.length; k++) {
        position[states[k]] += side * length * way[k];
      }
      double value = joint.value(position);
      lower = value < lower ? value : lower;
    }
    return lower;
  }
}
