package org.otolith.data.internal.sheet;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.otolith.base.Location;
import org.otolith.base.Names;
import org.otolith.base.Numbers;
import org.otolith.base.Problem;
import org.otolith.data.internal.Decimals;
import org.otolith.data.internal.MissingCodes;

/** Watches a column of numbers for words, and for -999 and its like far from the other values. */
public final class SuspectValues {
  /** A run of one digit, such as -99.99, 9999 or -888; or the limit of a 16-bit number. */
  private static final Pattern CODE =
      Pattern.compile("-9+(?:\\.9+)?|9{2,}(?:\\.9+)?|-([678])\\1{2,}|-?3276[78]|65535");

  /** Gridded climate data use numbers such as 1e20 and -9.97e36. */
  private static final double BEYOND_MEASUREMENT = 1e19;

  // How many times beyond all other values a code must lie. Skewed data have large values of their
  // own, so a positive code must stand further out.
  private static final double FAR_BELOW = 3;
  private static final double FAR_ABOVE = 10;

  /** A -1 is suspect only among amounts that are all at least this large. */
  private static final double CLEARLY_POSITIVE = 10;

  /** Fewer values than this say too little of their range to doubt a -1 or a 99. */
  private static final int ENOUGH_OTHERS = 5;

  /** From this size on a code is so seldom a measurement that a few other values suffice. */
  private static final double LONG_CODE = 999;

  private static final int FEWEST_OTHERS = 2;

  private static final String WRITE_NA = "write NA in its place";
  private static final String WRITE_NULL = "write null, which is JSON's NA, in its place";

  private static final int MOST_CODES = 10;

  private record Sighting(int row, String cell) {}

  private final Map<Double, Sighting> codes = new LinkedHashMap<>();
  private int wordRow = -1;
  private String word = "";
  private int others;
  private double lowestOther = Double.POSITIVE_INFINITY;
  private double largestOther;

  void add(int row, String cell) {
    if (cell.isEmpty() || MissingCodes.UNCALCULATED.equals(cell)) {
      return;
    }
    double value = Decimals.parse(cell);
    if (Double.isNaN(value)) {
      word = wordRow < 0 ? cell : word;
      wordRow = wordRow < 0 ? row : wordRow;
    } else {
      add(row, cell, value);
    }
  }

  /**
   * The warnings for an array that was written as R code or JSON. One with hardly any other values
   * is more likely a constant or a pair of bounds, and gets none.
   */
  public static List<Problem> inArray(String name, Location location, double[] values) {
    SuspectValues watch = new SuspectValues();
    for (double value : values) {
      if (Double.isFinite(value)) {
        // Only a value that could be a code is worth the time to spell.
        watch.add(0, value <= -1 || value >= 99 ? Numbers.format(value) : "", value);
      }
    }
    String prefix = "in " + Names.quote(name) + ", ";
    String advice =
        location.file().toLowerCase(Locale.ROOT).endsWith(".json") ? WRITE_NULL : WRITE_NA;
    return watch.others < FEWEST_OTHERS
        ? List.of()
        : watch.outstanding().map(seen -> warning(location, prefix + seen.cell(), advice)).toList();
  }

  private void add(int row, String cell, double value) {
    if (mayBeCode(cell, value) && (codes.size() < MOST_CODES || codes.containsKey(value))) {
      codes.putIfAbsent(value, new Sighting(row, cell));
    } else {
      others++;
      lowestOther = Math.min(lowestOther, value);
      largestOther = Math.max(largestOther, Math.abs(value));
    }
  }

  private static boolean mayBeCode(String cell, double value) {
    if (value == -1 || Math.abs(value) >= BEYOND_MEASUREMENT) {
      return true;
    }
    boolean possible =
        value <= -9
            || value >= 99
                && (cell.startsWith("99") || cell.startsWith("3276") || cell.startsWith("65535"));
    return possible && CODE.matcher(Numbers.format(value)).matches();
  }

  private boolean standsOut(double code) {
    if (code == -1) {
      return others >= ENOUGH_OTHERS && lowestOther >= CLEARLY_POSITIVE;
    }
    int needed = code >= LONG_CODE ? FEWEST_OTHERS : ENOUGH_OTHERS;
    return code < 0
        ? code < FAR_BELOW * Math.min(0, lowestOther)
        : others >= needed && code > FAR_ABOVE * largestOther;
  }

  private Stream<Sighting> outstanding() {
    return codes.entrySet().stream()
        .filter(code -> standsOut(code.getKey()))
        .map(Map.Entry::getValue);
  }

  private static Problem warning(Location location, String code, String advice) {
    return Problem.warning(
        location, code + " is read as a number; if it means no value, " + advice);
  }

  /** What was seen, in messages that start with {@code prefix}. Vectors have no `missing` key. */
  List<Problem> problems(CellGrid grid, RowIdentity identity, String prefix) {
    List<Problem> problems = new ArrayList<>();
    if (wordRow >= 0) {
      String message = " is not a number, unlike most of the column";
      problems.add(Problem.note(grid.location(wordRow), prefix + Names.quote(word) + message));
    }
    for (Sighting seen : outstanding().toList()) {
      String advice =
          identity == RowIdentity.POSITION ? WRITE_NA : "say 'missing: [" + seen.cell() + "]'";
      problems.add(warning(grid.location(seen.row()), prefix + seen.cell(), advice));
    }
    return problems;
  }
}
