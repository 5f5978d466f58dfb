package org.otolith.process.autoregressive.internal.tables;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.otolith.base.InputException;
import org.otolith.base.Names;
import org.otolith.base.Numbers;
import org.otolith.base.Release;
import org.otolith.base.Suggestions;
import org.otolith.core.model.Axis;
import org.otolith.core.model.ModelBuilder;
import org.otolith.core.model.Reading;
import org.otolith.data.Column;
import org.otolith.data.Row;
import org.otolith.data.Table;
import org.otolith.spec.Settings;

/** Reads the series from a long table, a wide one, or the specification's own observations. */
public final class SeriesTable {
  private static final String COMMON = "common";

  private final ModelBuilder model;
  private final Settings settings;
  private final boolean logged;
  private final Map<String, String> names = new LinkedHashMap<>();
  private final Map<String, List<Reading>> readings = new LinkedHashMap<>();

  private SeriesTable(ModelBuilder model) {
    this.model = model;
    settings = model.settings();
    logged = settings.flag("log");
  }

  public static List<TimeSeries> read(ModelBuilder model) {
    SeriesTable reader = new SeriesTable(model);
    if (hasOwnTable(model)) {
      reader.readTable(model.table("data"));
    } else {
      reader.readObservations();
    }
    return reader.series();
  }

  /** Whether the states are the logarithms of what is observed. */
  public static boolean isLogged(ModelBuilder model) {
    return hasOwnTable(model)
        ? model.settings().flag("log")
        : !model.readings("abundance").isEmpty();
  }

  private static boolean hasOwnTable(ModelBuilder model) {
    return model.settings().isSet("data") || model.readings().isEmpty();
  }

  private void readTable(Table table) {
    List<String> columns = valueColumns(table);
    model.requireRoom(
        0,
        columns.stream()
            .mapToLong(
                column ->
                    IntStream.range(0, table.size()).filter(observed(table.column(column))).count())
            .sum());
    if (!table.has("series") && !settings.flag("replicates")) {
      refuseUnnamedSeries(table, columns);
    }
    for (String column : columns) {
      for (Row row : table.rows()) {
        if (isUsable(row, column)) {
          Reading reading = Reading.of(row.number(column));
          if (logged) {
            reading = Reading.of(Math.log(reading.value())).restoredBy(Math::exp);
          }
          reading = reading.from(row, column);
          String name =
              !table.has("series")
                  ? column
                  : reading.text("series") + (columns.size() > 1 ? " " + column : "");
          add(name, reading);
        }
      }
    }
    model.problems().throwIfErrors();
    if (readings.isEmpty()) {
      throw new InputException(
          table.location(), "the table has no values in " + String.join(", ", columns));
    }
  }

  /** Which rows of a column give an observation. */
  private IntPredicate observed(Column values) {
    return row -> !values.isMissing(row) && !(logged && values.number(row) == 0);
  }

  private void refuseUnnamedSeries(Table table, List<String> values) {
    IntPredicate observed = observed(table.column(values.get(0)));
    Optional<Column> group =
        table
            .filter(row -> observed.test(row.index()))
            .columnThatTellsApart(List.of("year"))
            .filter(column -> !values.contains(column.name()));
    if (group.isPresent()) {
      throw new InputException(
          table.location(),
          "the table has several rows for each year, which column %s tells apart; if it names the series, say so with `columns: {series: %s}` beside the table's `file`, or else say `replicates: true`"
              .formatted(Names.quote(group.get().name()), group.get().name()));
    }
  }

  /** These serve only for the states' names, years and sizes; the core observes them. */
  private void readObservations() {
    boolean logged = isLogged(model);
    boolean pooled = model.rules().isBefore(Release.V1_1);
    Map<String, Reading> leading = new LinkedHashMap<>();
    // Indices may differ in their units, so one sets each state's level: an absolute one if any.
    List<Reading> usable =
        model.readings().stream()
            .filter(one -> !logged || one.value() > 0)
            .sorted(Comparator.comparing(one -> !pooled && one.isRelative()))
            .toList();
    for (Reading one : usable) {
      String state = one.has("state") ? one.text("state") : COMMON;
      Reading first = leading.computeIfAbsent(Names.key(state), key -> one);
      if (pooled || isSameIndex(one, first)) {
        double value = pooled ? one.value() : one.value() / one.knownCatchability();
        add(state, Reading.of(logged ? Math.log(value) : value).at("year", one.text("year")));
      }
    }
  }

