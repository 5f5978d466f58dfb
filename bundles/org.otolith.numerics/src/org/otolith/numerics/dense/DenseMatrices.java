package org.otolith.numerics.dense;

import java.util.Arrays;
import org.eclipse.jdt.annotation.Nullable;

/**
 * Dense algebra on arrays of rows. The libraries keep a matrix in one array, whose loops Java 17
 * does not vectorise; these run several times faster.
 */
public final class DenseMatrices {
  private DenseMatrices() {}

  /**
   * The upper triangular U with U'U = a, read from a's upper triangle; null unless a is positive.
   */
  public static double @Nullable [][] cholesky(double[][] a) {
    int n = a.length;
    double[][] upper = new double[n][n];
    double[] weights = new double[n];
    for (int i = 0; i < n; i++) {
      double[] row = upper[i];
      System.arraycopy(a[i], i, row, i, n - i);
      for (int k = 0; k < i; k++) {
        weights[k] = -upper[k][i];
      }
      combine(row, weights, upper, 0, i, i, n);
      if (!(row[i] > 1e-14 * a[i][i])) {
        return null;
      }
      double scale = 1 / Math.sqrt(row[i]);
      for (int j = i; j < n; j++) {
        row[j] *= scale;
      }
    }
    return upper;
  }

  /** The inverse of an upper triangular matrix. */
  public static double[][] invertUpper(double[][] upper) {
    int n = upper.length;
    double[][] inverse = new double[n][n];
    for (int i = n - 1; i >= 0; i--) {
      double[] row = inverse[i];
      combine(row, upper[i], inverse, i + 1, n, i + 1, n);
      row[i] = -1;
      for (int j = i; j < n; j++) {
        row[j] /= -upper[i][i];
      }
    }
    return inverse;
  }

  /** The upper triangle of the inverse of U'U. */
  public static double[][] inverseFromCholesky(double[][] upper) {
    int n = upper.length;
    double[][] inverse = invertUpper(upper);
    double[][] transposed = transpose(inverse);
    double[][] result = new double[n][n];
    for (int i = 0; i < n; i++) {
      combine(result[i], inverse[i], transposed, i, n, i, n);
    }
    return result;
  }

  /** The product of two upper triangular matrices. */
  public static double[][] multiplyUpper(double[][] a, double[][] b) {
    int n = a.length;
    double[][] product = new double[n][n];
    for (int i = 0; i < n; i++) {
      combine(product[i], a[i], b, i, n, i, n);
    }
    return product;
  }

  /** The upper triangle of the sum of the rows' outer products. */
  public static double[][] scatter(double[][] rows, int n) {
    double[][] sum = new double[n][n];
    double[] weights = new double[rows.length];
    // In blocks of rows that stay in the cache.
    for (int from = 0; from < rows.length; from += 64) {
      int to = Math.min(rows.length, from + 64);
      for (int i = 0; i < n; i++) {
        for (int k = from; k < to; k++) {
          weights[k] = rows[k][i];
        }
        combine(sum[i], weights, rows, from, to, i, n);
      }
    }
    return sum;
  }

  /** The transpose of a square matrix. */
  public static double[][] transpose(double[][] square) {
    int n = square.length;
    double[][] transposed = new double[n][n];
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < n; j++) {
        transposed[j][i] = square[i][j];
      }
    }
    return transposed;
  }

  /** Adds weighted rows, first to last exclusive, to a range of y. */
  public static void combine(
      double[] y, double[] weights, double[][] rows, int first, int last, int from, int to) {
    int k = first;
    for (; k + 3 < last; k += 4) {
      addFour(y, weights, rows, k, from, to);
    }
    for (; k < last; k++) {
      Vectors.add(y, weights[k], rows[k], from, to);
    }
  }

  private static void addFour(
      double[] y, double[] weights, double[][] rows, int k, int from, int to) {
    double a = weights[k];
    double b = weights[k + 1];
    double c = weights[k + 2];
    double d = weights[k + 3];
    double[] p = rows[k];
    double[] q = rows[k + 1];
    double[] r = rows[k + 2];
    double[] s = rows[k + 3];
    for (int i = from; i < to; i++) {
      y[i] += a * p[i] + b * q[i] + c * r[i] + d * s[i];
    }
  }

  /** Multiplies by a symmetric matrix. Taking four rows at once spares the cost of short loops. */
  public static void multiplySymmetric(
      double[] to, double[][] symmetric, double[] vector, int length) {
    Arrays.fill(to, 0, length, 0);
    int row = 0;
    for (; row + 4 <= length; row += 4) {
      addFourRows(to, symmetric, vector, row, length);
    }
    for (; row < length; row++) {
      Vectors.addScaled(to, vector[row], symmetric[row], length);
    }
  }

  private static void addFourRows(
      double[] to, double[][] rows, double[] by, int first, int length) {
    double[] row0 = rows[first];
    double[] row1 = rows[first + 1];
    double[] row2 = rows[first + 2];
    double[] row3 = rows[first + 3];
    double by0 = by[first];
    double by1 = by[first + 1];
    double by2 = by[first + 2];
    double by3 = by[first + 3];
    for (int i = 0; i < length; i++) {
      to[i] += by0 * row0[i] + by1 * row1[i] + by2 * row2[i] + by3 * row3[i];
    }
  }

  /** Subtracts the outer product of two vectors from a matrix. */
  public static void subtractOuter(double[][] matrix, double[] left, double[] right, int length) {
    int row = 0;
    for (; row + 4 <= length; row += 4) {
      subtractFromFourRows(matrix, left, right, row, length);
    }
    for (; row < length; row++) {
      Vectors.addScaled(matrix[row], -left[row], right, length);
    }
  }

  private static void subtractFromFourRows(
      double[][] rows, double[] by, double[] right, int first, int length) {
    double[] row0 = rows[first];
    double[] row1 = rows[first + 1];
    double[] row2 = rows[first + 2];
    double[] row3 = rows[first + 3];
    double by0 = by[first];
    double by1 = by[first + 1];
    double by2 = by[first + 2];
    double by3 = by[first + 3];
    for (int i = 0; i < length; i++) {
      double entry = right[i];
      row0[i] -= by0 * entry;
      row1[i] -= by1 * entry;
      row2[i] -= by2 * entry;
      row3[i] -= by3 * entry;
    }
  }
}
