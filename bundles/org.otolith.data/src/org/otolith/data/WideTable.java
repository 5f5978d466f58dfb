package org.otolith.data;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.otolith.base.InputException;
import org.otolith.base.Names;
import org.otolith.base.Problem;
import org.otolith.data.internal.Headings;

/** A table seen as key columns beside one column of values for each age, year or other label. */
final class WideTable {
  static final String VALUE = "value";

  private final Table table;
  private final WideHeadings headings;
  private final String axis;
  private final Set<Column> plusGroups = new HashSet<>();
  private final List<Column> keys = new ArrayList<>();
  private final List<Column> values = new ArrayList<>();
  private final List<String> labels = new ArrayList<>();
  private final List<Problem> notes = new ArrayList<>();

  private WideTable(Table table, WideHeadings headings, String axis) {
    this.table = table;
    this.headings = headings;
    this.axis = axis;
  }

  /** The table as a wide one, if its headings are ages or years. */
  static Optional<WideTable> of(Table table) {
    WideHeadings headings = new WideHeadings(table);
    int years = headings.years();
    String axis = years == 0 ? "age" : "year";
    if (headings.count() == 0 || years > 0 && years < headings.count() || table.has(axis)) {
      return Optional.empty();
    }
    return Optional.of(numbered(table, headings, axis));
  }

  /** The table as a wide one, because the user says that its headings count {@code axis}. */
  static WideTable along(Table table, String axis) {
    if (table.has(axis)) {
      throw new InputException(
          table.location(),
          "the table has a column " + Names.quote(axis) + ", so it is long; remove the key 'wide'");
    }
    WideHeadings headings = new WideHeadings(table);
    // N1 and N2 may be the names of two stocks.
    if (Headings.namesAges(axis) ? headings.count() > 0 : hasPlainNumbers(table, headings)) {
      return numbered(table, headings, axis);
    }
    WideTable wide = new WideTable(table, headings, axis);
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

  private static boolean hasPlainNumbers(Table table, WideHeadings headings) {
    return table.columns().stream()
        .anyMatch(
            column ->
                headings.of(column).isPresent() && Headings.number(column.name()).isPresent());
  }

  private static boolean isText(Column column) {
    return !column.isNumeric() && !column.distinct().isEmpty();
  }

  private static WideTable numbered(Table table, WideHeadings headings, String axis) {
    WideTable wide = new WideTable(table, headings, axis);
    for (Column column : table.columns()) {
      Optional<AgeGroup> group = headings.of(column);
      if (headings.isUnnumberedPlusGroup(column)) {
        group = Optional.of(AgeGroup.from(headings.highest() + 1));
        wide.note(
            "column " + Names.quote(column.name()) + " is " + axis + " " + group.get().first());
      }
      if (group.filter(AgeGroup::isPlusGroup).isPresent()) {
        wide.plusGroups.add(column);
      }
      wide.place(
          column,
          group
              .map(ages -> ages.isRange() ? ages.toString() : Integer.toString(ages.first()))
              .orElse(""));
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
    headings.refuseLooseOlderThan();
    List<String> names = new ArrayList<>(keys.stream().map(Column::name).toList());
    names.addAll(List.of(axis, valueName));
    TableBuilder builder = Table.builder(table.location(), names);
    table.notes().forEach(builder::note);
    String plus = plusGroups.contains(values.get(values.size() - 1)) ? "+" : "";
    String range = labels.get(0) + " to " + labels.get(labels.size() - 1) + plus;
    builder.note(
        Problem.note(
            table.location(), "a wide table, with a column for each " + axis + " from " + range));
    notes.forEach(builder::note);
    warnOfEdges(builder);
    passOnDescriptions(builder);
    passOnDoubts(builder);
    String[] cells = new String[names.size()];
    for (int row = 0; row < table.size(); row++) {
      for (int k = 0; k < keys.size(); k++) {
        cells[k] = keys.get(k).cell(row);
      }
      for (int v = 0; v < values.size(); v++) {
        cells[keys.size()] = labels.get(v);
        cells[keys.size() + 1] = values.get(v).cell(row);
        builder.addRow(table.location(row).line(), cells);
        markPlusGroups(builder, row, values.get(v));
      }
    }
    return builder.build().under(table.origin().rules());
  }

  private void markPlusGroups(TableBuilder builder, int row, Column value) {
    for (int k = 0; k < keys.size(); k++) {
      if (keys.get(k).isMarkedAsPlusGroup(row)) {
        builder.plusGroup(k);
      }
    }
    if (plusGroups.contains(value)) {
      builder.plusGroup(keys.size());
    }
  }

  private void passOnDescriptions(TableBuilder builder) {
    builder.layout(table.layout());
    for (int k = 0; k < keys.size(); k++) {
      builder.unit(k, keys.get(k).unit()).heading(k, keys.get(k).heading());
    }
    List<String> units =
        values.stream().map(Column::unit).filter(unit -> !unit.isEmpty()).distinct().toList();
    builder.unit(keys.size() + 1, units.size() == 1 ? units.get(0) : "");
  }

  /** A heading that was not understood would otherwise drop the youngest or oldest fish unsaid. */
  private void warnOfEdges(TableBuilder builder) {
    List<Column> all = table.columns();
    int first = all.indexOf(values.get(0));
    for (int at : List.of(first - 1, all.indexOf(values.get(values.size() - 1)) + 1)) {
      if (at >= 0
          && at < all.size()
          && keys.contains(all.get(at))
          && headings.seemsToContinue(all.get(at), at > first)) {
        builder.note(
            Problem.warning(
                table.location(),
                "column %s is not read as one of those for each %s; if it is one, head it as the others are%s"
                    .formatted(
                        Names.quote(all.get(at).name()),
                        axis,
                        Headings.namesAges(axis) ? ", or like 8+ or 4-6" : "")));
      }
    }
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

  /** A heading such as "age S" would otherwise turn its values into a key. */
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
