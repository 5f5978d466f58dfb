package org.otolith.data.internal.sheet;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.otolith.base.Location;
import org.otolith.base.Names;
import org.otolith.base.Problem;
import org.otolith.data.internal.Headings;
import org.otolith.data.internal.TableLimits;
import org.otolith.data.internal.sheet.CellAmendments.Merge;
import org.otolith.data.internal.sheet.CellGrid.Kind;

/** Gives each row of a merged cell its value, which a workbook saves only for the first. */
final class MergedCells {
  private MergedCells() {}

  /**
   * Fills the rows of data, and says so once for each column.
   *
   * @param lines the line of each of the rows
   * @param names the heading of each column of the table, by its place in the grid
   */
  static void fill(
      CellGrid grid,
      int[] rows,
      int[] lines,
      List<Merge> merges,
      Map<Integer, String> names,
      ReadingNotes notes) {
    Set<Integer> filled = new HashSet<>();
    boolean warnedAcross = false;
    long cells = 0;
    for (Merge merge : merges) {
      int first = Arrays.binarySearch(lines, merge.firstLine());
      int column = merge.firstColumn();
      if (first < 0 || !names.containsKey(column) || grid.text(rows[first], column).isEmpty()) {
        continue;
      }
      String name = names.getOrDefault(column, "");
      String text = grid.text(rows[first], column);
      boolean amount =
          grid.kind(rows[first], column) == Kind.NUMBER
              && !Headings.namesYears(name)
              && !Headings.namesAges(name);
      Location location = grid.location(rows[first]);
      if (amount
          && !warnedAcross
          && merge.lastColumn() > column
          && names.containsKey(merge.lastColumn())) {
        warnedAcross = true;
        notes.add(
            Problem.warning(
                location,
                "%s is merged across several columns, and is read for %s alone; unmerge such cells, and give each its own value"
                    .formatted(text, Names.quote(name))));
      }
      for (int at = first + 1; at < rows.length && lines[at] <= merge.lastLine(); at++) {
        TableLimits.CELLS.check(++cells, grid.file(), lines[at]);
        grid.replace(rows[at], column, text, grid.isMarked(rows[first], column));
        if (filled.add(column)) {
          String message =
              "in column " + Names.quote(name) + ", a merged cell holds for each of its rows";
          notes.add(
              amount
                  ? Problem.warning(
                      location,
                      message + "; if " + text + " is one value for them all together, unmerge it")
                  : Problem.note(location, message));
        }
      }
    }
  }
}
