package org.otolith.ui.internal.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.otolith.base.InputException;
import org.otolith.base.Numbers;
import org.otolith.core.figure.Exhibit;
import org.otolith.core.figure.Figure;
import org.otolith.core.figure.Finding;
import org.otolith.core.figure.Mark;
import org.otolith.core.figure.Scale;
import org.otolith.core.figure.Tone;
import org.otolith.data.Column;
import org.otolith.data.Row;
import org.otolith.data.Table;
import org.otolith.graph.Rng;
import org.otolith.ui.internal.widgets.SortableTable;

/**
 * Pictures of a table, thinned or binned so that they take the same time for any number of rows.
 */
final class DataFigures {
  private static final int MAX_POINTS = 5000;
  private static final int MAX_GROUPS = 24;
  private static final int MAX_BINS = 120;

  private DataFigures() {}

  /** One column against another, with a panel for each value of a third. */
  static Figure plot(Table table, String x, String y, Optional<String> group, boolean log) {
    int step = Math.max(1, (table.size() + MAX_POINTS - 1) / MAX_POINTS);
    Column across = table.column(x);
    Column up = table.column(y);
    Map<String, List<Integer>> panels =
        new TreeMap<>(
            Comparator.comparing((String name) -> SortableTable.sortKey(name))
                .thenComparing(name -> name));
    // A fixed stride could fall in step with the order of the rows, and show only some years.
    Rng random = Rng.of(1);
    for (int row = 0; row < table.size(); row += 1 + random.nextInt(2 * step - 1)) {
      if (!across.isMissing(row) && !up.isMissing(row) && (!log || up.number(row) > 0)) {
        String name =
            group.isEmpty() ? "" : group.get() + " " + table.column(group.get()).text(row);
        panels.computeIfAbsent(name, key -> new ArrayList<>()).add(row);
      }
    }
    Figure.Builder figure =
        Figure.titled(y + " against " + x)
            .caption(
                (step > 1 ? "About one row in " + step + " is drawn, at random. " : "")
                    + (log ? "Values of zero or less are left out. " : "")
                    + (panels.size() > MAX_GROUPS
                        ? "Only the first " + MAX_GROUPS + " panels are drawn."
                        : ""))
            .x(Scale.linear(x))
            .y((log ? Scale.log(y) : Scale.linear(y)).free());
    if (panels.isEmpty()) {
      throw new InputException("No row has values to plot in both columns.");
    }
    panels.entrySet().stream()
        .limit(MAX_GROUPS)
        .forEach(
            panel ->
                figure.panel(
                    panel.getKey(),
                    Mark.points(numbers(across, panel.getValue()), numbers(up, panel.getValue()))
                        .tone(Tone.MODEL)));
    return figure.build();
  }

  /** Where cells are empty, by column and by place in the file. */
  static List<Exhibit> missing(Table table) {
    List<Column> columns = table.columns();
    int size = table.size();
    int perBin = Math.max(1, (size + MAX_BINS - 1) / MAX_BINS);
    int bins = (size + perBin - 1) / perBin;
    double[] x = new double[bins * columns.size()];
    double[] y = new double[x.length];
    double[] share = new double[x.length];
    long empty = 0;
    for (int cell = 0; cell < x.length; cell++) {
      Column column = columns.get(cell / bins);
      int first = cell % bins * perBin;
      int end = Math.min(size, first + perBin);
      long count = IntStream.range(first, end).filter(column::isMissing).count();
      x[cell] = first + 1;
      y[cell] = cell / bins;
      share[cell] = 100.0 * count / (end - first);
      empty += count;
    }
    if (empty == 0) {
      return List.of(Finding.pass("No cell is empty."));
    }
    return List.of(
        Finding.note(
            Numbers.count(empty, "empty cell") + " in " + Numbers.count(size, "row") + "."),
        Figure.titled("Empty cells")
            .x(Scale.linear("row"))
            .y(Scale.categories("", table.columnNames()))
            .sequential("% empty")
            .aspect(0.25)
            .panel("", Mark.cells(x, y, share))
            .build());
  }

  /** Which combinations of two keys have a value. A row that is absent leaves no empty cell. */
  static List<Exhibit> coverage(Table table, String x, String y, String group) {
    List<String> groups = table.column(group).distinct();
    double[] across =
        IntStream.range(0, table.size())
            .mapToDouble(table.column(x)::number)
            .filter(Double::isFinite)
            .distinct()
            .sorted()
            .toArray();
    if (groups.size() > 4 * MAX_GROUPS || across.length > 3 * MAX_BINS || across.length == 0) {
      return List.of();
    }
    Set<List<Object>> present = new HashSet<>();
    for (Row row : table.rows()) {
      if (!row.isMissing(y)) {
        present.add(List.of(row.number(x), row.text(group)));
      }
    }
    double[] at = new double[across.length * groups.size()];
    double[] level = new double[at.length];
    int gaps = 0;
    for (int cell = 0; cell < at.length; cell++) {
      if (!present.contains(
          List.of(across[cell / groups.size()], groups.get(cell % groups.size())))) {
        at[gaps] = across[cell / groups.size()];
        level[gaps++] = cell % groups.size();
      }
    }
    double[] seenAt = present.stream().mapToDouble(key -> (Double) key.get(0)).toArray();
    double[] seenLevel = present.stream().mapToDouble(key -> groups.indexOf(key.get(1))).toArray();
    return List.of(
        Figure.titled("Where " + y + " has a value")
            .caption(
                Numbers.count(gaps, "combination")
                    + " of "
                    + x
                    + " and "
                    + group
                    + " without a value. The columns are those chosen for the plot.")
            .x(Scale.linear(x))
            .y(Scale.categories(group, groups))
            .aspect(0.3)
            .panel(
                "",
                Mark.points(seenAt, seenLevel).tone(Tone.MODEL).named("present"),
                Mark.points(Arrays.copyOf(at, gaps), Arrays.copyOf(level, gaps))
                    .tone(Tone.ALERT)
                    .hollow()
                    .named("missing"))
            .build());
  }

  /** The columns with few enough values to make a panel of each. */
  static List<String> groupings(Table table) {
    return table.columns().stream()
        .filter(
            column ->
                IntStream.range(0, table.size())
                        .mapToObj(column::text)
                        .distinct()
                        .limit(4 * MAX_GROUPS + 1)
                        .count()
                    <= (column.isNumeric() ? MAX_GROUPS : 4 * MAX_GROUPS))
        .map(Column::name)
        .toList();
  }

  private static double[] numbers(Column column, List<Integer> rows) {
    return rows.stream().mapToDouble(column::number).toArray();
  }
}
