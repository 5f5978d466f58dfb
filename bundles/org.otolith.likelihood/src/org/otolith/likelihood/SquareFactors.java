package org.otolith.likelihood;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.otolith.gaussian.internal.RowScale;

/**
 * A likelihood in which the triangular factor of each correlation matrix is made square, by further
 * coordinates after the likelihood's own. Near a singular matrix a triangular factor has long,
 * almost flat saddles; a square one (Burer and Monteiro 2003) took a third as many steps on the cod
 * stocks. For one thread.
 */
final class SquareFactors {
  private final NegativeLogLikelihood likelihood;
  private final List<Factor> factors = new ArrayList<>();
  private final double[] folded;
  private final int size;

  SquareFactors(NegativeLogLikelihood likelihood) {
    this.likelihood = likelihood;
    folded = new double[likelihood.size()];
    List<List<Integer>> matrices = new ArrayList<>();
    boolean whole = true;
    int lastRow = 0;
    for (int i = 0; i < likelihood.size(); i++) {
      int row = RowScale.rowOf(likelihood.parameter(i));
      if (row == 1) {
        matrices.add(new ArrayList<>(List.of(-1)));
      }
      whole &= row <= 1 || row == lastRow + 1;
      if (row > 0 && whole) {
        matrices.get(matrices.size() - 1).add(i - row);
        lastRow = row;
      }
    }
    int next = likelihood.size();
    for (List<Integer> rowStarts : whole ? matrices : List.<List<Integer>>of()) {
      factors.add(new Factor(rowStarts, next));
      next += (rowStarts.size() - 1) * (rowStarts.size() - 2) / 2;
    }
    size = next;
  }

  int size() {
    return size;
  }

  /** The position on the plain likelihood that gives the same matrices. */
  double[] fold(double[] position) {
    System.arraycopy(position, 0, folded, 0, folded.length);
    factors.forEach(factor -> factor.fold(position, folded));
    return folded.clone();
  }

  /** The value; writes the slopes. */
  double value(double[] position, double[] slopes) {
    double value = likelihood.value(factors.isEmpty() ? position : fold(position), slopes);
    factors.forEach(factor -> factor.unfold(slopes));
    return value;
  }

  /** One factor. Its first row is always (1, 0, ...), and is left out. */
  private static final class Factor {
    private final int order;
    private final int[][] places;
    private final double[][] factor;
    private final double[][] slope;
    private final double[][] cosines;
    private final double[][] sines;

    Factor(List<Integer> rowStarts, int firstExtra) {
      order = rowStarts.size();
      places = new int[order][order];
      int extra = firstExtra;
      for (int i = 1; i < order; i++) {
        for (int j = 0; j < order; j++) {
          places[i][j] = j <= i ? rowStarts.get(i) + j : extra++;
        }
      }
      factor = new double[order][order];
      slope = new double[order][order];
      cosines = new double[order][order];
      sines = new double[order][order];
    }

    /** Makes the factor triangular by Givens rotations of its columns. */
    void fold(double[] position, double[] into) {
      for (int i = 1; i < order; i++) {
        for (int j = 0; j < order; j++) {
          factor[i][j] = position[places[i][j]];
        }
      }
      for (int i = 1; i < order; i++) {
        for (int j = i + 1; j < order; j++) {
          double length = Math.sqrt(factor[i][i] * factor[i][i] + factor[i][j] * factor[i][j]);
          cosines[i][j] = length == 0 ? 1 : factor[i][i] / length;
          sines[i][j] = length == 0 ? 0 : factor[i][j] / length;
          rotate(factor, i, j, cosines[i][j], sines[i][j]);
        }
        for (int j = 0; j <= i; j++) {
          into[places[i][j]] = factor[i][j];
        }
      }
    }

    /**
     * Turns slopes by the triangle into slopes by the square. Since the value depends on the factor
     * L only through L L', its slopes M make L' M symmetric, which gives M's upper triangle.
     */
    void unfold(double[] slopes) {
      for (int i = order - 1; i >= 1; i--) {
        Arrays.fill(slope[i], 0);
        for (int j = 0; j < order; j++) {
          slope[i][j] = j <= i ? slopes[places[i][j]] : upperSlope(i, j);
        }
      }
      for (int i = order - 1; i >= 1; i--) {
        for (int j = order - 1; j > i; j--) {
          rotate(slope, i, j, cosines[i][j], -sines[i][j]);
        }
      }
      for (int i = 1; i < order; i++) {
        for (int j = 0; j < order; j++) {
          slopes[places[i][j]] = slope[i][j];
        }
      }
    }

    private double upperSlope(int i, int j) {
      double rest = 0;
      for (int k = i + 1; k < order; k++) {
        rest += (k >= j ? factor[k][j] * slope[k][i] : 0) - factor[k][i] * slope[k][j];
      }
      return factor[i][i] == 0 ? 0 : rest / factor[i][i];
    }

    private static void rotate(double[][] matrix, int i, int j, double cosine, double sine) {
      for (double[] row : matrix) {
        double first = row[i];
        row[i] = cosine * first + sine * row[j];
        row[j] = cosine * row[j] - sine * first;
      }
    }
  }
}
