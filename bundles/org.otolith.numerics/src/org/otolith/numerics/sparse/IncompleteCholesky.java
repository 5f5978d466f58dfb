package org.otolith.numerics.sparse;

import java.util.Arrays;
import java.util.BitSet;
import org.eclipse.jdt.annotation.Nullable;

/**
 * An incomplete Cholesky factor L D L' of a symmetric matrix with a unit diagonal, with L unit
 * lower triangular and stored by columns.
 *
 * @param order the coordinate at each place; those with many neighbours come last, to limit fill
 * @param starts where each column's entries begin
 * @param rows each entry's row, rising within a column
 * @param entries each entry's value
 * @param pivots the diagonal D
 */
public record IncompleteCholesky(
    int[] order, int[] starts, int[] rows, double[] entries, double[] pivots) {
  /** Entries that say less than this, as a partial correlation, are dropped. */
  private static final double DROP = 0.01;

  /**
   * Factorises a matrix, with its diagonal raised if that is needed to make it positive.
   *
   * @param neighbours for each row, the earlier columns in which it has an entry
   * @param couplings those entries
   */
  public static IncompleteCholesky of(int[][] neighbours, double[][] couplings) {
    int[] order = order(neighbours);
    Columns columns = new Columns(neighbours, couplings, order);
    IncompleteCholesky factor = new Elimination(columns, order, 0).run();
    for (double shift = 1e-3; factor == null; shift *= 3) {
      // Twice what just suffices, or the worst direction would get a near-infinite variance.
      if (new Elimination(columns, order, shift).run() != null) {
        factor = new Elimination(columns, order, 2 * shift).run();
      }
    }
    return factor;
  }

  private static int[] order(int[][] neighbours) {
    int n = neighbours.length;
    int[] degrees = new int[n];
    for (int j = 0; j < n; j++) {
      degrees[j] += neighbours[j].length;
      for (int i : neighbours[j]) {
        degrees[i]++;
      }
    }
    long[] keys = new long[n];
    Arrays.setAll(keys, j -> (long) degrees[j] << 32 | j);
    Arrays.sort(keys);
    return Arrays.stream(keys).mapToInt(key -> (int) key).toArray();
  }

  /** Solves L y = x in place. */
  public void solve(double[] x) {
    for (int j = 0; j < x.length; j++) {
      double value = x[j];
      for (int k = starts[j]; k < starts[j + 1]; k++) {
        x[rows[k]] -= entries[k] * value;
      }
    }
  }

  /** Solves L' y = x in place. */
  public void solveTransposed(double[] x) {
    for (int j = x.length - 1; j >= 0; j--) {
      x[j] -= below(j, x);
    }
  }

  /** Multiplies by L' in place. */
  public void multiplyTransposed(double[] x) {
    for (int j = 0; j < x.length; j++) {
      x[j] += below(j, x);
    }
  }

  private double below(int column, double[] x) {
    double sum = 0;
    for (int k = starts[column + 1] - 1; k >= starts[column]; k--) {
      sum += entries[k] * x[rows[k]];
    }
    return sum;
  }

  /** The matrix's lower triangle by columns, in the order of elimination. */
  private static final class Columns {
    final int[] starts;
    final int[] rows;
    final double[] entries;

    Columns(int[][] neighbours, double[][] couplings, int[] order) {
      int n = order.length;
      int[] place = new int[n];
      for (int k = 0; k < n; k++) {
        place[order[k]] = k;
      }
      starts = new int[n + 1];
      for (int j = 0; j < n; j++) {
        for (int i : neighbours[j]) {
          starts[Math.min(place[i], place[j])]++;
        }
      }
      Arrays.parallelPrefix(starts, Integer::sum);
      rows = new int[starts[n]];
      entries = new double[starts[n]];
      for (int j = 0; j < n; j++) {
        for (int k = 0; k < neighbours[j].length; k++) {
          int other = place[neighbours[j][k]];
          int slot = --starts[Math.min(other, place[j])];
          rows[slot] = Math.max(other, place[j]);
          entries[slot] = couplings[j][k];
        }
      }
    }
  }

  /** One attempt at a left-looking factorisation, with a shift added to the diagonal. */
  private static final class Elimination {
    final Columns columns;
    final int[] order;
    final int[] starts;
    final double[] pivots;
    final double[] work;
    final BitSet filled = new BitSet();

    /** Each finished column's next unused entry; columns wait in a list for that entry's row. */
    final int[] cursor;

    final int[] firstWaiting;
    final int[] nextWaiting;
    int[] rows = new int[1024];
    double[] entries = new double[1024];

    Elimination(Columns columns, int[] order, double shift) {
      int n = order.length;
      this.columns = columns;
      this.order = order;
      starts = new int[n + 1];
      pivots = new double[n];
      work = new double[n];
      cursor = new int[n];
      firstWaiting = new int[n];
      nextWaiting = new int[n];
      Arrays.fill(firstWaiting, -1);
      Arrays.fill(pivots, 1 + shift);
    }

    @Nullable
    IncompleteCholesky run() {
      int n = order.length;
      for (int j = 0; j < n; j++) {
        if (!(pivots[j] > 1e-6)) {
          return null;
        }
        gather(j);
        store(j);
        cursor[j] = starts[j];
        enlist(j);
      }
      return new IncompleteCholesky(
          order, starts, Arrays.copyOf(rows, starts[n]), Arrays.copyOf(entries, starts[n]), pivots);
    }

    private void gather(int j) {
      for (int k = columns.starts[j]; k < columns.starts[j + 1]; k++) {
        work[columns.rows[k]] = columns.entries[k];
        filled.set(columns.rows[k]);
      }
      int earlier = firstWaiting[j];
      while (earlier >= 0) {
        double scale = entries[cursor[earlier]++] * pivots[earlier];
        for (int k = cursor[earlier]; k < starts[earlier + 1]; k++) {
          work[rows[k]] -= scale * entries[k];
          filled.set(rows[k]);
        }
        int following = nextWaiting[earlier];
        enlist(earlier);
        earlier = following;
      }
    }

    private void store(int j) {
      int size = starts[j];
      for (int i = filled.nextSetBit(0); i >= 0; i = filled.nextSetBit(i + 1)) {
        if (work[i] * work[i] > DROP * DROP * pivots[j] * pivots[i]) {
          if (size == rows.length) {
            rows = Arrays.copyOf(rows, 2 * size);
            entries = Arrays.copyOf(entries, 2 * size);
          }
          rows[size] = i;
          entries[size++] = work[i] / pivots[j];
          pivots[i] -= work[i] * work[i] / pivots[j];
        }
        work[i] = 0;
      }
      filled.clear();
      starts[j + 1] = size;
    }

    private void enlist(int column) {
      if (cursor[column] < starts[column + 1]) {
        int row = rows[cursor[column]];
        nextWaiting[column] = firstWaiting[row];
        firstWaiting[row] = column;
      }
    }
  }
}
