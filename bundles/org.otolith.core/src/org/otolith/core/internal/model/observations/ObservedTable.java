package org.otolith.core.internal.model.observations;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.otolith.base.InputException;
import org.otolith.base.Location;
import org.otolith.base.Names;
import org.otolith.core.internal.model.BuildContext;
import org.otolith.core.internal.model.Messages;
import org.otolith.core.internal.model.tables.ModelFiles;
import org.otolith.core.internal.model.tables.RowSelection;
import org.otolith.core.model.Reading;
import org.otolith.data.Column;
import org.otolith.data.Row;
import org.otolith.data.Table;
import org.otolith.spec.Settings;

/** One item of {@code observations} with the rows that it uses, before they are joined. */
final class ObservedTable {
  private final Settings settings;
  private final String name;
  private final Table table;
  private final String column;
  private final List<Reading> readings = new ArrayList<>();

  ObservedTable(
      BuildContext context, ModelFiles files, ObservationAccess access, Settings settings) {
    this.settings = settings;
    Settings source = settings.child("data");
    String stem = source.optionalText("file").orElse("").replaceAll("^.*[/\\\\]|\\.[^.]*$", "");
    name = settings.optionalText("name").orElse(stem);
    column = settings.optionalText("value").orElse("value");
    Table all = files.table(source, column);
    if (!settings.isSet("value") && !all.has(column)) {
      throw new InputException(
          settings.location(),
          "say which column of "
              + all.file()
              + " holds the observations, with `value`; there are: "
              + Messages.list(all.columnNames()));
    }
    RowSelection.column(all, column, settings.location("value"));
    table =
        without(
            context,
            all.filter(RowSelection.rows(all, settings.map("where"), settings.location("where"))));
    Column values = table.column(column);
    Map<String, String> constantKeys = settings.map("at");
    Optional<String> effort = settings.optionalText("effort");
    if (effort.isPresent()) {
      RowSelection.column(table, effort.get(), settings.location("effort"));
    }
    double fixed =
        settings
            .optionalNumber("reference-catchability")
            .orElse(
                Catchability.number(settings.optionalText("catchability").orElse("")).orElse(1));
    for (Row row : table.rows()) {
      if (!values.isMissing(row.index())) {
        Reading reading = Reading.of(values.number(row.index())).from(row, column);
        for (Map.Entry<String, String> key : constantKeys.entrySet()) {
          reading = reading.at(key.getKey(), key.getValue());
        }
        readings.add(
            access.caughtWith(
                reading, fixed * (effort.isPresent() ? reading.number(effort.get()) : 1)));
      }
    }
  }

  private Table without(BuildContext context, Table chosen) {
    Location where = settings.location("exclude");
    Predicate<Row> excluded = row -> false;
    for (String text : settings.texts("exclude")) {
      Predicate<Row> named = RowSelection.rows(chosen, RowSelection.conditions(text, where), where);
      if (chosen.rows().stream().noneMatch(named) && !context.isPeeled()) {
        context
            .problems()
            .warning(where, "no row of " + chosen.file() + " has " + Names.quote(text));
      }
      excluded = excluded.or(named);
    }
    return chosen.filter(excluded.negate());
  }

  Settings settings() {
    return settings;
  }

  String name() {
    return name;
  }

  /** The rows that {@code where} and {@code exclude} leave. */
  Table table() {
    return table;
  }

  /** The column that holds the values. */
  String column() {
    return column;
  }

  /** One reading for each row that has a value. */
  List<Reading> readings() {
    return Collections.unmodifiableList(readings);
  }

  String symbol() {
    return settings
        .optionalText("symbol")
        .orElse(name)
        .replaceAll("[^\\p{L}\\p{N}]+", "_")
        .replaceAll("^_|_$", "");
  }

  /** Whether it observes one of these; one that does not say observes the model's only choice. */
  boolean observes(List<String> names) {
    Optional<String> observed = settings.optionalText("observes");
    return observed.isEmpty() || names.stream().anyMatch(one -> Names.same(one, observed.get()));
  }
}
