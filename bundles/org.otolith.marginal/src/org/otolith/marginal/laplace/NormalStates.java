package org.otolith.marginal.laplace;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import org.otolith.numerics.sparse.SparseCholesky;

/**
 * The normal approximation to the states on their unbounded scales, given the parameters. For one
 * thread.
 */
public final class NormalStates {
  private final int[] states;
  private final double[] mode;
  private final SparseCholesky precision;

  NormalStates(int[] states, double[] mode, SparseCholesky precision) {
    this.states = states;
    this.mode = mode;
    this.precision = precision;
  }

  /** The position at which the states have their mode, with the parameters in it. */
  public double[] mode() {
    return mode.clone();
  }

  /** A position with the states drawn at random. */
  public double[] draw(RandomGenerator random) {
    return drawAbout(mode, random);
  }

  /** The same, about another position than the mode. */
  public double[] drawAbout(double[] centre, RandomGenerator random) {
    double[] standard = new double[states.length];
    Arrays.setAll(standard, k -> random.nextGaussian());
    return offset(centre, standard);
  }

  /** The number of states. */
  int size() {
    return states.length;
  }

  /** The position that some standard normal values stand for. */
  double[] position(double[] standard) {
    return offset(mode, standard);
  }

  /** A position with its states moved by some standard normal values. */
  double[] offset(double[] from, double[] standard) {
    double[] offsets = new double[states.length];
    precision.push(standard, offsets);
    double[] position = from.clone();
    for (int k = 0; k < states.length; k++) {
      position[states[k]] += offsets[k];
    }
    return position;
  }

  /** A gradient by the position, as one by the standard normal values. */
  double[] standardGradient(double[] gradient) {
    double[] byState = Arrays.stream(states).mapToDouble(i -> gradient[i]).toArray();
    precision.pull(byState, byState);
    return byState;
  }
}
