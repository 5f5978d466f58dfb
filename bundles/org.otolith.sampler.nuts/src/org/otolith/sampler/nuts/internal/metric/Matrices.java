package org.otolith.sampler.nuts.internal.metric;

import org.eclipse.jdt.annotation.Nullable;

/**
 * Dense algebra on arrays of rows. The libraries keep a matrix in one array, whose loops Java 17
 * does not vectorise; these run several times faster, and warm-up waits for them.
 */
final class Matrices {
  private Matrices() {}

  /**
   * The upper triangular U with U'U = a, read from a's upper triangle; null unless a is positive.
   */
  static double @Nullable [][] cholesky(double[][] a) {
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
  static double[][] invertUpper(double[][] upper) {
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
  static double[][] inverseFromCholesky(double[][] upper) {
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
  static double[][] multiplyUpper(double[][] a, double[][] b) {
    int n = a.length;
    double[][] product = new double[n][n];
    for (int i = 0; i < n; i++) {
      combine(product[i], a[i], b, i, n, i, n);
    }
    return product;
  }

  /** The upper triangle of the sum of the rows' outer products. */
  static double[][] scatter(double[][] rows, int n) {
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

  static double[][] transpose(double[][] square) {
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
  static void combine(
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
}
