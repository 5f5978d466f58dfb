package org.otolith.data.internal.sheet;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.otolith.base.Names;
import org.otolith.base.Problem;
import org.otolith.data.internal.MissingCodes;
import org.otolith.data.internal.sheet.TableLayout.Heading;

/**
 * What a workbook says of its cells beside their texts: which are merged, which have raised marks,
 * and which hold formulas that may never have been calculated. It is applied once the table has
 * been found, since titles and headings are merged and marked for other reasons than data are.
 */
public final class CellAmendments {
  /** A rectangle of merged cells, with its lines and columns as the grid counts them. */
  public record Merge(int firstLine, int lastLine, int firstColumn, int lastColumn) {}

  private record Cell(int line, int column) {}

  private final List<Merge> merges = new ArrayList<>();
  private final Map<Cell, String> withoutMarks = new LinkedHashMap<>();
  private final Map<Integer, BitSet> zeroFormulas = new TreeMap<>();
  private final BitSet columnsWithResults = new BitSet();

  /** Records merged cells. */
  public void merge(Merge cells) {
    merges.add(cells);
  }

  /** Records what a cell says without its raised footnote mark. */
  public void raisedMark(int line, int column, String unmarked) {
    withoutMarks.put(new Cell(line, column), unmarked);
  }

  /** Records a formula of a workbook that asks to be calculated when it is opened. */
  public void awaitedFormula(int line, int column, boolean savedAsZero) {
    if (savedAsZero) {
      zeroFormulas.computeIfAbsent(column, absent -> new BitSet()).set(line);
    } else {
      columnsWithResults.set(column);
    }
  }

  /** Amends the cells of these rows of data, and says what was done. */
  void applyTo(CellGrid grid, int[] rows, List<Heading> headings, ReadingNotes notes) {
    int[] lines = Arrays.stream(rows).map(grid::line).toArray();
    Map<Integer, String> names = new HashMap<>();
    headings.forEach(heading -> names.put(heading.column(), heading.name()));
    boolean noted = false;
    for (Map.Entry<Cell, String> marked : withoutMarks.entrySet()) {
      int at = Arrays.binarySearch(lines, marked.getKey().line());
      if (at >= 0) {
        grid.replace(rows[at], marked.getKey().column(), marked.getValue(), false);
        if (!noted) {
          notes.add(
              Problem.note(
                  grid.location(rows[at]),
                  "left out the raised footnote mark of "
                      + Names.quote(marked.getValue())
                      + ", and any others"));
        }
        noted = true;
      }
    }
    zeroFormulas.forEach((column, zeros) -> markFormulas(grid, rows, column, zeros, names, notes));
    MergedCells.fill(grid, rows, lines, merges, names, notes);
  }

  /** A script saves 0 for a result that it does not know, but may save the others truly. */
  private void markFormulas(
      CellGrid grid,
      int[] rows,
      int column,
      BitSet zeros,
      Map<Integer, String> names,
      ReadingNotes notes) {
    int[] doubted = Arrays.stream(rows).filter(row -> zeros.get(grid.line(row))).toArray();
    if (!columnsWithResults.get(column)) {
      Arrays.stream(doubted)
          .forEach(row -> grid.replace(row, column, MissingCodes.UNCALCULATED, false));
    } else if (doubted.length > 0) {
      notes.add(
          Problem.warning(
              grid.location(doubted[0]),
              "in column "
                  + Names.quote(names.getOrDefault(column, ""))
                  + ", this formula is saved as 0, and may not be calculated; if 0 is wrong, open the workbook in a spreadsheet program, recalculate it and save it"));
    }
  }
}
