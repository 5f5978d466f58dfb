package org.otolith.gaussian.internal;

/** Loops over the first entries of arrays, in the plain forms that the JIT compiles best. */
final class Vectors {
  private Vectors() {}

  static void addScaled(double[] to, double factor, double[] from, int length) {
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

  /** Multiplies by a symmetric matrix, a row at a time so that the loop can be vectorised. */
  static void multiply(double[] to, double[][] symmetric, double[] vector, int length) {
    clear(to, length);
    for (int i = 0; i < length; i++) {
      if (vector[i] != 0) {
        addScaled(to, vector[i], symmetric[i], length);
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
