package org.otolith.sampler.nuts.internal.metric;

import java.util.Arrays;

/** A triangular matrix in single precision, whose rows are summed with weights. */
final class FloatTriangle {
  private static final int BLOCK = 4;

  private final float[][] rows;
  private final boolean upper;

  FloatTriangle(double[][] matrix, boolean upper) {
    int n = matrix.length;
    this.upper = upper;
    rows = new float[n][n];
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < n; j++) {
        // Tiny entries would make subnormal products, which processors handle very slowly.
        rows[i][j] = Math.abs(matrix[i][j]) < 1e-12 ? 0 : (float) matrix[i][j];
      }
    }
  }

  /** Writes the sum of the rows times their weights. */
  void combine(float[] weights, float[] sum) {
    int n = rows.length;
    Arrays.fill(sum, 0);
    int k = 0;
    for (; k + BLOCK <= n; k += BLOCK) {
      addBlock(sum, weights, k, upper ? k : 0, upper ? n : k + BLOCK);
    }
    for (; k < n; k++) {
      for (int i = upper ? k : 0; i < n; i++) {
        sum[i] += weights[k] * rows[k][i];
      }
    }
  }

  private void addBlock(float[] sum, float[] weights, int k, int from, int to) {
    float a = weights[k];
    float b = weights[k + 1];
    float c = weights[k + 2];
    float d = weights[k + 3];
    float[] p = rows[k];
    float[] q = rows[k + 1];
    float[] r = rows[k + 2];
    float[] s = rows[k + 3];
    for (int i = from; i < to; i++) {
      sum[i] += a * p[i] + b * q[i] + c * r[i] + d * s[i];
    }
  }
}
