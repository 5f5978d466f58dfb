package org.otolith.numerics.sparse;

import java.util.Arrays;
import org.otolith.numerics.optimise.Preconditioner;

/**
 * The exact L D L' factor of a positive definite matrix H that a {@link SparsePattern} describes.
 *
 * <p>Read H as the precision of a normal distribution. Each column of the factor is then the
 * regression of one coordinate on the later ones, with noise of variance 1 / D. A derived
 * coordinate is such a regression too, with its slopes as coefficients and no noise, so the same
 * passes serve both kinds. Vectors have an element for each free coordinate. For one thread.
 */
public final class SparseCholesky implements Preconditioner {
  final FactorStructure structure;

  /** By slot: the coefficients of the regressions, which are minus the entries of L. */
  final double[] coefficients;

  /**
   * By slot: each column as it was when eliminated. In a derived column, half the diagonal times
   * the slopes is added, so that substituting it adds {@code c e' + e c'} to what is left.
   */
  final double[] eliminated;

  /** By column: the variance of its noise. */
  final double[] variances;

  private final double[] deviations;
  private final double[] work;

  /** Makes room for a factor. */
  public SparseCholesky(FactorStructure structure) {
    this.structure = structure;
    coefficients = new double[structure.entries()];
    eliminated = new double[structure.entries()];
    variances = new double[structure.order.length];
    deviations = new double[variances.length];
    work = new double[variances.length];
  }

  /** The same factor, which later factorisations by this one leave alone. */
  public SparseCholesky copy() {
    SparseCholesky copy = new SparseCholesky(structure);
    System.arraycopy(coefficients, 0, copy.coefficients, 0, coefficients.length);
    System.arraycopy(eliminated, 0, copy.eliminated, 0, eliminated.length);
    System.arraycopy(variances, 0, copy.variances, 0, variances.length);
    System.arraycopy(deviations, 0, copy.deviations, 0, deviations.length);
    return copy;
  }

  /**
   * Factorises a matrix, and says whether it is positive definite.
   *
   * @param values the pattern's values, from an offset on. A slope that is undefined counts as 0,
   *     as it must where its coordinate belongs to a branch that is not taken.
   * @param damping raises each diagonal entry by this share of its size; 0 for the matrix itself
   */
  public boolean factorise(double[] values, int offset, double damping) {
    load(values, offset);
    return eliminate(damping);
  }

  /** As {@link #factorise}, with something added to the diagonal at each free coordinate. */
  public boolean factorisePlus(double[] values, int offset, double[] diagonal) {
    load(values, offset);
    for (int i = 0; i < diagonal.length; i++) {
      eliminated[structure.starts[structure.columnOf[i]]] += diagonal[i];
    }
    return eliminate(0);
  }

  private void load(double[] values, int offset) {
    Arrays.fill(coefficients, 0);
    Arrays.fill(eliminated, 0);
    int entries = structure.pattern.rows().length;
    for (int k = 0; k < structure.slotOf.length; k++) {
      double value = values[offset + k];
      if (k < entries) {
        eliminated[structure.slotOf[k]] += value;
      } else if (Double.isFinite(value)) {
        coefficients[structure.slotOf[k]] += value;
      }
    }
  }

  private boolean eliminate(double damping) {
    for (int column = 0; column < variances.length; column++) {
      gather(column);
      if (structure.isDerived(column)) {
        storeDerived(column);
      } else if (!storeFree(column, damping)) {
        return false;
      }
    }
    return true;
  }

  /** Puts in {@link #work} a column as the eliminations before it have left it. */
  private void gather(int column) {
    int[] rows = structure.rows;
    for (int slot = structure.starts[column]; slot < structure.starts[column + 1]; slot++) {
      work[rows[slot]] = eliminated[slot];
    }
    for (int k = structure.rowStarts[column]; k < structure.rowStarts[column + 1]; k++) {
      int from = structure.rowSlots[k];
      int earlier = structure.rowColumns[k];
      int to = structure.starts[earlier + 1];
      scatter(eliminated[from], coefficients, from, to);
      if (structure.isDerived(earlier)) {
        scatter(coefficients[from], eliminated, from, to);
      }
    }
  }

