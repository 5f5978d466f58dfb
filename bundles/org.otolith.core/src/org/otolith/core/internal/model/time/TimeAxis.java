package org.otolith.core.internal.model.time;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.otolith.base.InputException;
import org.otolith.base.Location;
import org.otolith.core.internal.model.BuildContext;
import org.otolith.core.internal.model.Labels;
import org.otolith.core.model.Axis;
import org.otolith.core.model.Reading;
import org.otolith.data.Row;
import org.otolith.data.Table;

/** A model's axis of time, and where rows and readings lie on it. */
public final class TimeAxis {
  private static final int MAX_SPAN = 5_000;
  private static final int MAX_GAP = 150;
  private static final int ODD_GAP = 20;

  private final BuildContext context;
  private final String name;

  private Optional<Axis> fitted = Optional.empty();
  private Optional<Axis> all = Optional.empty();

  public TimeAxis(BuildContext context, String name) {
    this.context = context;
    this.name = name;
  }

  /** The name of the axis, and of its column in tables. */
  public String name() {
    return name;
  }

  /** Defines the axis over the years of a table. */
  public Axis define(Table table) {
    SortedMap<Integer, Location> seen = new TreeMap<>();
    table.rows().forEach(row -> seen.putIfAbsent(stepOf(row), row.location()));
    return define(seen, table.location());
  }

  /** Defines the axis over the years of readings. */
  public Axis define(List<Reading> readings) {
    SortedMap<Integer, Location> seen = new TreeMap<>();
    readings.forEach(one -> seen.putIfAbsent(one.integer(name), one.location()));
    return define(seen, context.settings().location("observations"));
  }

  private Axis define(SortedMap<Integer, Location> seen, Location source) {
    if (seen.isEmpty()) {
      throw new InputException(source, "there are no data from which to take the model's years");
    }
    List<Integer> years = new ArrayList<>(seen.keySet());
    for (int i = 1; i < years.size(); i++) {
      long gap = (long) years.get(i) - years.get(i - 1);
      boolean atEnd = i == 1 || i == years.size() - 1;
      if (gap > MAX_GAP || atEnd && gap > ODD_GAP) {
        int stray = years.get(2 * i > years.size() - 1 ? i : i - 1);
        boolean refused = gap > Math.max(MAX_GAP, years.size());
        String message =
            name + " " + stray + " lies " + gap + " years from the others; is it mistyped?";
        if (refused) {
          throw new InputException(seen.getOrDefault(stray, source), message);
        }
        context.problems().warning(seen.getOrDefault(stray, source), message);
      }
    }
    return define(seen.firstKey(), seen.lastKey());
  }

  /** Defines the axis from first to last: cut short for a peel, and extended for a forecast. */
  public Axis define(int first, int last) {
    Integer peel = context.options().lastYear();
    int end = peel == null ? last : Math.min(last, peel);
    long span = (long) end - first + 1 + context.options().forecastYears();
    if (end < first || span > MAX_SPAN) {
      throw new InputException(
          context.settings().location("process"),
          "the model would run from "
              + first
              + " to "
              + (first + span - 1)
              + ", but it needs from 1 to "
              + MAX_SPAN
              + " years; look for a mistyped year");
    }
    fitted = Optional.of(Axis.range(name, first, end));
    Axis axis = Axis.range(name, first, end + context.options().forecastYears());
    all = Optional.of(axis);
    return axis;
  }

  /** The axis without the years of a forecast; empty until it is defined. */
  public Optional<Axis> fitted() {
    return fitted;
  }

  public Optional<Axis> all() {
    return all;
  }

  public int lastFitted() {
    return fitted().map(Axis::last).orElse(Integer.MAX_VALUE);
  }

  /** The years after the fitted ones; none unless the model is a forecast. */
  public List<Integer> forecastYears() {
    return all.stream().flatMapToInt(Axis::stream).filter(this::isForecast).boxed().toList();
  }

  public boolean isForecast(int year) {
    return year > lastFitted();
  }

  /** Where a row lies on the axis. */
  public int stepOf(Row row) {
    return row.integer(name);
  }

  /** Where something with these keys lies on the axis, if it has a time. */
  public OptionalInt stepOf(Map<String, String> keys) {
    return Labels.whole(keys.getOrDefault(name, ""));
  }

  /** Whether a row is still seen, where a peel hides the last years. */
  public boolean isBeforePeel(Row row) {
    Integer last = context.options().lastYear();
    return last == null
        || Stream.of("year", name)
            .filter(row.table()::has)
            .allMatch(time -> row.isMissing(time) || row.integer(time) <= last);
  }
}
