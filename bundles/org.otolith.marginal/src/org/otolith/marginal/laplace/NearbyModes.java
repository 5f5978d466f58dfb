package org.otolith.marginal.laplace;

import org.otolith.graph.Evaluator;
import org.otolith.numerics.dense.Sums;
import org.otolith.numerics.optimise.LimitedMemoryBfgs;
import org.otolith.numerics.optimise.LineSearch;
import org.otolith.numerics.optimise.Preconditioner;
import org.otolith.numerics.optimise.QuasiNewton;

/**
 * Finds the states' mode roughly, at parameters near those of a normal approximation. It needs no
 * new Hessian, so it is cheap enough for every draw. For one thread.
 */
public final class NearbyModes {
  /**
   * A search that needs more steps than this is too far from the approximation to be served by it.
   */
  private static final int MOST_STEPS = 15;

  /**
   * The mode is near enough within this squared distance, in standard deviations, and so much more
   * for each state.
   */
  private static final double NEAR = 0.1;

  private static final double NEAR_FOR_EACH_STATE = 0.02;

  private static final Preconditioner ALREADY_ROUND =
      new Preconditioner() {
        @Override
        public void push(double[] round, double[] into) {
          System.arraycopy(round, 0, into, 0, round.length);
        }

        @Override
        public void pull(double[] gradient, double[] into) {
          push(gradient, into);
        }
      };

  private final NormalStates normal;
  private final Evaluator joint;
  private double remaining;

  /** Takes the approximation at a model's estimates. */
  public NearbyModes(LaplaceMarginalisation model, NormalStates normal) {
    this.normal = normal;
    joint = model.joint();
  }

  /** Moves the states of a position towards their mode, and says whether they came near it. */
  public boolean settle(double[] position) {
    double[] from = position.clone();
    double[] gradient = new double[from.length];
    QuasiNewton descent =
        new QuasiNewton(
            (standard, slopes) -> {
              double value = joint.gradient(normal.offset(from, standard), gradient);
              System.arraycopy(normal.standardGradient(gradient), 0, slopes, 0, slopes.length);
              remaining = Sums.dot(slopes, slopes);
              return value;
            },
            new LimitedMemoryBfgs(normal.size(), ALREADY_ROUND),
            LineSearch.BACKTRACKING,
            new double[normal.size()]);
    double near = NEAR + NEAR_FOR_EACH_STATE * normal.size();
    int steps = 0;
    while (remaining > near && steps < MOST_STEPS && descent.advance()) {
      steps++;
    }
    System.arraycopy(normal.offset(from, descent.position()), 0, position, 0, from.length);
    return remaining <= near;
  }
}
