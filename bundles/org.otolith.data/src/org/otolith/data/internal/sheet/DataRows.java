package org.otolith.data.internal.sheet;

import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.otolith.base.Names;
import org.otolith.base.Numbers;
import org.otolith.base.Problem;
import org.otolith.data.internal.Headings;
import org.otolith.data.internal.MissingCodes;
import org.otolith.data.internal.sheet.CellGrid.Kind;

/** Picks the rows of data below the column names, and says which others it leaves out. */
final class DataRows {
  private static final int MOST_NOTES = 10;
  private static final Pattern REMARK =
      Pattern.compile(
          "(?:[*†‡¹²³#%]|//|\\(?\\w\\) |(?:sources?|notes?|kilde|merknad|nb)(?::| \\d?:)).*",
          Pattern.CASE_INSENSITIVE);

  private final CellGrid grid;
  private final int header;
  private final int first;
  private final RowIdentity identity;
  private final ColumnUsage shape;
  private final ReadingNotes notes;
  private int leftOut;

  DataRows(CellGrid grid, int header, int first, RowIdentity identity, ReadingNotes notes) {
    this.identity = identity;
    this.grid = grid;
    this.header = header;
    this.first = first;
    this.shape = new ColumnUsage(grid, first);
    this.notes = notes;
  }

  int[] rows() {
    int end = grid.rows();
    while (end > first && (isFootnote(end - 1) || isTotal(end - 1, true))) {
      end--;
    }
    int[] rows = IntStream.range(first, end).filter(this::isData).toArray();
    for (int row = end; row < grid.rows(); row++) {
      leaveOut(row, isTotal(row, true) ? "a total" : "a footnote");
    }
    if (leftOut > MOST_NOTES) {
      String more = Numbers.count(leftOut - MOST_NOTES, "more such row");
      notes.add(Problem.note(grid.location(header), "left out " + more));
    }
    return rows;
  }

  private boolean isData(int row) {
    if (isTotal(row, false)) {
      leaveOut(row, "a total");
    } else if (repeatsHeader(row)) {
      leaveOut(row, "the column names again");
    } else if (grid.width(row) == 1 && grid.width(header) > 1 && isRemark(row)) {
      leaveOut(row, "a remark");
    } else if (identity == RowIdentity.POSITION && row == header + 1 && isDashes(row)) {
      notes.add(
          Problem.warning(
              grid.location(row),
              "left out a row of dashes as units; write NA in it if it stands for missing values"));
    } else if (grid.width(header) > 1 && isVoid(row) && !holdsItsPlace(row)) {
      leaveOut(row, "empty");
    } else {
      return true;
    }
    return false;
  }

  /** A full row of NA is data where rows are known by their position. A lone dash is not. */
  private boolean holdsItsPlace(int row) {
    return identity == RowIdentity.POSITION && grid.fields(row) >= grid.width(header);
  }

  private boolean isDashes(int row) {
    return grid.width(header) > 1 && String.join("", grid.texts(row)).matches("[-–—]++");
  }

  private boolean isVoid(int row) {
    return IntStream.range(0, grid.width(row))
        .allMatch(column -> MissingCodes.isUsual(grid.text(row, column)));
  }

  private boolean repeatsHeader(int row) {
    int last = grid.width(header) - 1;
    return grid.text(row, last).equals(grid.text(header, last))
        && grid.count(header, Kind.TEXT) > 0
        && grid.texts(row).equals(grid.texts(header));
  }

  /** Among labels, "Total" may name a series, so there only a single last row counts. */
  private boolean isTotal(int row, boolean atTheEnd) {
    for (int column = 0; column < grid.width(row); column++) {
      String text = grid.text(row, column);
      if (!text.isEmpty() && Character.isLetter(text.charAt(0))) {
        if (shape.isNumeric(column)
            ? Headings.isSummary(text) && isKey(row, column)
            : atTheEnd && Headings.isTotal(text) && isOnlyOnce(row, column)) {
          return true;
        }
      }
    }
    return false;
  }

  private boolean isKey(int row, int column) {
    String name = grid.text(header, column);
    return column == grid.firstFilled(row) || Headings.namesAges(name) || Headings.namesYears(name);
  }

  private boolean isOnlyOnce(int row, int column) {
    String text = grid.text(row, column);
    return IntStream.range(first, row).noneMatch(other -> text.equals(grid.text(other, column)));
  }

  private boolean isFootnote(int row) {
    int column = grid.firstFilled(row);
    if (grid.width(header) == 1
        || grid.kind(row, column) != Kind.TEXT
        || grid.count(row, Kind.MISSING) > 0) {
      return false;
    }
    int numbers = grid.count(row, Kind.NUMBER);
    if (isRemark(row)) {
      return numbers == 0 || numbers == 1 && grid.text(row, column).indexOf(' ') > 0;
    }
    boolean alone = grid.width(row) == column + 1;
    boolean prose = grid.text(row, column).indexOf(' ') > 0;
    boolean apart = grid.followsBlank(row) || grid.fields(row) == 1;
    return numbers == 0 && (shape.isNumeric(column) || alone && prose && apart);
  }

  private boolean isRemark(int row) {
    String start = grid.text(row, grid.firstFilled(row));
    return REMARK.matcher(start).matches() && grid.kind(row, grid.firstFilled(row)) == Kind.TEXT;
  }

  private void leaveOut(int row, String what) {
    notes.leaveOut(1, "as " + what);
    if (++leftOut <= MOST_NOTES) {
      String text = Names.quote(String.join(" ", grid.texts(row)));
      notes.add(Problem.note(grid.location(row), "left out as " + what + ": " + text));
    }
  }
}
