package org.otolith.studies;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.otolith.base.Numbers;
import org.otolith.data.AgeGroup;
import org.otolith.data.Column;
import org.otolith.data.Row;
import org.otolith.data.Table;
import org.otolith.data.TableBuilder;
import org.otolith.data.Tables;

/** A copy of an input table into which simulated values are written, in the table's own layout. */
final class SimulatedTable {
  private final Table original;
  private final List<List<String>> cells = new ArrayList<>();
  private final Map<Integer, List<Row>> byLine = new HashMap<>();
  private final Map<List<Object>, Map<String, Integer>> wideColumns = new HashMap<>();
  private boolean changed;

  SimulatedTable(Table original) {
    this.original = original;
    for (Row row : original.rows()) {
      cells.add(
          new ArrayList<>(
              original.columns().stream().map(column -> asWritten(column, row.index())).toList()));
      byLine.computeIfAbsent(row.location().line(), line -> new ArrayList<>()).add(row);
    }
  }

  /** A plus group keeps its mark, so that the simulated table is read as this one was. */
  private static String asWritten(Column column, int row) {
    return column.ageGroup(row).map(AgeGroup::toString).orElse(column.text(row));
  }

  boolean isChanged() {
    return changed;
  }

  /**
   * Writes the cell from which a row, as the model saw it, took its value.
   *
   * @param roles the new names that the specification gave to columns
   * @return whether that cell is in this table
   */
  boolean put(Row seen, String column, Map<String, String> roles, double value) {
    if (!seen.table().file().equals(original.file())) {
      return false;
    }
    Function<String, Optional<Column>> own = name -> original.find(roles.getOrDefault(name, name));
    Optional<Column> target = own.apply(column).or(() -> own.apply("value"));
    for (Row row : byLine.getOrDefault(seen.location().line(), List.of())) {
      boolean same =
          seen.table().columns().stream()
              .allMatch(
                  other ->
                      own.apply(other.name())
                          .map(mine -> mine.text(row.index()).equals(other.text(seen.index())))
                          .orElse(true));
      int index =
          !same
              ? -1
              : target.isPresent()
                  ? original.columns().indexOf(target.get())
                  : wideColumn(seen, column, roles, own);
      if (index >= 0) {
        cells
            .get(row.index())
            .set(index, Numbers.format(value, value == Math.rint(value) ? 17 : 9));
        changed = true;
        return true;
      }
    }
    return false;
  }

  /** In a wide table, the column whose heading stands for the row's age or year. */
  private int wideColumn(
      Row seen, String column, Map<String, String> roles, Function<String, Optional<Column>> own) {
    List<String> names = seen.table().columnNames();
    Optional<String> axis =
        names.stream()
            .filter(name -> !name.equals(column) && own.apply(name).isEmpty())
            .findFirst();
    if (axis.isEmpty()) {
      return -1;
    }
    return wideColumns
        .computeIfAbsent(List.of(column, roles), key -> headings(axis.get(), column, roles))
        .getOrDefault(seen.text(axis.get()), -1);
  }

  /**
   * Asks the table what its headings mean, by melting a row whose cells are their own positions.
   */
  private Map<String, Integer> headings(String axis, String column, Map<String, String> roles) {
    List<String> positions =
        IntStream.range(0, original.columns().size()).mapToObj(Integer::toString).toList();
    Table melted =
        Table.builder(original.location(), original.columnNames())
            .addRow(1, positions)
            .build()
            .rename(roles)
            .toLong(column);
    Map<String, Integer> byLabel = new HashMap<>();
    if (melted.has(axis)) {
      melted.rows().forEach(row -> byLabel.put(row.text(axis), row.integer(column)));
    }
    return byLabel;
  }

  /** A unit from a row of units moves into the heading, since that row is not written. */
  private static String heading(Column column) {
    String name = column.name();
    return name.contains(column.unit()) ? name : name + " (" + column.unit() + ")";
  }

  String csv() {
    TableBuilder builder =
        Table.builder(
            original.location(), original.columns().stream().map(SimulatedTable::heading).toList());
    for (int row = 0; row < cells.size(); row++) {
      builder.addRow(row + 2, cells.get(row));
    }
    StringBuilder text = new StringBuilder();
    try {
      Tables.write(builder.build(), text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toString();
  }
}
