package org.otolith.testkit;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.otolith.base.Csv;
import org.otolith.base.Names;
import org.otolith.base.Numbers;
import org.otolith.core.model.InputTable;
import org.otolith.core.model.Model;
import org.otolith.data.Column;
import org.otolith.data.ReadOptions;
import org.otolith.data.Table;
import org.otolith.data.Tables;

/** A copy of a model's tables with a change made, and the names that its results then have. */
final class ChangedTables {
  private static final Pattern LABEL = Pattern.compile("(?<=[\\[,] ?)[^\\[\\], ][^\\[\\],]*");

  private final DataChange change;
  private final Map<String, String> newLabels = new HashMap<>();

  /** Writes the copy into a folder. */
  ChangedTables(Model model, DataChange change, Path folder) {
    this.change = change;
    Map<String, Table> tables = new TreeMap<>();
    for (InputTable input : model.inputTables()) {
      tables.put(
          input.name(),
          Tables.read(
              Objects.requireNonNull(model.inputFiles().get(input.name())), ReadOptions.DEFAULT));
    }
    List<Column> changed =
        tables.values().stream()
            .flatMap(table -> table.columns().stream())
            .filter(this::isChanged)
            .toList();
    if (changed.isEmpty() && change.kind != DataChange.Kind.SHUFFLE) {
      throw new IllegalArgumentException("no table has a column among " + change.columns);
    }
    if (change.kind == DataChange.Kind.RENAME) {
      List<String> labels =
          changed.stream()
              .flatMap(column -> column.distinct().stream())
              .distinct()
              .sorted(Comparator.reverseOrder())
              .toList();
      labels.forEach(
          label ->
              newLabels.put(
                  label, String.format(Locale.ROOT, "n%04d %s", newLabels.size(), label)));
    } else if (change.kind == DataChange.Kind.SHIFT_YEARS) {
      model.years().orElseThrow().stream()
          .flatMap(year -> IntStream.of(year, year + InvariantResults.FORECAST_YEARS))
          .forEach(
              year ->
                  newLabels.put(
                      Integer.toString(year), Integer.toString(year + (int) change.amount)));
    }
    tables.forEach((name, table) -> write(table, name, folder));
  }

  private boolean isChanged(Column column) {
    return change.columns.stream().anyMatch(name -> Names.same(name, column.name()));
  }

  private void write(Table table, String name, Path folder) {
    Path file = folder.resolve(name).normalize();
    if (!file.startsWith(folder.normalize())) {
      throw new IllegalArgumentException(name + " lies outside the project's folder");
    }
    List<String> lines = new ArrayList<>();
    table
        .rows()
        .forEach(
            row ->
                lines.add(
                    Csv.line(
                        table.columns().stream()
                            .map(column -> cell(column, row.index()))
                            .toList())));
    if (change.kind == DataChange.Kind.SHUFFLE) {
      Collections.shuffle(lines, new Random((long) change.amount));
    }
    try {
      Files.createDirectories(file.resolveSibling(""));
      Files.writeString(file, Csv.line(table.columnNames()) + String.join("", lines));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private String cell(Column column, int row) {
    if (column.isMissing(row) || !isChanged(column)) {
      return column.text(row);
    }
    return switch (change.kind) {
      case RESCALE -> Numbers.format(column.number(row) * change.amount);
      case SHIFT_YEARS -> Integer.toString(column.integer(row) + (int) change.amount);
      case RENAME, SHUFFLE -> newLabels.getOrDefault(column.text(row), column.text(row));
    };
  }

  /** What a result, such as {@code x[north,1995]}, is called after the change. */
  String nameOf(String variable) {
    return LABEL
        .matcher(variable)
        .replaceAll(
            label ->
                Matcher.quoteReplacement(newLabels.getOrDefault(label.group(), label.group())));
  }
}
