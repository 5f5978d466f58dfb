package org.otolith.numerics.sparse;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The analysis of a {@link SparsePattern}, which is done once for all its factors. Columns are in
 * the order of elimination, and each begins with its diagonal. Threads may share it.
 */
public final class FactorStructure {
  final SparsePattern pattern;

  /** The coordinate in each column, and the column of each coordinate. */
  final int[] order;

  final int[] columnOf;

  /** Where each column's slots begin, and each slot's row, rising within a column. */
  final int[] starts;

  final int[] rows;

  /** For each row, from {@code rowStarts}: its slots off the diagonal, and their columns. */
  final int[] rowStarts;

  final int[] rowSlots;
  final int[] rowColumns;

  /** The slot of each of the pattern's values. */
  final int[] slotOf;

  /** Orders a pattern, and finds where its factor has entries. */
  public FactorStructure(SparsePattern pattern) {
    this.pattern = pattern;
    int size = pattern.size();
    MinimumDegree ordering = new MinimumDegree(pattern);
    order = ordering.order;
    columnOf = new int[size];
    starts = new int[size + 1];
    for (int column = 0; column < size; column++) {
      columnOf[order[column]] = column;
      starts[column + 1] =
          Math.addExact(starts[column], 1 + ordering.neighboursAtElimination[column].length);
    }
    rows = new int[starts[size]];
    rowStarts = new int[size + 1];
    for (int column = 0; column < size; column++) {
      int slot = starts[column];
      rows[slot++] = column;
      for (int neighbour : ordering.neighboursAtElimination[column]) {
        rows[slot++] = columnOf[neighbour];
        rowStarts[columnOf[neighbour] + 1]++;
      }
      Arrays.sort(rows, starts[column], slot);
    }
    for (int row = 0; row < size; row++) {
      rowStarts[row + 1] += rowStarts[row];
    }
    rowSlots = new int[rowStarts[size]];
    rowColumns = new int[rowSlots.length];
    int[] next = rowStarts.clone();
    for (int column = 0; column < size; column++) {
      for (int slot = starts[column] + 1; slot < starts[column + 1]; slot++) {
        rowSlots[next[rows[slot]]] = slot;
        rowColumns[next[rows[slot]]++] = column;
      }
    }
    int entries = pattern.rows().length;
    slotOf = new int[pattern.values()];
    Arrays.setAll(
        slotOf,
        k ->
            k < entries
                ? slot(pattern.rows()[k], pattern.columns()[k])
                : slot(pattern.children()[k - entries], pattern.parents()[k - entries]));
  }

  /** The number of entries in a factor. */
  public int entries() {
    return rows.length;
  }

  /** About how many multiplications a factorisation takes. */
  public double operations() {
    return IntStream.range(0, order.length)
        .mapToDouble(column -> Math.pow(starts[column + 1] - starts[column], 2) / 2)
        .sum();
  }

  /** The slot of a pair of coordinates; negative if the factor has none. */
  int slot(int one, int other) {
    int column = Math.min(columnOf[one], columnOf[other]);
    int row = Math.max(columnOf[one], columnOf[other]);
    return Arrays.binarySearch(rows, starts[column], starts[column + 1], row);
  }

  boolean isDerived(int column) {
    return order[column] >= pattern.free();
  }
}
