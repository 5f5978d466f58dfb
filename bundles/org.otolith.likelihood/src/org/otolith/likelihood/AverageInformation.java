package org.otolith.likelihood;

import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.otolith.graph.Variable;
import org.otolith.likelihood.ParameterTransform.Shape;
import org.otolith.marginal.laplace.OneStepLikelihood;
import org.otolith.numerics.dense.DenseMatrices;
import org.otolith.numerics.dense.Vectors;
import org.otolith.numerics.optimise.DenseBfgs;
import org.otolith.numerics.optimise.LineSearch;
import org.otolith.numerics.optimise.Objective;
import org.otolith.numerics.optimise.QuasiNewton;

/**
 * Starts a descent on a Laplace likelihood with a good guess at its curvature, which spares most of
 * the steps. For the parameters of spreads that guess is the average of the observed and expected
 * information (Gilmour, Thompson and Cullis 1995, Biometrics 51), which needs no new factorisation.
 */
final class AverageInformation {
  /** The step of a difference, in coordinates whose natural size is 1. */
  private static final double STEP = 1e-4;

  /**
   * Added for a coordinate with a bound, where its curvature vanishes; it limits steps to about 1.
   */
  private static final double BOUNDED_FLOOR = 1;

  /** Such a coordinate moves no further in a step, since the states are slow to find far away. */
  private static final double LONGEST_MOVE = 1;

  /** No direction is taken to have less than this share of the information of its coordinates. */
  private static final double LEAST_SHARE = 1e-4;

  /**
   * Far from the optimum the curvature soon changes, so it is guessed again after so many steps.
   */
  private static final int STEPS_PER_GUESS = 3;

  /** It is guessed again until those steps gain less log-likelihood than this, or this often. */
  private static final double SETTLED = 0.3;

  private static final int MOST_GUESSES = 25;

  private final NegativeLogLikelihood likelihood;
  private final SpreadParameters spreads;

  AverageInformation(NegativeLogLikelihood likelihood, SpreadParameters spreads) {
    this.likelihood = likelihood;
    this.spreads = spreads;
  }

  /** A descent that has come near an optimum, or else one that has not begun. */
  QuasiNewton approach(Objective objective, double[] from, int... held) {
    double[] position = from;
    double before = Double.POSITIVE_INFINITY;
    for (int count = 0; ; count++) {
      Optional<DenseBfgs> guess =
          from.length == likelihood.size() ? inverseAt(position) : Optional.empty();
      DenseBfgs curvature =
          guess.map(found -> found.given(held)).orElseGet(() -> new DenseBfgs(from.length));
      QuasiNewton descent = new QuasiNewton(objective, curvature, LineSearch.WOLFE, position, held);
      if (guess.isEmpty() || count == MOST_GUESSES || !(descent.value() < before - SETTLED)) {
        return descent;
      }
      before = descent.value();
      IntStream.range(0, STEPS_PER_GUESS).forEach(step -> descent.advance());
      position = descent.position();
    }
  }

  private Optional<DenseBfgs> inverseAt(double[] position) {
    double[] point = likelihood.point(position);
    double[] longestMoves =
        IntStream.range(0, position.length)
            .mapToDouble(i -> isPlain(i) ? Double.POSITIVE_INFINITY : LONGEST_MOVE)
            .toArray();
    return likelihood
        .standIn(point)
        .map(standIn -> information(standIn, position, point))
        .filter(matrix -> matrix.length > 0 && Stream.of(matrix).allMatch(Vectors::isFinite))
        .map(matrix -> DenseBfgs.startingFrom(positiveInverse(matrix), longestMoves));
  }

  private boolean isPlain(int i) {
    return likelihood.coordinate(i).shape() == Shape.FREE
        && !spreads.setsSpread(likelihood.parameter(i));
  }

  private double[][] information(OneStepLikelihood standIn, double[] position, double[] point) {
    int size = position.length;
    double[][] ways = new double[size][];
    double[][] moved = new double[size][];
    double[][] fixed = new double[size][];
    double[] here = new double[point.length];
    standIn.withFixedStates(point, here);
    for (int j = 0; j < size; j++) {
      double[] next = position.clone();
      next[j] += STEP;
      double[] there = likelihood.point(next);
      ways[j] =
          IntStream.range(0, point.length).mapToDouble(i -> (there[i] - point[i]) / STEP).toArray();
      moved[j] = new double[point.length];
      fixed[j] = new double[point.length];
      standIn.withMovedStates(there, moved[j]);
      standIn.withFixedStates(there, fixed[j]);
      toChanges(moved[j], here, there, point);
      toChanges(fixed[j], here, there, point);
    }
    double[][] matrix = new double[size][size];
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < size; j++) {
        boolean spread = spreads.setsSpread(likelihood.parameter(j));
        if (spread == spreads.setsSpread(likelihood.parameter(i))) {
          double entry = Vectors.dot(ways[i], moved[j]);
          entry = spread ? (entry + Vectors.dot(ways[i], fixed[j])) / 2 : entry;
          matrix[i][j] += entry / 2;
          matrix[j][i] += entry / 2;
        }
      }
      matrix[i][i] = Math.abs(matrix[i][i]) + (isPlain(i) ? LEAST_SHARE : BOUNDED_FLOOR);
    }
    return matrix;
  }

  /** Turns a gradient into minus its change for a unit step; for a spread, on the log scale. */
  private void toChanges(double[] gradient, double[] before, double[] there, double[] point) {
    for (int k = 0; k < likelihood.size(); k++) {
      Variable parameter = likelihood.parameter(k);
      int i = parameter.index();
      double ratio =
          spreads.setsSpread(parameter) && NaturalLikelihood.lower(parameter) == 0
              ? there[i] / point[i]
              : 1;
      gradient[i] = (before[i] - ratio * gradient[i]) / STEP;
    }
  }

  private static double[][] positiveInverse(double[][] matrix) {
    int size = matrix.length;
    double[] scales =
        IntStream.range(0, size).mapToDouble(i -> 1 / Math.sqrt(matrix[i][i])).toArray();
    double[][] shifted = new double[size][size];
    for (double shift = LEAST_SHARE; ; shift *= 4) {
      for (int i = 0; i < size; i++) {
        for (int j = 0; j < size; j++) {
          shifted[i][j] = i == j ? 1 + shift : matrix[i][j] * scales[i] * scales[j];
        }
      }
      if (DenseMatrices.cholesky(shifted) != null) {
        // Twice what just suffices, or the worst direction would get a near-infinite step.
        for (int i = 0; i < size; i++) {
          shifted[i][i] += shift;
        }
        double[][] inverse =
            DenseMatrices.inverseFromCholesky(
                Objects.requireNonNull(DenseMatrices.cholesky(shifted)));
        for (int i = 0; i < size; i++) {
          for (int j = i; j < size; j++) {
            inverse[i][j] *= scales[i] * scales[j];
            inverse[j][i] = inverse[i][j];
          }
        }
        return inverse;
      }
    }
  }
}
