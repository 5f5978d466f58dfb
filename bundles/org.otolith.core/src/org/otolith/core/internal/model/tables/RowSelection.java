package org.otolith.core.internal.model.tables;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.otolith.base.InputException;
import org.otolith.base.Location;
import org.otolith.base.Names;
import org.otolith.base.Problems;
import org.otolith.core.internal.model.Labels;
import org.otolith.core.internal.model.Messages;
import org.otolith.data.AgeGroup;
import org.otolith.data.Column;
import org.otolith.data.Row;
import org.otolith.data.Table;

/** Chooses rows, as the keys {@code where} and {@code exclude} do. */
public final class RowSelection {
  private RowSelection() {}

  /** The rows that meet every condition. */
  public static Predicate<Row> rows(Table table, Map<String, String> conditions, Location where) {
    Predicate<Row> all = row -> true;
    for (Map.Entry<String, String> condition : conditions.entrySet()) {
      Column column = column(table, condition.getKey(), where);
      Predicate<String> chosen = Labels.namedBy(condition.getValue());
      all = all.and(row -> chosen.test(label(column, row.index())));
    }
    return all;
  }

  /** A label on the first row of its block alone is what merged cells become in a text file. */
  static void warnOfUnfilledLabels(Column column, Problems problems) {
    // A wide table has become several rows for each line of its file.
    int[] rows =
        IntStream.range(0, column.size())
            .filter(
                row -> row == 0 || column.location(row).line() != column.location(row - 1).line())
            .toArray();
    int[] filled =
        IntStream.range(0, rows.length).filter(i -> !column.isMissing(rows[i])).toArray();
    if (filled.length == 0 || filled[0] > 0 || filled.length != column.distinct().size()) {
      return;
    }
    if (Arrays.stream(filled).allMatch(i -> i + 1 < rows.length && column.isMissing(rows[i + 1]))) {
      problems.warning(
          column.location(rows[1]),
          "column "
              + Names.quote(column.heading())
              + " is empty below each label, so `where` chooses only the row on which a label stands; repeat the label on each of its rows");
    }
  }

  /** The conditions in a text such as {@code year=1995, age=3}. */
  public static Map<String, String> conditions(String text, Location where) {
    Map<String, String> conditions = new LinkedHashMap<>();
    for (String part : text.split("[,;](?=[^,;=]*=)", -1)) {
      String[] sides = part.split("=", 2);
      if (sides.length < 2 || sides[0].isBlank() || sides[1].isBlank()) {
        throw new InputException(
            where, Names.quote(text) + " chooses no rows; write it like `year=1995, age=3`");
      }
      conditions.put(sides[0].strip(), sides[1].strip());
    }
    return conditions;
  }

  /** A column that the specification names at a place, which an error then points to. */
  public static Column column(Table table, String name, Location where) {
    return table
        .find(name)
        .orElseThrow(
            () ->
                new InputException(
                    where,
                    table.file()
                        + " has no column "
                        + Names.quote(name)
                        + Messages.choices(name, table.columnNames())));
  }

  /** A cell as a label, with years and ages in one spelling however they were written. */
  public static String label(Column column, int row) {
    String text = column.text(row);
    String name = Names.key(column.name());
    boolean counted = name.equals("age") || name.startsWith("year");
    if (counted && !text.isEmpty() && column.ageGroup(row).filter(AgeGroup::isRange).isEmpty()) {
      try {
        return Integer.toString(column.integer(row));
      } catch (InputException notWhole) {
        return text;
      }
    }
    return text;
  }
}
