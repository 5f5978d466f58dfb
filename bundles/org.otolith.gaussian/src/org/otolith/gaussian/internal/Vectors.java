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

  static void setScaled(double[] to, double factor, double[] from, int length) {
    for (int i = 0; i < length; i++) {
      to[i] = factor * from[i];
    }
  }

  static double dot(double[] left, double[] right, int length) {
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
