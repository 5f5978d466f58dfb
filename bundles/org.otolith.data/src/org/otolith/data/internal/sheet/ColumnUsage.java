package org.otolith.data.internal.sheet;

import java.util.BitSet;
import org.otolith.data.internal.sheet.CellGrid.Kind;

/** Which columns of a grid are in use, and which hold numbers, judged from its first rows. */
final class ColumnUsage {
  private static final int SAMPLE = 400;

  private final CellGrid grid;
  private final BitSet used = new BitSet();
  private final BitSet numeric = new BitSet();

  ColumnUsage(CellGrid grid, int firstRow) {
    this.grid = grid;
    int end = Math.min(grid.rows(), firstRow + SAMPLE);
    int width = 0;
    for (int row = firstRow; row < end; row++) {
      width = Math.max(width, grid.width(row));
    }
    for (int column = 0; column < width; column++) {
      int[] counts = new int[Kind.values().length];
      for (int row = firstRow; row < end; row++) {
        counts[grid.kind(row, column).ordinal()]++;
      }
      int numbers = counts[Kind.NUMBER.ordinal()];
      int values = numbers + counts[Kind.MISSING.ordinal()];
      used.set(column, 2 * counts[Kind.EMPTY.ordinal()] < end - firstRow);
      numeric.set(column, numbers > 0 && values >= counts[Kind.TEXT.ordinal()]);
    }
  }

  boolean isNumeric(int column) {
    return numeric.get(column);
  }

  boolean hasNumbers() {
    return !numeric.isEmpty();
  }

  /** Whether a row fills every column that is in use, but for the corner, which is often blank. */
  boolean isSpannedBy(int row) {
    int corner = used.nextSetBit(0);
    return used.stream().allMatch(column -> column == corner || !grid.text(row, column).isEmpty());
  }

  /** The number of a row's cells that are of this kind and stand in a column of numbers. */
  int amongNumbers(int row, Kind kind) {
    return (int) numeric.stream().filter(column -> grid.kind(row, column) == kind).count();
  }

  boolean looksLikeData(int row) {
    return amongNumbers(row, Kind.NUMBER) > 0 && amongNumbers(row, Kind.TEXT) == 0;
  }
}
