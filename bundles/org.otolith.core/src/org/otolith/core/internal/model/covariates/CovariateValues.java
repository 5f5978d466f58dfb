package org.otolith.core.internal.model.covariates;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.otolith.base.InputException;
import org.otolith.base.Location;
import org.otolith.base.Names;
import org.otolith.base.Numbers;
import org.otolith.core.internal.model.BuildContext;
import org.otolith.core.internal.model.Messages;
import org.otolith.core.internal.model.tables.ModelFiles;
import org.otolith.core.internal.model.tables.RowSelection;
import org.otolith.core.internal.model.tables.TableLedger;
import org.otolith.core.internal.model.time.ForecastScenario;
import org.otolith.core.internal.model.time.TimeAxis;
import org.otolith.core.model.Axis;
import org.otolith.core.model.Reading;
import org.otolith.data.Column;
import org.otolith.data.Row;
import org.otolith.data.Table;
import org.otolith.spec.Settings;

/** A covariate's values, found by the keys that its table has in common with what it acts on. */
final class CovariateValues {
  private final BuildContext context;
  private final TimeAxis time;
  private final ForecastScenario scenario;
  private final Settings settings;
  private final String name;
  private final String column;
  private final List<String> keyNames = new ArrayList<>();
  private final Map<List<String>, Double> values = new LinkedHashMap<>();
  private final Set<String> gaps = new LinkedHashSet<>();
  private final TableLedger ledger;
  private final Map<List<String>, List<Row>> unusedRows = new HashMap<>();
  private String file = "";

  CovariateValues(
      BuildContext context,
      TimeAxis time,
      ForecastScenario scenario,
      ModelFiles files,
      Settings settings,
      List<String> possibleKeys) {
    this.context = context;
    ledger = files.ledger();
    this.time = time;
    this.scenario = scenario;
    this.settings = settings;
    name = settings.text("name");
    column = settings.optionalText("column").orElse(name);
    if (settings.isSet("data")) {
      read(files.tableByAge(settings.child("data"), column), possibleKeys);
    } else if (!Names.same(
        settings.optionalText("affects").orElse(""), CovariateTerm.CATCHABILITY)) {
      throw new InputException(
          settings.location(), "covariate " + Names.quote(name) + " needs its table, as `data`");
    } else if (settings.integer("lag") != 0) {
      throw new InputException(
          settings.location("lag"), "a `lag` needs a table by year, as `data`");
    }
  }

  private void read(Table table, List<String> possibleKeys) {
    file = table.file();
    Column numbers = RowSelection.column(table, column, settings.location("column"));
    possibleKeys.stream().filter(table::has).forEach(keyNames::add);
    if (keyNames.isEmpty()) {
      throw new InputException(
          table.location(),
          "the table of "
              + Names.quote(name)
              + " needs a column to join by: "
              + Messages.list(possibleKeys));
    }
    Map<List<String>, Row> seen = new HashMap<>();
    for (Row row : table.rows()) {
      if (numbers.isMissing(row.index())) {
        ledger.leaveOut(row, TableLedger.NO_VALUE);
        continue;
      }
      List<String> key = keyNames.stream().map(keyName -> label(row, keyName)).toList();
      double value = numbers.number(row.index());
      Row earlier = seen.get(key);
      // A table by year and age may repeat a yearly value.
      if (earlier != null && numbers.number(earlier.index()) != value) {
        throw new InputException(
            row.location(),
            name
                + " has another value for this "
                + String.join(" and ", keyNames)
                + " on line "
                + earlier.location().line()
                + "; remove one, or choose rows with `where` under `data`");
      }
      seen.put(key, row);
      unusedRows.computeIfAbsent(key, absent -> new ArrayList<>()).add(row);
      values.put(key, transformed(value, row.location()));
    }
  }

  private String label(Row row, String keyName) {
    return keyName.equals(time.name())
        ? Long.toString((long) time.stepOf(row) + settings.integer("lag"))
        : Names.key(RowSelection.label(row.table().column(keyName), row.index()));
  }

  private double transformed(double value, Location where) {
    double result = settings.flag("log") ? Math.log(value) : value;
    if (!Double.isFinite(result)) {
      throw new InputException(
          where,
          name
              + " "
              + Numbers.format(value)
              + (settings.flag("log")
                  ? " has no logarithm; mend it, or drop `log`"
                  : " is not finite"));
    }
    return result;
  }

