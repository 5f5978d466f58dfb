package org.otolith.numerics.sparse;

import java.util.stream.IntStream;

/**
 * The entries of a matrix's inverse where its {@link SparseCholesky} factor has entries, by the
 * recursion of Takahashi, Fagan and Chin (1973). They are covariances, and they give the
 * derivatives of the log determinant. For one thread.
 */
public final class SelectedInverse {
  private final SparseCholesky factor;
  private final FactorStructure structure;
  private final double[] covariances;

  /** By slot of a derived column: the derivative of the log determinant by that slope. */
  private final double[] bySlope;

  private final double[] vector;
  private final double[] product;

  /** Makes room for the inverse of whatever a factor holds. */
  public SelectedInverse(SparseCholesky factor) {
    this.factor = factor;
    structure = factor.structure;
    covariances = new double[structure.entries()];
    bySlope = new double[structure.pattern.derived() > 0 ? structure.entries() : 0];
    vector = new double[structure.order.length];
    product = new double[vector.length];
  }

  /** Computes it from the factor as that now is. */
  public void compute() {
    int[] rows = structure.rows;
    for (int column = vector.length - 1; column >= 0; column--) {
      int diagonal = structure.starts[column];
      int end = structure.starts[column + 1];
      multiply(factor.coefficients, diagonal + 1, end);
      double variance = factor.variances[column];
      for (int slot = diagonal + 1; slot < end; slot++) {
        covariances[slot] = product[rows[slot]];
        variance += factor.coefficients[slot] * covariances[slot];
      }
      covariances[diagonal] = variance;
      if (structure.isDerived(column)) {
        multiply(factor.eliminated, diagonal + 1, end);
        for (int slot = diagonal + 1; slot < end; slot++) {
          bySlope[slot] = 2 * product[rows[slot]] + factor.eliminated[diagonal] * covariances[slot];
        }
      }
    }
  }

  /** Multiplies some slots of a column by the covariance matrix of their rows. */
  private void multiply(double[] bySlot, int from, int to) {
    int[] rows = structure.rows;
    for (int slot = from; slot < to; slot++) {
      vector[rows[slot]] = bySlot[slot];
      product[rows[slot]] = 0;
    }
    for (int slot = from; slot < to; slot++) {
      int row = rows[slot];
      double own = bySlot[slot];
      int diagonal = structure.starts[row];
      int end = slot + 1 < to ? structure.starts[row + 1] : diagonal;
      double sum = covariances[diagonal] * own;
      for (int k = diagonal + 1; k < end; k++) {
        sum += covariances[k] * vector[rows[k]];
        product[rows[k]] += covariances[k] * own;
      }
      product[row] += sum;
    }
    for (int slot = from; slot < to; slot++) {
      vector[rows[slot]] = 0;
    }
  }

  /** Writes, from an offset on, the derivative of half the log determinant by each value. */
  public void halfLogDeterminantGradient(double[] into, int offset) {
    SparsePattern pattern = structure.pattern;
    for (int k = 0; k < structure.slotOf.length; k++) {
      int slot = structure.slotOf[k];
      if (k >= pattern.rows().length) {
        into[offset + k] = bySlope[slot] / 2;
      } else {
        into[offset + k] = covariances[slot] / (pattern.rows()[k] == pattern.columns()[k] ? 2 : 1);
      }
    }
  }

  /** The variance of each free coordinate. */
  public double[] variances() {
    return IntStream.range(0, structure.pattern.free())
        .mapToDouble(i -> covariances[structure.starts[structure.columnOf[i]]])
        .toArray();
  }

  /** The variance of a weighted sum of coordinates, free or derived. */
  public double variance(int[] coordinates, double[] weights) {
    double sum = 0;
    for (int j = 0; j < coordinates.length; j++) {
      for (int k = 0; k <= j; k++) {
        int slot = structure.slot(coordinates[j], coordinates[k]);
        if (slot < 0) {
          return factor.variance(coordinates, weights);
        }
        sum += (k == j ? 1 : 2) * weights[j] * weights[k] * covariances[slot];
      }
    }
    return Math.max(0, sum);
  }
}
