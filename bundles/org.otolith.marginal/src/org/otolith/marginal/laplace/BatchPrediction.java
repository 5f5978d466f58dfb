package org.otolith.marginal.laplace;

import java.util.List;
import java.util.function.DoubleFunction;
import java.util.random.RandomGenerator;
import org.otolith.graph.Distribution;
import org.otolith.graph.Observation;
import org.otolith.graph.internal.Special;
import org.otolith.numerics.dense.Vectors;

/**
 * Predicts some observations one after another, from a joint normal distribution of their {@link
 * Signal}s that is updated after each by matching moments (assumed density filtering).
 */
final class BatchPrediction {
  /** The integral over a signal runs this many of its standard deviations to either side. */
  private static final double RANGE = 6;

  /** The first grid's step, at which the trapezoidal rule is exact to 1e-8 for a smooth tail. */
  private static final double STEP = 1;

  /** A cell across which the tail probability changes by more than this is halved. */
  private static final double COARSE = 0.2;

  private static final int MOST_HALVINGS = 12;

  /** A density is the difference of probabilities across this share of the value. */
  private static final double NARROW = 1e-5;

  /** One value of the signal, with the probabilities of less than and of at most what was seen. */
  private record Node(double z, double below, double atMost) {}

  private final double[] means;
  private final double[][] covariance;

  BatchPrediction(double[] means, double[][] covariance) {
    this.means = means;
    this.covariance = covariance;
  }

  /**
   * The residual of the next observation, which is then taken as known.
   *
   * @param first the place of its first signal; the others follow, and move with that one
   * @param inputs its distribution's inputs, of which the signals are overwritten
   */
  double residual(
      Observation observation,
      List<Signal> signals,
      int first,
      double[] inputs,
      RandomGenerator random) {
    double sd = Math.sqrt(covariance[first][first]);
    if (GrowingModel.isGaussian(observation)
        && signals.size() == 1
        && signals.get(0).position() == 0) {
      double spread = Math.hypot(sd, inputs[1]);
      double residual = (GrowingModel.gaussianValue(observation) - means[first]) / spread;
      condition(first, residual * sd / spread, Math.pow(inputs[1] / spread, 2));
      return residual;
    }
    DoubleFunction<Node> at =
        z -> {
          for (int j = 0; j < signals.size(); j++) {
            double shift = sd > 0 ? covariance[first][first + j] / sd * z : 0;
            inputs[signals.get(j).position()] =
                signals.get(j).inverse().applyAsDouble(means[first + j] + shift);
          }
          return node(z, observation, inputs);
        };
    double[] sums = new double[6];
    Node left = at.apply(-RANGE);
    for (double z = STEP - RANGE; z <= RANGE; z += STEP) {
      Node right = at.apply(z);
      integrate(left, right, at, 0, sums);
      left = right;
    }
    double mean = sums[4] / sums[3];
    condition(first, mean, Math.min(1, sums[5] / sums[3] - mean * mean));
    return normalScore((sums[1] + random.nextDouble() * (sums[2] - sums[1])) / sums[0]);
  }

  /** The residual of an observation whose inputs are known. */
  static double plainResidual(Observation observation, double[] inputs, RandomGenerator random) {
    Node node = node(0, observation, inputs);
    return normalScore(node.below() + random.nextDouble() * (node.atMost() - node.below()));
  }

  private static double normalScore(double probability) {
    return Special.probit(Math.max(1e-15, Math.min(1 - 1e-15, probability)));
  }

  private static Node node(double z, Observation observation, double[] inputs) {
    Distribution own = observation.distribution();
    double value = observation.value();
    double gap = own.family().isDiscrete() ? 1 : NARROW * Math.max(Math.abs(value), NARROW);
    return new Node(z, own.cdf(value - gap, inputs), own.cdf(value, inputs));
  }

  /**
   * Adds a cell's part of the normal's mass, of both probabilities, and of the signal's moments.
   */
  private static void integrate(
      Node left, Node right, DoubleFunction<Node> at, int halvings, double[] sums) {
    if (halvings < MOST_HALVINGS && Math.abs(left.atMost() - right.atMost()) > COARSE) {
      Node middle = at.apply((left.z() + right.z()) / 2);
      integrate(left, middle, at, halvings + 1, sums);
      integrate(middle, right, at, halvings + 1, sums);
      return;
    }
    Node middle = at.apply((left.z() + right.z()) / 2);
    for (Node node : List.of(left, middle, right)) {
      // Simpson's rule, since cells differ in width.
      double weight =
          Math.exp(-node.z() * node.z() / 2) * (right.z() - left.z()) * (node == middle ? 4 : 1);
      double likelihood = weight * (node.atMost() - node.below());
      double[] terms = {
        weight,
        weight * node.below(),
        weight * node.atMost(),
        likelihood,
        likelihood * node.z(),
        likelihood * node.z() * node.z()
      };
      Vectors.add(sums, 1, terms);
    }
  }

  /**
   * Gives a signal a new mean and variance, in units of its old spread, and the later ones follow.
   */
  private void condition(int place, double mean, double variance) {
    double own = covariance[place][place];
    if (!(own > 0 && variance >= 0 && Double.isFinite(mean))) {
      return;
    }
    double[] row = covariance[place];
    for (int i = place + 1; i < means.length; i++) {
      means[i] += row[i] / Math.sqrt(own) * mean;
      Vectors.add(covariance[i], -row[i] / own * (1 - variance), row, i, means.length);
    }
  }
}
