package org.otolith.numerics.optimise;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.otolith.numerics.dense.DenseMatrices;
import org.otolith.numerics.dense.Vectors;

/**
 * The BFGS update of a full matrix (Nocedal and Wright 2006, section 6.1), for up to some hundreds
 * of coordinates that each have a natural size of about 1.
 */
public final class DenseBfgs implements InverseHessian {
  /** BFGS mends too little curvature much sooner than too much, so it starts with too little. */
  private static final double OPTIMISM = 5;

  /** The longest move of one coordinate before anything is known, as a share of its size. */
  private static final double LONGEST_FIRST_MOVE = 0.3;

  private final int size;
  private final double[][] matrix;
  private final double[] turn;
  private final double[] mapped;
  private double[] longestMoves = {};
  private boolean fresh = true;

  /** Starts with nothing known of so many coordinates. */
  public DenseBfgs(int size) {
    this.size = size;
    matrix = new double[size][size];
    turn = new double[size];
    mapped = new double[size];
  }

  /**
   * Starts from a guess at the inverse Hessian, which must be positive definite.
   *
   * @param longestMoves how far each coordinate may move in a step, however flat it seems
   */
  public static DenseBfgs startingFrom(double[][] inverse, double[] longestMoves) {
    DenseBfgs guess = new DenseBfgs(inverse.length);
    Arrays.setAll(guess.matrix, i -> inverse[i].clone());
    guess.fresh = false;
    guess.longestMoves = longestMoves.clone();
    return guess;
  }

  /** A copy for a search nearby, in which some coordinates are held still. */
  public DenseBfgs given(int... held) {
    DenseBfgs copy = new DenseBfgs(size);
    copy.fresh = fresh;
    copy.longestMoves = longestMoves;
    Arrays.setAll(copy.matrix, i -> matrix[i].clone());
    for (int k = 0; k < held.length && !fresh; k++) {
      copy.condition(held[k]);
    }
    return copy;
  }

  private void condition(int held) {
    double[] row = matrix[held].clone();
    double own = row[held];
    DenseMatrices.subtractOuter(
        matrix, DoubleStream.of(row).map(x -> x / own).toArray(), row, size);
    for (int i = 0; i < size; i++) {
      matrix[i][held] = 0;
      matrix[held][i] = 0;
    }
    matrix[held][held] = own;
  }

  @Override
  public double propose(double[] gradient, double[] step) {
    if (fresh) {
      double steepest = Arrays.stream(gradient).map(Math::abs).max().orElse(0);
      for (int i = 0; i < size; i++) {
        step[i] = -gradient[i] * LONGEST_FIRST_MOVE / Math.max(steepest, 1);
      }
    } else {
      DenseMatrices.multiplySymmetric(step, matrix, gradient, size);
      double excess = 1;
      for (int i = 0; i < longestMoves.length; i++) {
        excess = Math.max(excess, Math.abs(step[i]) / longestMoves[i]);
      }
      for (int i = 0; i < size; i++) {
        step[i] /= -excess;
      }
    }
    return Vectors.dot(step, gradient);
  }

  @Override
  public void update(double multiple, double[] move, double[] before, double[] after) {
    for (int i = 0; i < size; i++) {
      turn[i] = after[i] - before[i];
    }
    double curvature = Vectors.dot(move, turn);
    if (!(curvature > 0)) {
      return;
    }
    if (fresh) {
      double scale = OPTIMISM * curvature / Vectors.dot(turn, turn);
      for (int i = 0; i < size; i++) {
        Arrays.fill(matrix[i], 0);
        matrix[i][i] = scale;
      }
      fresh = false;
    }
    DenseMatrices.multiplySymmetric(mapped, matrix, turn, size);
    double weight = (1 + Vectors.dot(mapped, turn) / curvature) / 2;
    for (int i = 0; i < size; i++) {
      mapped[i] = (mapped[i] - weight * move[i]) / curvature;
    }
    DenseMatrices.subtractOuter(matrix, mapped, move, size);
    DenseMatrices.subtractOuter(matrix, move, mapped, size);
  }

  @Override
  public boolean isFresh() {
    return fresh;
  }

  @Override
  public void reset() {
    fresh = true;
  }
}
