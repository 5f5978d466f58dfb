package org.otolith.data.internal.sheet;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.otolith.base.InputException;
import org.otolith.base.Names;
import org.otolith.data.internal.Decimals;
import org.otolith.data.internal.Headings;
import org.otolith.data.internal.NumberSpelling;
import org.otolith.data.internal.sheet.CellGrid.Kind;

/** Tells the row of column names from titles, export details, group names and units. */
final class HeaderFinder {
  private static final int LONGEST_PREAMBLE = 100;
  private static final Pattern UNIT =
      Pattern.compile(
          "[(\\[].*[)\\]]|%|°.?|[kmµ]?g|[kcm]?m|k?t|tonn(?:e?s)?|tons|'?000s?|thousands|millions"
              + "|deg(?:rees?)?(?: ?[cnew])?|units?|yrs?|years|kg/.{1,12}|1/.{1,12}");

  private final CellGrid grid;
  private final ColumnUsage shape;

  HeaderFinder(CellGrid grid) {
    this.grid = grid;
    this.shape = new ColumnUsage(grid, 0);
  }

  /** The row that holds the column names. */
  int find() {
    int first = afterDetails();
    int best = first;
    int end = Math.min(grid.rows(), first + LONGEST_PREAMBLE);
    for (int row = first + 1; row < end && !isInBody(row, best); row++) {
      int gain = score(row) - score(best);
      if (gain > 0 || gain == 0 && isOnlyWords(row) && (units(row) == 0 || isProse(best))) {
        best = row;
      }
    }
    if (grid.count(best, Kind.NUMBER) > 0 && score(best) <= 0) {
      throw new InputException(
          grid.location(best),
          "the table starts without a row of column names; add one, such as year,age,index");
    }
    return best;
  }

  /** Whether the row below the names gives their units, and no data. */
  boolean isUnits(int row) {
    int words = shape.amongNumbers(row, Kind.TEXT);
    return shape.amongNumbers(row, Kind.NUMBER) == 0
        && words > 0
        && (2 * units(row) >= words || words > 1 && isOnlyWords(row));
  }

  /** Passes over blocks of "Exported by, Ann" lines that a blank line parts from the table. */
  private int afterDetails() {
    int first = 0;
    for (int row = 1; row < Math.min(grid.rows() - 1, LONGEST_PREAMBLE); row++) {
      if (grid.width(row - 1) > 2 || grid.kind(row - 1, 0) == Kind.NUMBER) {
        break;
      }
      if (grid.followsBlank(row)
          && grid.width(row) > 1
          && isOnlyWords(row)
          && shape.looksLikeData(row + 1)) {
        first = row;
      }
    }
    return first;
  }

  private boolean isInBody(int row, int best) {
    if (!shape.hasNumbers()) {
      return shape.isSpannedBy(best);
    }
    if (!shape.looksLikeData(row)) {
      return false;
    }
    // A row that counts up is data below complete names, and is the names below a mere title.
    return shape.isSpannedBy(best) && score(best) > 0 || shape.isSpannedBy(row) && !countsUp(row);
  }

  private int score(int row) {
    boolean countsUp = countsUp(row);
    boolean onlyUnits = row > 0 && units(row) == grid.count(row, Kind.TEXT);
    Set<String> seen = new HashSet<>();
    int score = 0;
    for (int column = 0; column < grid.width(row); column++) {
      String text = grid.text(row, column);
      Kind kind = grid.kind(row, column);
      if (kind == Kind.NUMBER) {
        score += countsUp ? 2 : -2;
      } else if (kind == Kind.TEXT && !onlyUnits && seen.add(Names.key(text))) {
        score += shape.isNumeric(column) ? 2 : 1;
      }
    }
    return score;
  }

  /** Whether a row's numbers are ages or years in steps of one, as the headings of a wide table. */
  private boolean countsUp(int row) {
    List<Double> numbers =
        grid.texts(row).stream()
            .map(text -> Decimals.parse(NumberSpelling.of(text).either()))
            .filter(value -> !value.isNaN())
            .toList();
    boolean headed = shape.amongNumbers(row, Kind.TEXT) > 0;
    boolean years = numbers.stream().allMatch(Headings::isYear);
    for (int i = 0; i < numbers.size(); i++) {
      double step = i == 0 ? 1 : Math.abs(numbers.get(i) - numbers.get(i - 1));
      boolean inStep =
          step == 1
              || step > 1 && (years || headed && numbers.get(i) < 100 && numbers.get(i - 1) < 100);
      if (!Decimals.isWhole(numbers.get(i)) || numbers.get(i) < 0 || !inStep) {
        return false;
      }
    }
    return numbers.size() > 1 || headed;
  }

  /** Whether words without figures stand over the columns of numbers. */
  private boolean isOnlyWords(int row) {
    for (int column = 0; column < grid.width(row); column++) {
      if (shape.isNumeric(column) && grid.text(row, column).chars().anyMatch(Character::isDigit)) {
        return false;
      }
    }
    return shape.amongNumbers(row, Kind.TEXT) > 0;
  }

  private boolean isProse(int row) {
    return grid.text(row, 0).split(" ").length > 2;
  }

  private int units(int row) {
    return (int)
        grid.texts(row).stream().filter(text -> UNIT.matcher(Names.key(text)).matches()).count();
  }
}
