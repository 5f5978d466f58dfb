package org.otolith.data.internal.sheet;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import org.otolith.base.Numbers;
import org.otolith.base.Problem;

/** Notices a table, or a block of it, that was pasted twice and so would count double. */
final class RepeatedRows {
  /** A whole table that comes again is no accident once it has this many rows. */
  private static final int FEWEST_IN_A_TABLE = 3;

  /** Replicate samples may agree for a few rows, but not for this many. */
  private static final int FEWEST_IN_A_BLOCK = 10;

  /** Rows of zeros and ones repeat by chance, so the last column must be more varied than that. */
  private static final int FEWEST_VALUES = 3;

  /** The prime of the 64-bit Fowler-Noll-Vo hash. */
  private static final long PRIME = 0x100000001B3L;

  private final long[] hashes;
  private final int[] lastCells;
  private int count;

  RepeatedRows(int rows) {
    hashes = new long[rows];
    lastCells = new int[rows];
  }

  void add(String[] cells) {
    long hash = PRIME;
    for (String cell : cells) {
      hash = (hash ^ cell.hashCode()) * PRIME;
      lastCells[count] = cell.isEmpty() ? lastCells[count] : cell.hashCode();
    }
    hashes[count++] = hash;
  }

  /** Takes the grid's row for each row that was added. */
  Optional<Problem> warning(CellGrid grid, int[] rows) {
    int[] first = firstOccurrences();
    int start = 0;
    while (start < count) {
      int source = first[start];
      int length = 0;
      while (source + length < start
          && start + length < count
          && hashes[start + length] == hashes[source + length]) {
        length++;
      }
      boolean wholeTable = source == 0 && length == start && 2 * length == count;
      if (length >= (wholeTable ? FEWEST_IN_A_TABLE : FEWEST_IN_A_BLOCK)
          && isVaried(start, length)) {
        return Optional.of(
            Problem.warning(
                grid.location(rows[start]),
                "the %s from here on repeat those from line %s; if they were pasted twice, delete them, or they count double"
                    .formatted(Numbers.count(length, "row"), grid.line(rows[source]))));
      }
      start += Math.max(1, length);
    }
    return count >= 2 * FEWEST_IN_A_BLOCK && isEachRowPaired(first) && isVaried(0, count)
        ? Optional.of(
            Problem.warning(
                grid.location(rows[0]),
                "every row stands twice; if the table was pasted twice, delete the copies, or they count double"))
        : Optional.empty();
  }

  /** For each row, the first that is equal to it. A plain array spares millions of map entries. */
  private int[] firstOccurrences() {
    int[] slots = new int[2 * count + 1];
    Arrays.fill(slots, -1);
    int[] first = new int[count];
    for (int row = 0; row < count; row++) {
      int slot = Math.floorMod(hashes[row], slots.length);
      while (slots[slot] >= 0 && hashes[slots[slot]] != hashes[row]) {
        slot = (slot + 1) % slots.length;
      }
      slots[slot] = slots[slot] < 0 ? row : slots[slot];
      first[row] = slots[slot];
    }
    return first;
  }

  /** As after pasting twice and then sorting. */
  private boolean isEachRowPaired(int[] first) {
    BitSet unpaired = new BitSet();
    Arrays.stream(first).forEach(unpaired::flip);
    return unpaired.isEmpty();
  }

  private boolean isVaried(int start, int length) {
    return Arrays.stream(lastCells, start, start + length).distinct().limit(FEWEST_VALUES).count()
        == FEWEST_VALUES;
  }
}
