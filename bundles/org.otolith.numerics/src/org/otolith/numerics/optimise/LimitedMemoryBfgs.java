package org.otolith.numerics.optimise;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import org.otolith.numerics.dense.Sums;
import org.otolith.numerics.dense.Vectors;

/**
 * The BFGS update from the last few steps alone (Nocedal and Wright 2006, algorithm 7.4), in a
 * preconditioner's round coordinates. It serves any number of coordinates.
 */
public final class LimitedMemoryBfgs implements InverseHessian {
  private record Pair(double[] move, double[] turn, double product) {}

  /** Within the 3 to 20 that Nocedal and Wright find enough. */
  private static final int PAIRS_KEPT = 12;

  private final Preconditioner preconditioner;
  private final Deque<Pair> pairs = new ArrayDeque<>();
  private final double[] roundGradient;
  private final double[] roundStep;

  /** Starts with the preconditioner alone. */
  public LimitedMemoryBfgs(int size, Preconditioner preconditioner) {
    this.preconditioner = preconditioner;
    roundGradient = new double[size];
    roundStep = new double[size];
  }

  @Override
  public double propose(double[] gradient, double[] step) {
    preconditioner.pull(gradient, roundGradient);
    Arrays.setAll(roundStep, i -> -roundGradient[i]);
    List<Pair> newestFirst = List.copyOf(pairs);
    double[] weights = new double[newestFirst.size()];
    for (int k = 0; k < weights.length; k++) {
      Pair pair = newestFirst.get(k);
      weights[k] = Sums.dot(pair.move(), roundStep) / pair.product();
      Vectors.add(roundStep, -weights[k], pair.turn());
    }
    if (weights.length > 0) {
      Pair newest = newestFirst.get(0);
      double scale = newest.product() / Sums.dot(newest.turn(), newest.turn());
      Arrays.setAll(roundStep, i -> scale * roundStep[i]);
    }
    for (int k = weights.length - 1; k >= 0; k--) {
      Pair pair = newestFirst.get(k);
      double back = Sums.dot(pair.turn(), roundStep) / pair.product();
      Vectors.add(roundStep, weights[k] - back, pair.move());
    }
    preconditioner.push(roundStep, step);
    return Sums.dot(roundStep, roundGradient);
  }

  @Override
  public void update(double multiple, double[] move, double[] before, double[] after) {
    double[] roundMove = new double[move.length];
    Vectors.add(roundMove, multiple, roundStep);
    double[] turn = new double[move.length];
    preconditioner.pull(after, turn);
    Vectors.add(turn, -1, roundGradient);
    double product = Sums.dot(roundMove, turn);
    if (product > 0) {
      pairs.addFirst(new Pair(roundMove, turn, product));
    }
    if (pairs.size() > PAIRS_KEPT) {
      pairs.removeLast();
    }
  }

  @Override
  public boolean isFresh() {
    return pairs.isEmpty();
  }

  @Override
  public void reset() {
    pairs.clear();
  }
}
