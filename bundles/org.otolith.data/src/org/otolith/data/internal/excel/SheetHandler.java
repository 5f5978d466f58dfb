package org.otolith.data.internal.excel;

import java.time.LocalDate;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.otolith.base.Numbers;
import org.otolith.base.Release;
import org.otolith.data.internal.AgeLabels;
import org.otolith.data.internal.Decimals;
import org.otolith.data.internal.MissingCodes;
import org.otolith.data.internal.NumberSpelling;
import org.otolith.data.internal.TableLimits;
import org.otolith.data.internal.sheet.CellAmendments.Merge;
import org.otolith.data.internal.sheet.CellGrid;

/** Reads one sheet's cells into a grid. */
final class SheetHandler extends PartHandler {
  /**
   * Excel shows no more; beyond them lies the noise of binary fractions, as in 4.4000000000000004.
   */
  private static final int SHOWN_DIGITS = 15;

  private static final int MOST_ROWS = 1 << 24;
  private static final int LAST_DAY = 2_958_465;

  private static final Pattern RECTANGLE =
      Pattern.compile("([A-Z]{1,3})(\\d{1,7}):([A-Z]{1,3})(\\d{1,7})");

  private final Workbook workbook;
  private final CellGrid grid;
  private int merges;
  private int row;
  private int column;
  private String type = "";
  private String style = "";
  private boolean formula;

  SheetHandler(Workbook workbook, CellGrid grid) {
    this.workbook = workbook;
    this.grid = grid;
  }

  @Override
  void start(String element) {
    if ("row".equals(element)) {
      double number = Decimals.parse(attribute("r"));
      if (number > row + 1) {
        grid.endRow(row, 0);
      }
      row = number >= 1 ? (int) number : row + 1;
      column = -1;
    } else if ("c".equals(element)) {
      column = columnOf(attribute("r"));
      type = attribute("t");
      style = attribute("s");
      formula = false;
      takeText();
    } else if ("mergeCell".equals(element)) {
      merge(attribute("ref"));
    }
    formula |= "f".equals(element);
  }

  @Override
  void end(String element) {
    if ("c".equals(element)) {
      putCell(takeText());
    } else if ("row".equals(element)) {
      grid.endRow(row, Integer.MAX_VALUE);
    }
  }

  private void merge(String reference) {
    Matcher corners = RECTANGLE.matcher(reference.replace("$", ""));
    if (corners.matches()) {
      TableLimits.ROWS.check(++merges, grid.file(), row);
      grid.amendments()
          .merge(
              new Merge(
                  Integer.parseInt(corners.group(2)),
                  Integer.parseInt(corners.group(4)),
                  columnOf(corners.group(1)),
                  columnOf(corners.group(3))));
    }
  }

  private int columnOf(String reference) {
    int number = 0;
    for (int i = 0; i < Math.min(reference.length(), 4); i++) {
      char letter = reference.charAt(i);
      if (letter >= 'A' && letter <= 'Z') {
        number = 26 * number + letter - 'A' + 1;
      }
    }
    return number == 0 ? column + 1 : number - 1;
  }

  private void putCell(String value) {
    double number = type.isEmpty() || "n".equals(type) ? Decimals.parse(value.strip()) : Double.NaN;
    if (formula && workbook.awaitsCalculation() && !value.isEmpty() && row < MOST_ROWS) {
      grid.amendments().awaitedFormula(row, column, number == 0);
    }
    if (value.isEmpty()) {
      // A program that writes formulas may leave their results for Excel to work out.
      grid.put(row, column, formula && !"str".equals(type) ? MissingCodes.UNCALCULATED : "", false);
    } else if (Double.isNaN(number)) {
      putText(text(value));
    } else if (workbook.showsDate(style) && number >= 0 && number <= LAST_DAY) {
      LocalDate origin =
          workbook.countsFrom1904() ? LocalDate.of(1904, 1, 1) : LocalDate.of(1899, 12, 30);
      grid.put(row, column, origin.plusDays((long) number).toString(), false);
    } else {
      boolean brief = value.length() <= SHOWN_DIGITS;
      grid.put(
          row, column, brief ? Numbers.format(number) : Numbers.format(number, SHOWN_DIGITS), true);
    }
  }

  /**
   * A number or an age loses its mark at once, so that it is seen as one when the table is sought.
   */
  private void putText(String text) {
    Optional<String> unmarked =
        workbook.rules().isBefore(Release.V1_1) ? Optional.empty() : RaisedText.withoutMarks(text);
    unmarked.ifPresent(rest -> grid.amendments().raisedMark(row, column, rest));
    Optional<String> figure =
        unmarked.filter(
            rest ->
                NumberSpelling.of(rest).isNumber()
                    || AgeLabels.parse(rest).isPresent()
                    || MissingCodes.isUsual(rest));
    grid.put(row, column, figure.orElse(RaisedText.flat(text)), false);
  }

  private String text(String value) {
    return switch (type) {
      case "s" -> workbook.text(value);
      case "b" -> "0".equals(value) ? "FALSE" : "TRUE";
      default -> value;
    };
  }
}
