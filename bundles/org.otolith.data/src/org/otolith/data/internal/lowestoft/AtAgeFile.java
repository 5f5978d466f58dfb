package org.otolith.data.internal.lowestoft;

import java.util.Collections;
import java.util.List;
import org.otolith.base.Numbers;
import org.otolith.base.Problem;
import org.otolith.data.Table;
import org.otolith.data.TableBuilder;
import org.otolith.data.internal.lowestoft.Lines.Range;

/** A file of one quantity by year and age, such as catch numbers or maturity. */
final class AtAgeFile {
  private static final int BY_YEAR_AND_AGE = 1;
  private static final int BY_AGE = 2;
  private static final int CONSTANT = 3;
  private static final int BY_YEAR = 5;

  /** The kind of file whose yearly value is a sum over the ages, not the value of each. */
  private static final int TOTAL_LANDINGS = 1;

  private AtAgeFile() {}

  /** Takes the numbers of the second line, which stand for the sex and the kind of data. */
  static TableBuilder read(Lines lines, Records records, double[] codes, List<Problem> notes) {
    Range years = lines.years();
    Range ages = lines.ages();
    int format = format(lines);
    boolean total =
        ages.first() < 0
            || format == BY_YEAR && codes.length > 0 && codes[codes.length - 1] == TOTAL_LANDINGS;
    TableBuilder table =
        Table.builder(
            lines.location(), total ? List.of("year", "value") : List.of("year", "age", "value"));
    List<String> values = List.of();
    for (int year = years.first(); year <= years.last(); year++) {
      if (values.isEmpty() || format == BY_YEAR_AND_AGE || format == BY_YEAR) {
        String what = "the values for " + year;
        values =
            format == CONSTANT || format == BY_YEAR
                ? Collections.nCopies(ages.size(), records.next(1, what).get(0))
                : records.next(ages.size(), what);
      }
      if (total) {
        table.addRow(records.line(), Integer.toString(year), values.get(0));
      }
      for (int i = 0; i < ages.size() && !total; i++) {
        table.addRow(
            records.line(),
            Integer.toString(year),
            Integer.toString(ages.first() + i),
            values.get(i));
      }
    }
    if (lines.hasNext() && Lines.leadingNumbers(lines.peek()).length > 0) {
      String message = "the rows from here on are left out, since the years end in " + years.last();
      notes.add(
          Problem.warning(
              lines.locationAhead(),
              message + "; if they belong, mend the years or the format code"));
    }
    return table;
  }

  private static int format(Lines lines) {
    double code = lines.numbers(1, "the format code")[0];
    if (code != BY_YEAR_AND_AGE && code != BY_AGE && code != CONSTANT && code != BY_YEAR) {
      throw lines.error(
          "there is no format code "
              + Numbers.format(code)
              + "; use 1 (a row for each year), 2 (one row for all years), 3 (one value for all) or 5"
              + " (one value for each year)");
    }
    return (int) code;
  }
}