  private List<String> key(Map<String, String> keys) {
    return keyNames.stream().map(keyName -> Names.key(keys.getOrDefault(keyName, ""))).toList();
  }

  /** The values that lie on these axes, in the fitted years. */
  double[] within(List<Axis> axes) {
    List<List<String>> keys =
        values.keySet().stream()
            .filter(key -> axes.stream().allMatch(axis -> lies(key, axis)))
            .toList();
    keys.forEach(unusedRows::remove);
    return keys.stream().mapToDouble(key -> values.getOrDefault(key, Double.NaN)).toArray();
  }

  private boolean lies(List<String> key, Axis axis) {
    int k = keyNames.indexOf(axis.name());
    if (k < 0) {
      return true;
    }
    OptionalInt position = axis.find(key.get(k));
    return position.isPresent()
        && (!axis.name().equals(time.name()) || !time.isForecast(position.getAsInt()));
  }

  /** The values that these readings use, each once. */
  double[] of(List<Reading> readings) {
    if (keyNames.isEmpty()) {
      return readings.stream().mapToDouble(reading -> at(reading, Double.NaN)).toArray();
    }
    readings.forEach(reading -> unusedRows.remove(key(reading.keys())));
    return readings.stream()
        .map(reading -> key(reading.keys()))
        .distinct()
        .mapToDouble(key -> values.getOrDefault(key, Double.NaN))
        .filter(value -> !Double.isNaN(value))
        .toArray();
  }

  /** The keys by which its values differ; none if they stand beside the observations. */
  List<String> keyNames() {
    return List.copyOf(keyNames);
  }

  boolean has(Map<String, String> keys) {
    return values.containsKey(key(keys));
  }

  double at(Reading reading, double mean) {
    // A column of the observations' own table has no later values, and is forecast as any other is.
    boolean inRow =
        keyNames.isEmpty()
            && !time.isForecast(time.stepOf(reading.keys()).orElse(Integer.MIN_VALUE));
    return inRow
        ? transformed(reading.number(column), reading.location())
        : at(reading.keys(), mean);
  }

  double at(Map<String, String> keys, double mean) {
    int year = time.stepOf(keys).orElse(Integer.MIN_VALUE);
    // A scenario states the series' own future, which reaches the rate after the lag.
    OptionalDouble stated = scenario.value(name, year - settings.integer("lag"));
    if (stated.isPresent() && time.isForecast(year)) {
      return transformed(stated.getAsDouble(), Location.NONE);
    }
    if (!has(keys) && time.isForecast(year)) {
      context
          .problems()
          .note(
              Location.NONE,
              name
                  + " is at its mean, "
                  + Numbers.format(mean, 4)
                  + ", in forecast years that have no value");
    } else if (!has(keys)) {
      gaps.add(
          keyNames.stream().map(k -> keys.getOrDefault(k, "")).collect(Collectors.joining("/")));
    }
    return values.getOrDefault(key(keys), mean);
  }

  SortedMap<Integer, Double> byYear() {
    int k = keyNames.indexOf(time.name());
    Optional<Axis> years = time.fitted();
    if (k < 0 || years.isEmpty()) {
      return new TreeMap<>();
    }
    return new TreeMap<>(
        values.entrySet().stream()
            .filter(entry -> lies(entry.getKey(), years.get()))
            .collect(
                Collectors.groupingBy(
                    entry -> Integer.valueOf(entry.getKey().get(k)),
                    Collectors.averagingDouble(Map.Entry::getValue))));
  }

  /** Reports the values that were asked for in vain, and accounts for those that never were. */
  void reportGaps() {
    String why =
        "outside the "
            + String.join(" and ", keyNames.stream().map(key -> key + "s").toList())
            + " that the model needs";
    unusedRows.values().forEach(rows -> rows.forEach(row -> ledger.leaveOut(row, why)));
    if (!gaps.isEmpty()) {
      int lag = settings.integer("lag");
      context
          .problems()
          .error(
              settings.location(),
              file
                  + " has no "
                  + column
                  + " for "
                  + String.join("/", keyNames)
                  + " "
                  + Messages.list(gaps)
                  + (lag == 0 ? "" : " (less the lag of " + lag + ")")
                  + "; fill the gaps, or fit fewer years");
    }
  }
}
