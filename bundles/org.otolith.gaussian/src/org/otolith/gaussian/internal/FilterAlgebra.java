package org.otolith.gaussian.internal;

import org.otolith.numerics.dense.Vectors;

/**
 * The filter's own loops over the first entries of arrays, in the plain forms that the JIT compiles
 * best.
 */
final class FilterAlgebra {
  private FilterAlgebra() {}

  /** Adds a multiple of a value in each of a program's columns. One is the usual case. */
  static void addColumns(double[] to, double factor, double[] from) {
    to[0] += factor * from[0];
    for (int i = 1; i < to.length; i++) {
      to[i] += factor * from[i];
    }
  }

  /** The sum of the squares of a value in each column. */
  static double squares(double[] byColumn) {
    double sum = byColumn[0] * byColumn[0];
    for (int i = 1; i < byColumn.length; i++) {
      sum += byColumn[i] * byColumn[i];
    }
    return sum;
  }

  /** Writes the sum of some rows, each times a coefficient, taking two rows in each pass. */
  static void combine(
      double[] to, double[][] rows, int[] chosen, double[] c, int[] loadings, int length) {
    int done = chosen.length == 0 ? 0 : 2 - chosen.length % 2;
    if (done == 0) {
      clear(to, length);
    } else if (done == 1) {
      setScaled(to, c[loadings[0]], rows[chosen[0]], length);
    } else {
      setSum(to, c[loadings[0]], rows[chosen[0]], c[loadings[1]], rows[chosen[1]], length);
    }
    for (int k = done; k < chosen.length; k += 2) {
      addSum(to, c[loadings[k]], rows[chosen[k]], c[loadings[k + 1]], rows[chosen[k + 1]], length);
    }
  }

  private static void setSum(double[] to, double a, double[] x, double b, double[] y, int length) {
    for (int i = 0; i < length; i++) {
      to[i] = a * x[i] + b * y[i];
    }
  }

  private static void addSum(double[] to, double a, double[] x, double b, double[] y, int length) {
    for (int i = 0; i < length; i++) {
      to[i] += a * x[i] + b * y[i];
    }
  }

  static void setScaled(double[] to, double factor, double[] from, int length) {
    for (int i = 0; i < length; i++) {
      to[i] = factor * from[i];
    }
  }

  /** Adds a weighted sum of rows, each as long as the target. One column is the usual case. */
  static void addRows(double[] to, double factor, double[] weights, double[][] rows, int count) {
    if (to.length == 1) {
      double sum = 0;
      for (int k = 0; k < count; k++) {
        sum += weights[k] * rows[k][0];
      }
      to[0] += factor * sum;
    } else {
      for (int k = 0; k < count; k++) {
        Vectors.add(to, factor * weights[k], rows[k]);
      }
    }
  }

  static void clear(double[] vector, int length) {
    for (int i = 0; i < length; i++) {
      vector[i] = 0;
    }
  }

  static void clear(double[][] matrix) {
    for (double[] row : matrix) {
      clear(row, row.length);
    }
  }

  static void clearRowAndColumn(double[][] matrix, int index, int length) {
    double[] row = matrix[index];
    for (int i = 0; i < length; i++) {
      row[i] = 0;
      matrix[i][index] = 0;
    }
  }

  /** Adds a multiple of a vector to both a row and the column of the same number. */
  static void addToRowAndColumn(
      double[][] matrix, int index, double factor, double[] vector, int length) {
    double[] row = matrix[index];
    for (int i = 0; i < length; i++) {
      double change = factor * vector[i];
      row[i] += change;
      matrix[i][index] += change;
    }
  }
}
