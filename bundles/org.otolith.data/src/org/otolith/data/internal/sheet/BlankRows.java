package org.otolith.data.internal.sheet;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.otolith.base.Location;
import org.otolith.base.Numbers;
import org.otolith.base.Problem;
import org.otolith.data.internal.Decimals;

/**
 * Decides which blank rows are missing values, in a table whose rows are known by their position. R
 * and spreadsheets write a row of missing values as a blank one, and people leave one as a spacer.
 */
final class BlankRows {
  /** Fewer rows than this could count up, or alternate with blank ones, by chance. */
  private static final int FEWEST_FOR_A_PATTERN = 4;

  private static final String ADVICE = "; write NA in a row that stands for missing values";

  private final CellGrid grid;
  private final CellSeparation separation;
  private final int[] rows;
  private final int columns;

  /** Takes the rows of the grid that hold data, and the number of the table's columns. */
  BlankRows(CellGrid grid, CellSeparation separation, int[] rows, int columns) {
    this.grid = grid;
    this.separation = separation;
    this.rows = rows;
    this.columns = columns;
  }

  /** How many rows of missing values stand above each row of data. It notes what it assumed. */
  int[] missingAbove(List<Problem> notes) {
    int[] above = IntStream.range(0, rows.length).map(this::candidatesAbove).toArray();
    int count = IntStream.of(above).sum();
    if (count > 0) {
      int first = IntStream.range(0, rows.length).filter(i -> above[i] > 0).min().orElseThrow();
      Location location = Location.of(grid.file(), grid.line(rows[first]) - above[first]);
      String blank = Numbers.count(count, "blank row");
      if (areSpacers(above)) {
        notes.add(Problem.note(location, "left out " + blank + " as spacing" + ADVICE));
        Arrays.fill(above, 0);
      } else {
        notes.add(
            Problem.warning(
                location,
                "took "
                    + blank
                    + " as missing values, so that the rows below keep their places; write NA in"
                    + " such a row, or delete it if it is only a spacer"));
      }
    }
    int last = rows[rows.length - 1];
    if (last == grid.rows() - 1 && separation != CellSeparation.WORKBOOK) {
      int trailing = blankLinesAbove(grid.rows());
      if (trailing > 0) {
        String blank = Numbers.count(trailing, "blank row");
        notes.add(Problem.note(grid.location(last), "left out " + blank + " at the end" + ADVICE));
      }
    }
    return above;
  }

  /** A blank row below a total or a remark only sets that apart. */
  private int candidatesAbove(int i) {
    int row = rows[i];
    if (i > 0 && rows[i - 1] != row - 1) {
      return 0;
    }
    return separation == CellSeparation.WORKBOOK
        ? Math.max(0, grid.line(row) - grid.line(row - 1) - 1)
        : blankLinesAbove(row);
  }

  /** Beside other columns a missing value leaves its delimiter, so an empty line is not a row. */
  private int blankLinesAbove(int row) {
    return columns == 1 ? grid.blankRowsAbove(row) : grid.delimitedBlankRowsAbove(row);
  }

  /** Whether the file is double-spaced, or a column such as the year counts on across the gaps. */
  private boolean areSpacers(int[] above) {
    if (rows.length < FEWEST_FOR_A_PATTERN) {
      return false;
    }
    return IntStream.of(above).skip(1).allMatch(count -> count == 1)
        || columns > 1 && IntStream.range(0, grid.width(rows[0])).anyMatch(this::countsInOnes);
  }

  private boolean countsInOnes(int column) {
    double first = Decimals.parse(grid.text(rows[0], column));
    return IntStream.range(0, rows.length)
        .allMatch(i -> Decimals.parse(grid.text(rows[i], column)) == first + i);
  }
}
