package org.otolith.data;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import org.otolith.base.InputException;
import org.otolith.base.Names;
import org.otolith.base.Problem;
import org.otolith.data.internal.Headings;

/** A table seen as key columns beside one column of values for each age, year or other label. */
final class WideTable {
  static final String VALUE = "value";

  private final Table table;
  private final String axis;
  private final List<Column> keys = new ArrayList<>();
  private final List<Column> values = new ArrayList<>();
  private final List<String> labels = new ArrayList<>();
  private final List<Problem> notes = new ArrayList<>();

  private WideTable(Table table, String axis) {
    this.table = table;
    this.axis = axis;
  }

  /** The table as a wide one, if its headings are ages or years. */
  static Optional<WideTable> of(Table table) {
    int[] numbers = numbersInHeadings(table);
    int years = 0;
    for (int number : numbers) {
      years += Headings.isYear(number) ? 1 : 0;
    }
    String axis = years == 0 ? "age" : "year";
    if (numbers.length == 0 || years > 0 && years < numbers.length || table.has(axis)) {
      return Optional.empty();
    }
    return Optional.of(numbered(table, axis));
  }

  /** The table as a wide one, because the user says that its headings count {@code axis}. */
  static WideTable along(Table table, String axis) {
    if (table.has(axis)) {
      throw new InputException(
          table.location(),
          "the table has a column " + Names.quote(axis) + ", so it is long; remove the key 'wide'");
    }
    if (numbersInHeadings(table).length > 0) {
      return numbered(table, axis);
    }
    WideTable wide = new WideTable(table, axis);
    for (Column column : table.columns()) {
      boolean key = wide.keys.isEmpty() || Headings.namesYears(column.name()) || isText(column);
      wide.place(column, key && wide.values.isEmpty() ? "" : column.name());
    }
    if (wide.values.isEmpty()) {
      throw new InputException(
          table.location(),
          "no column of numbers follows the keys, so the table is not wide; remove the key 'wide'");
    }
    return wide;
  }

  private static boolean isText(Column column) {
    return !column.isNumeric() && !column.distinct().isEmpty();
  }

  private static int[] numbersInHeadings(Table table) {
    return table.columnNames().stream()
        .flatMapToInt(name -> Headings.number(name).stream())
        .toArray();
  }

  private static WideTable numbered(Table table, String axis) {
    WideTable wide = new WideTable(table, axis);
    int highest = 0;
    for (int number : numbersInHeadings(table)) {
      highest = Math.max(highest, number);
    }
    for (Column column : table.columns()) {
      OptionalInt number = Headings.number(column.name());
      if (number.isEmpty() && Headings.isPlusGroup(column.name())) {
        number = OptionalInt.of(highest + 1);
        wide.note("column " + Names.quote(column.name()) + " is " + axis + " " + (highest + 1));
      }
      wide.place(column, number.isPresent() ? Integer.toString(number.getAsInt()) : "");
    }
    return wide;
  }

  private void place(Column column, String label) {
    if (Headings.isSummary(column.name())) {
      note("column " + Names.quote(column.name()) + " sums up the others and is left out");
    } else if (label.isEmpty()) {
      keys.add(column);
    } else {
      values.add(column);
      labels.add(label);
    }
  }

  private void note(String message) {
    notes.add(Problem.note(table.location(), message));
  }

  /** A row for each cell of values. */
  Table toLong(String valueName) {
    refuseRepeatedLabels();
    refuseKeysAmongValues();
    List<String> names = new ArrayList<>(keys.stream().map(Column::name).toList());
    names.addAll(List.of(axis, valueName));
    TableBuilder builder = Table.builder(table.location(), names);
    table.notes().forEach(builder::note);
    String range = labels.get(0) + " to " + labels.get(labels.size() - 1);
    builder.note(
        Problem.note(
            table.location(), "a wide table, with a column for each " + axis + " from " + range));
    notes.forEach(builder::note);
    passOnDoubts(builder);
    String[] cells = new String[names.size()];
    for (int row = 0; row < table.size(); row++) {
      for (int k = 0; k < keys.size(); k++) {
        cells[k] = keys.get(k).text(row);
      }
      for (int v = 0; v < values.size(); v++) {
        cells[keys.size()] = labels.get(v);
        cells[keys.size() + 1] = values.get(v).text(row);
        builder.addRow(table.location(row).line(), cells);
      }
    }
    return builder.build();
  }

  private void passOnDoubts(TableBuilder builder) {
    for (int i = 0; i < keys.size() + values.size(); i++) {
      boolean key = i < keys.size();
      Problem doubt = (key ? keys.get(i) : values.get(i - keys.size())).doubt();
      if (doubt != null) {
        builder.doubt(key ? i : keys.size() + 1, doubt);
      }
    }
  }

  /** A heading such as "3-5" or "age S" would otherwise turn its values into a key. */
  private void refuseKeysAmongValues() {
    List<Column> all = table.columns();
    for (Column column :
        all.subList(all.indexOf(values.get(0)), all.indexOf(values.get(values.size() - 1)))) {
      if (keys.contains(column)) {
        throw new InputException(
            table.location(),
            "column %s stands among the columns for each %s, but names no single %s; rename or move it"
                .formatted(Names.quote(column.name()), axis, axis));
      }
    }
  }

  private void refuseRepeatedLabels() {
    Map<String, Column> seen = new HashMap<>();
    for (int v = 0; v < values.size(); v++) {
      Column earlier = seen.put(Names.key(labels.get(v)), values.get(v));
      if (earlier != null) {
        throw new InputException(
            table.location(),
            "the columns %s and %s both stand for %s %s; remove or rename one"
                .formatted(
                    Names.quote(earlier.name()),
                    Names.quote(values.get(v).name()),
                    axis,
                    labels.get(v)));
      }
    }
  }
}
