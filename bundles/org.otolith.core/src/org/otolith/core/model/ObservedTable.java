package org.otolith.core.model;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.otolith.base.InputException;
import org.otolith.base.Location;
import org.otolith.base.Names;
import org.otolith.data.Column;
import org.otolith.data.Row;
import org.otolith.data.Table;
import org.otolith.spec.Settings;

/** One item of {@code observations} with the rows that it uses, before they are joined. */
final class ObservedTable {
  final Settings settings;
  final String name;
  final Table table;
  final String column;
  final List<Reading> readings = new ArrayList<>();

  ObservedTable(Assembly assembly, Settings settings) {
    this.settings = settings;
    Settings source = settings.child("data");
    String stem = source.optionalText("file").orElse("").replaceAll("^.*[/\\\\]|\\.[^.]*$", "");
    name = settings.optionalText("name").orElse(stem);
    column = settings.optionalText("value").orElse("value");
    Table all = assembly.inputs.table(source, column);
    if (!settings.isSet("value") && !all.has(column)) {
      throw new InputException(
          settings.location(),
          "say which column of "
              + all.file()
              + " holds the observations, with `value`; there are: "
              + Messages.list(all.columnNames()));
    }
    Selection.column(all, column, settings.location("value"));
    table =
        without(
            assembly,
            all.filter(Selection.rows(all, settings.map("where"), settings.location("where"))));
    Column values = table.column(column);
    Map<String, String> constantKeys = settings.map("at");
    Optional<String> effort = settings.optionalText("effort");
    if (effort.isPresent()) {
      Selection.column(table, effort.get(), settings.location("effort"));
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
            reading.caughtWith(fixed * (effort.isPresent() ? reading.number(effort.get()) : 1)));
      }
    }
  }

  private Table without(Assembly assembly, Table chosen) {
    Location where = settings.location("exclude");
    Predicate<Row> excluded = row -> false;
    for (String text : settings.texts("exclude")) {
      Predicate<Row> named = Selection.rows(chosen, Selection.conditions(text, where), where);
      if (chosen.rows().stream().noneMatch(named) && assembly.options.lastYear() == null) {
        assembly.problems.warning(
            where, "no row of " + chosen.file() + " has " + Names.quote(text));
      }
      excluded = excluded.or(named);
    }
    return chosen.filter(excluded.negate());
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
