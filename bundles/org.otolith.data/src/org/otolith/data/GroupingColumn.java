package org.otolith.data;

import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.otolith.base.Names;

/** Finds the column that says which stock, survey or series a row belongs to. */
final class GroupingColumn {
  /** A smaller share of repeated keys is a slip, which any column might happen to tell apart. */
  private static final double FEWEST_REPEATS = 0.2;

  private GroupingColumn() {}

  /** The first column that makes the rows' keys unique: one of text if there is such. */
  static Optional<Column> of(Table table, List<Column> keys) {
    if (table.size() - distinctKeys(table, keys) < Math.max(1, FEWEST_REPEATS * table.size())) {
      return Optional.empty();
    }
    return table.columns().stream()
        .filter(column -> !keys.contains(column) && holdsLabels(column))
        .sorted(Comparator.comparing(Column::isNumeric))
        .filter(
            column ->
                distinctKeys(table, Stream.concat(keys.stream(), Stream.of(column)).toList())
                    == table.size())
        .findFirst();
  }

  /** Measurements also tell rows apart, but have fractions or seldom recur. */
  private static boolean holdsLabels(Column column) {
    Set<String> labels = new HashSet<>();
    for (int row = 0; row < column.size(); row++) {
      labels.add(column.cell(row));
    }
    return !column.isNumeric()
        || 3 * labels.size() <= column.size()
            && labels.stream().noneMatch(label -> label.contains("."));
  }

  private static long distinctKeys(Table table, List<Column> keys) {
    return IntStream.range(0, table.size())
        .mapToObj(row -> keys.stream().map(key -> Names.key(key.cell(row))).toList())
        .distinct()
        .count();
  }
}