  private void scatter(double weight, double[] bySlot, int from, int to) {
    int[] rows = structure.rows;
    for (int slot = from; weight != 0 && slot < to; slot++) {
      work[rows[slot]] += weight * bySlot[slot];
    }
  }

  private void storeDerived(int column) {
    double half = work[column] / 2;
    for (int slot = structure.starts[column]; slot < structure.starts[column + 1]; slot++) {
      eliminated[slot] = work[structure.rows[slot]] + half * coefficients[slot];
    }
  }

  private boolean storeFree(int column, double damping) {
    int diagonal = structure.starts[column];
    double size = Math.abs(eliminated[diagonal]) + Math.abs(work[column]);
    double pivot = work[column] + damping * (size == 0 ? 1 : size);
    double variance = 1 / pivot;
    variances[column] = variance;
    deviations[column] = Math.sqrt(variance);
    for (int slot = diagonal + 1; slot < structure.starts[column + 1]; slot++) {
      eliminated[slot] = work[structure.rows[slot]];
      coefficients[slot] = -eliminated[slot] * variance;
    }
    return variance > 0 && Double.isFinite(variance);
  }

  /** The logarithm of the determinant of H. */
  public double logDeterminant() {
    double sum = 0;
    for (int column = 0; column < variances.length; column++) {
      sum -= structure.isDerived(column) ? 0 : Math.log(variances[column]);
    }
    return sum;
  }

  /** Writes the x for which H x = b. The two may be one array. */
  public void solve(double[] b, double[] x) {
    load(b);
    passForward(0);
    scale(variances);
    passBack();
    unload(x);
  }

  /** Turns standard normals into a draw with precision H. */
  @Override
  public void push(double[] round, double[] into) {
    load(round);
    scale(deviations);
    passBack();
    unload(into);
  }

  @Override
  public void pull(double[] gradient, double[] into) {
    load(gradient);
    passForward(0);
    scale(deviations);
    unload(into);
  }

  /** The covariance of a weighted sum of coordinates with each coordinate, free or derived. */
  public double[] covariances(int[] coordinates, double[] weights) {
    passForward(load(coordinates, weights));
    scale(variances);
    passBack();
    return Arrays.stream(structure.columnOf).mapToDouble(column -> work[column]).toArray();
  }

  /** The variance of a weighted sum of coordinates of either kind, by a triangular solve. */
  double variance(int[] coordinates, double[] weights) {
    int first = load(coordinates, weights);
    passForward(first);
    double sum = 0;
    for (int column = first; column < work.length; column++) {
      sum += work[column] * work[column] * variances[column];
    }
    return sum;
  }

  /** Loads a sparse vector, and returns the first column in which it has an entry. */
  private int load(int[] coordinates, double[] weights) {
    Arrays.fill(work, 0);
    int first = work.length;
    for (int k = 0; k < coordinates.length; k++) {
      work[structure.columnOf[coordinates[k]]] += weights[k];
      first = Math.min(first, structure.columnOf[coordinates[k]]);
    }
    return first;
  }

  private void load(double[] vector) {
    int free = structure.pattern.free();
    for (int column = 0; column < work.length; column++) {
      work[column] = structure.order[column] < free ? vector[structure.order[column]] : 0;
    }
  }

  private void unload(double[] vector) {
    for (int i = 0; i < structure.pattern.free(); i++) {
      vector[i] = work[structure.columnOf[i]];
    }
  }

  private void scale(double[] byColumn) {
    for (int column = 0; column < work.length; column++) {
      work[column] *= byColumn[column];
    }
  }

  private void passForward(int first) {
    int[] starts = structure.starts;
    for (int column = first; column < work.length; column++) {
      scatter(work[column], coefficients, starts[column] + 1, starts[column + 1]);
    }
  }

  private void passBack() {
    int[] starts = structure.starts;
    int[] rows = structure.rows;
    for (int column = work.length - 1; column >= 0; column--) {
      double sum = work[column];
      for (int slot = starts[column] + 1; slot < starts[column + 1]; slot++) {
        sum += coefficients[slot] * work[rows[slot]];
      }
      work[column] = sum;
    }
  }
}
