package org.otolith.data.internal.sheet;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.eclipse.jdt.annotation.Nullable;
import org.otolith.base.Location;
import org.otolith.base.Names;
import org.otolith.data.internal.MissingCodes;
import org.otolith.data.internal.NumberSpelling;
import org.otolith.data.internal.PackedCells;
import org.otolith.data.internal.TableLimits;

/** The cells of a file as they stand, titles and footnotes included. Blank rows are not kept. */
public final class CellGrid {
  /** What a cell looks like, before anything is known of its column. */
  public enum Kind {
    EMPTY,
    MISSING,
    NUMBER,
    TEXT
  }

  private record Replacement(String text, boolean mark) {}

  private final String file;
  private final PackedCells cells = new PackedCells();
  private final BitSet marked = new BitSet();
  private final CellAmendments amendments = new CellAmendments();
  private final Map<Long, Replacement> replaced = new HashMap<>();
  private int[] ends = new int[16];
  private int[] lines = new int[16];
  private int[] fields = new int[16];

  // The blank rows above each row, and above the end: all, and those written with delimiters.
  private int[] blanks = new int[17];
  private int[] delimitedBlanks = new int[17];

  private int rows;
  private long characters;

  /** Starts an empty grid for the file that messages call by this name. */
  public CellGrid(String file) {
    this.file = file;
  }

  /**
   * Puts a cell into the current row, to the right of those that it has.
   *
   * @param mark in a workbook, whether the cell is stored as a number; in text, whether in quotes
   */
  public void put(int line, int column, String text, boolean mark) {
    TableLimits.CELL_LENGTH.check(text.length(), file, line);
    TableLimits.COLUMNS.check(column + 1L, file, line);
    String clean = Names.clean(text);
    int index = start(rows) + column;
    if (clean.isEmpty() || index < cells.size()) {
      return;
    }
    characters += clean.length();
    TableLimits.CHARACTERS.check(characters, file, line);
    TableLimits.CELLS.check(index, file, line);
    while (cells.size() < index) {
      cells.add("");
    }
    cells.add(clean);
    marked.set(index, mark);
  }

  /** Ends the current row, which had so many fields, empty ones included. */
  public void endRow(int line, int fieldCount) {
    if (cells.size() == start(rows)) {
      blanks[rows]++;
      delimitedBlanks[rows] += fieldCount > 1 ? 1 : 0;
      return;
    }
    TableLimits.ROWS.check(rows, file, line);
    if (rows == ends.length) {
      ends = Arrays.copyOf(ends, 2 * rows);
      lines = Arrays.copyOf(lines, 2 * rows);
      fields = Arrays.copyOf(fields, 2 * rows);
      blanks = Arrays.copyOf(blanks, 2 * rows + 1);
      delimitedBlanks = Arrays.copyOf(delimitedBlanks, 2 * rows + 1);
    }
    ends[rows] = cells.size();
    lines[rows] = line;
    fields[rows++] = fieldCount;
  }

  /** The number of rows that are not blank. */
  public int rows() {
    return rows;
  }

  /** The number of columns up to a row's last filled cell. */
  public int width(int row) {
    return ends[row] - start(row);
  }

  /** The number of fields that a row was written with. */
  public int fields(int row) {
    return fields[row];
  }

  /** The text of a cell; empty beyond the row's end. */
  public String text(int row, int column) {
    Replacement other = replacement(row, column);
    if (other != null) {
      return other.text();
    }
    return column < width(row) ? cells.get(start(row) + column) : "";
  }

  /** Takes what a workbook says of the cells beside their texts. */
  public CellAmendments amendments() {
    return amendments;
  }

  /** Gives a cell another text. The widths of the rows stay as they were written. */
  void replace(int row, int column, String text, boolean mark) {
    replaced.put(place(row, column), new Replacement(Names.clean(text), mark));
  }

  private @Nullable Replacement replacement(int row, int column) {
    return replaced.isEmpty() ? null : replaced.get(place(row, column));
  }

  private long place(int row, int column) {
    return (long) column * rows + row;
  }

  /** What a cell looks like. */
  public Kind kind(int row, int column) {
    String text = text(row, column);
    if (text.isEmpty()) {
      return Kind.EMPTY;
    }
    if (NumberSpelling.of(text).isNumber()) {
      return Kind.NUMBER;
    }
    return MissingCodes.isUsual(text) ? Kind.MISSING : Kind.TEXT;
  }

  /** The number of cells of one kind in a row. */
  public int count(int row, Kind kind) {
    int count = 0;
    for (int column = 0; column < width(row); column++) {
      count += kind(row, column) == kind ? 1 : 0;
    }
    return count;
  }

  /** The column of a row's first filled cell. */
  int firstFilled(int row) {
    int column = 0;
    while (cells.isEmpty(start(row) + column)) {
      column++;
    }
    return column;
  }

  List<String> texts(int row) {
    List<String> texts = new ArrayList<>();
    for (int column = 0; column < width(row); column++) {
      texts.add(text(row, column));
    }
    return texts;
  }

  boolean isMarked(int row, int column) {
    Replacement other = replacement(row, column);
    return other == null ? column < width(row) && marked.get(start(row) + column) : other.mark();
  }

  boolean followsBlank(int row) {
    return blanks[row] > 0;
  }

  int blankRowsAbove(int row) {
    return blanks[row];
  }

  int delimitedBlankRowsAbove(int row) {
    return delimitedBlanks[row];
  }

  int line(int row) {
    return lines[row];
  }

  Location location(int row) {
    return Location.of(file, lines[row]);
  }

  /** What messages call the file. */
  public String file() {
    return file;
  }

  private int start(int row) {
    return row == 0 ? 0 : ends[row - 1];
  }
}
