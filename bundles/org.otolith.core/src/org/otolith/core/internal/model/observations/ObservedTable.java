package org.otolith.core.internal.model.observations;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.otolith.base.InputException;
import org.otolith.base.Location;
import org.otolith.base.Names;
import org.otolith.base.Release;
import org.otolith.core.internal.model.BuildContext;
import org.otolith.core.internal.model.GraphDraft;
import org.otolith.core.internal.model.Messages;
import org.otolith.core.internal.model.tables.ExclusionLists;
import org.otolith.core.internal.model.tables.ModelFiles;
import org.otolith.core.internal.model.tables.RowSelection;
import org.otolith.core.internal.model.tables.TableLedger;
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
  private final TableLedger ledger;
  private final List<Reading> readings = new ArrayList<>();

  ObservedTable(
      BuildContext context,
      GraphDraft draft,
      ModelFiles files,
      ObservationAccess access,
      Settings settings) {
    ledger = files.ledger();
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
    table = without(context, ledger.chosen(all, settings, context.problems()));
    Column values = table.column(column);
    if (!context.rules().isBefore(Release.V1_1)) {
      draft.requireRoom(
          0, IntStream.range(0, table.size()).filter(row -> !values.isMissing(row)).count());
    }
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
      if (values.isMissing(row.index())) {
        ledger.leaveOut(row, TableLedger.NO_VALUE);
      } else {
        Reading reading = Reading.of(values.number(row.index())).from(row, column);
        for (Map.Entry<String, String> key : constantKeys.entrySet()) {
          reading = reading.at(key.getKey(), key.getValue());
        }
        readings.add(
            access.caughtWith(
                reading,
                fixed * (effort.isPresent() ? reading.number(effort.get()) : 1),
                Catchability.hasFreeLevel(settings)));
      }
    }
  }

  private Table without(BuildContext context, Table chosen) {
    Location where = settings.location("exclude");
    Table kept = chosen;
    Map<String, Integer> counts = new HashMap<>();
    for (String text : settings.texts("exclude")) {
      Predicate<Row> named = RowSelection.rows(chosen, RowSelection.conditions(text, where), where);
      int count = (int) chosen.rows().stream().filter(named).count();
      counts.put(text, count);
      if (count == 0 && !context.isPeeled()) {
        context
            .problems()
            .warning(where, "no row of " + chosen.file() + " has " + Names.quote(text));
      }
      kept = ledger.filter(kept, named.negate(), "excluded by " + Names.quote(text));
    }
    ExclusionLists.warnIfSplit(context, settings, text -> counts.getOrDefault(text, 0));
    return kept;
  }

  /** Records why the rows of a reading are not used. */
  void leaveOut(Reading reading, String why) {
    reading.rows().forEach(row -> ledger.leaveOut(row, why));
  }

  /** Records what was taken for granted about the table. */
  void assume(String what) {
    table.rows().stream().findFirst().ifPresent(row -> ledger.assume(row, what));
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
