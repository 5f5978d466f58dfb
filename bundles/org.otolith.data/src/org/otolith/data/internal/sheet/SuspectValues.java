package org.otolith.data.internal.sheet;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.otolith.base.Names;
import org.otolith.base.Problem;
import org.otolith.data.internal.Decimals;

/** Watches a column of numbers for words, and for -999 and its like far from the other values. */
final class SuspectValues {
  private static final Set<Double> COMMON_CODES =
      Set.of(-9.0, -99.0, -999.0, -9999.0, -99.9, -999.9);

  private int codeRow = -1;
  private int wordRow = -1;
  private String code = "";
  private String word = "";
  private double lowestOther;

  void add(int row, String cell) {
    double value = cell.isEmpty() ? 0 : Decimals.parse(cell);
    if (Double.isNaN(value)) {
      word = wordRow < 0 ? cell : word;
      wordRow = wordRow < 0 ? row : wordRow;
    } else if (value >= 0 || !COMMON_CODES.contains(value)) {
      lowestOther = Math.min(lowestOther, value);
    } else if (codeRow < 0) {
      codeRow = row;
      code = cell;
    }
  }

  /** What was seen, in messages that start with {@code prefix}. */
  List<Problem> problems(CellGrid grid, String prefix) {
    List<Problem> problems = new ArrayList<>();
    if (wordRow >= 0) {
      String message = " is not a number, unlike most of the column";
      problems.add(Problem.note(grid.location(wordRow), prefix + Names.quote(word) + message));
    }
    if (codeRow >= 0 && Decimals.parse(code) < 3 * lowestOther) {
      String message = " is read as a number; if it means no value, say 'missing: [" + code + "]'";
      problems.add(Problem.warning(grid.location(codeRow), prefix + code + message));
    }
    return problems;
  }
}