  private static boolean isSameIndex(Reading one, Reading other) {
    return one.isRelative() == other.isRelative()
        && one.column().equals(other.column())
        && one.location().file().equals(other.location().file());
  }

  private void add(String name, Reading reading) {
    names.putIfAbsent(Names.key(name), name);
    readings.computeIfAbsent(Names.key(name), key -> new ArrayList<>()).add(reading);
  }

  private List<String> valueColumns(Table table) {
    table.column("year");
    if (settings.isSet("value") || table.has("value")) {
      List<String> given = settings.isSet("value") ? settings.texts("value") : List.of("value");
      return given.stream().map(name -> table.column(name).name()).distinct().toList();
    }
    List<String> numeric =
        table.columns().stream()
            .filter(Column::isNumeric)
            .map(Column::name)
            .filter(name -> !Names.same(name, "year") && !Names.same(name, "series"))
            .toList();
    if (numeric.size() != 1) {
      throw new InputException(
          settings.location("data"),
          "say with `value` which column holds the data, or list one for each series; the columns are "
              + String.join(", ", table.columnNames()));
    }
    return numeric;
  }

  private boolean isUsable(Row row, String column) {
    double value = row.number(column);
    if (Double.isInfinite(value) || logged && value < 0) {
      model
          .problems()
          .error(
              row.location(),
              column
                  + " "
                  + Numbers.format(value)
                  + " cannot be used; if it marks a missing value, list it under `missing`");
    } else if (logged && value == 0) {
      model.problems().warning(row.location(), column + " 0 has no logarithm, and is left out");
      model.leaveOut(row, "of zero, which has no logarithm");
      return false;
    }
    return !Double.isNaN(value);
  }

  private List<TimeSeries> series() {
    Map<String, String> states = new LinkedHashMap<>();
    settings
        .map("states")
        .forEach(
            (name, state) -> {
              if (!names.containsKey(Names.key(name)) && model.options().lastYear() == null) {
                throw new InputException(
                    settings.location("states"),
                    "there is no series "
                        + Names.quote(name)
                        + Suggestions.didYouMean(name, names.values()));
              }
              states.put(Names.key(name), state);
            });
    // The first series of a state sets its level, which must not depend on the order of rows.
    List<String> order = new ArrayList<>(settings.map("states").keySet());
    order.addAll(settings.texts("value"));
    order.addAll(Axis.sorted("series", names.values()).labels());
    List<TimeSeries> series = new ArrayList<>();
    for (String key :
        order.stream().map(Names::key).distinct().filter(names::containsKey).toList()) {
      String name = names.getOrDefault(key, key);
      String state = states.getOrDefault(key, settings.flag("common-state") ? COMMON : name);
      List<Reading> own = new ArrayList<>(readings.getOrDefault(key, List.of()));
      if (!model.rules().isBefore(Release.V1_1)
          && (settings.flag("replicates") || !hasOwnTable(model))) {
        // The priors are scaled to the steps from value to value, whatever the order of a year's
        // rows.
        own.sort(Comparator.comparingDouble(Reading::value));
      }
      series.add(new TimeSeries(name, state, own));
    }
    if (settings.isSet("data")) {
      series.forEach(this::check);
    }
    return series;
  }

  private void check(TimeSeries series) {
    List<Reading> own = series.readings();
    boolean replicates = settings.flag("replicates");
    for (int i = 1; i < own.size() && !replicates; i++) {
      if (own.get(i).integer("year") == own.get(i - 1).integer("year")) {
        model
            .problems()
            .error(
                own.get(i).location(),
                series.name()
                    + " has another value for this year on line "
                    + own.get(i - 1).location().line()
                    + "; remove one, or say `replicates: true` if they are repeated samples");
      }
    }
    if (own.stream().allMatch(one -> one.value() == series.first())) {
      model
          .problems()
          .warning(
              own.get(0).location(),
              series.name() + " never changes, so it says nothing of its noise; check the column");
    }
  }
}
