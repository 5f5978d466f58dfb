package org.otolith.gaussian.internal;

/** Loops over the first entries of arrays, in the plain forms that the JIT compiles best. */
public final class Vectors {
  private Vectors() {}

  /** Adds a multiple of one vector to another. */
  public static void addScaled(double[] to, double factor, double[] from, int length) {
    for (int i = 0; i < length; i++) {
      to[i] += factor * from[i];
    }
  }

  /** As {@link #addScaled}, for a value in each of a program's columns. One is the usual case. */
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

  /** The inner product. */
  public static double dot(double[] left, double[] right, int length) {
    double sum = 0;
    for (int i = 0; i < length; i++) {
      sum += left[i] * right[i];
    }
    return sum;
  }

  /** Multiplies by a symmetric matrix. Taking four rows at once spares the cost of short loops. */
  public static void multiply(double[] to, double[][] symmetric, double[] vector, int length) {
    clear(to, length);
    int row = 0;
    for (; row + 4 <= length; row += 4) {
      addFourRows(to, symmetric, vector, row, length);
    }
    for (; row < length; row++) {
      addScaled(to, vector[row], symmetric[row], length);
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
      addScaled(matrix[row], -left[row], right, length);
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
        addScaled(to, factor * weights[k], rows[k], to.length);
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
