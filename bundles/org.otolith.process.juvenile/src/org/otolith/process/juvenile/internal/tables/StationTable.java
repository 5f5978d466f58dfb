package org.otolith.process.juvenile.internal.tables;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import org.otolith.base.InputException;
import org.otolith.base.Names;
import org.otolith.core.model.Axis;
import org.otolith.core.model.ModelBuilder;
import org.otolith.core.model.Reading;
import org.otolith.data.Row;
import org.otolith.data.Table;

/** The stations, the populations that they fall into, and when each was first surveyed. */
public final class StationTable {
  private static final String STATION = "station";
  private static final String POPULATION = "population";
  private static final String WHOLE = "all";

  public final Axis populations;
  public final Axis years;
  private final Map<String, String> populationOf = new HashMap<>();
  private final List<List<Reading>> readings = new ArrayList<>();
  private final int[] firstYears;

  public StationTable(ModelBuilder model) {
    Table table = model.table("stations");
    List<String> stations = read(model, table);
    List<Reading> all = model.readings();
    years = model.years(all);
    Map<String, List<Reading>> byPopulation = new HashMap<>();
    all.forEach(
        one ->
            byPopulation
                .computeIfAbsent(Names.key(population(one)), key -> new ArrayList<>())
                .add(one));
    Map<Boolean, List<String>> surveyed =
        populationOf.values().stream()
            .distinct()
            .sorted()
            .collect(Collectors.partitioningBy(name -> byPopulation.containsKey(Names.key(name))));
    populations = Axis.sorted(POPULATION, surveyed.getOrDefault(true, List.of()));
    List<String> empty = surveyed.getOrDefault(false, List.of());
    if (populations.size() == 0) {
      throw new InputException(all.get(0).location(), "no row names a station of " + table.file());
    }
    if (!empty.isEmpty() && model.options().lastYear() == null) {
      model
          .problems()
          .warning(
              table.location(),
              "there are no data from "
                  + String.join(", ", empty)
                  + ", so the model leaves it out");
    }
    populations
        .labels()
        .forEach(name -> readings.add(byPopulation.getOrDefault(Names.key(name), List.of())));
    firstYears =
        readings.stream()
            .mapToInt(own -> own.stream().mapToInt(one -> one.integer("year")).min().orElseThrow())
            .toArray();
    Axis used =
        Axis.of(
            STATION, stations.stream().filter(station -> position(station).isPresent()).toList());
    table.rows().stream()
        .filter(row -> position(row.text(STATION)).isEmpty())
        .forEach(row -> model.leaveOut(row, "of a population without data"));
    int[] groups = used.stream().map(s -> position(used.label(s)).orElseThrow()).toArray();
    model.group(used, populations, s -> groups[s], table.file());
  }

  private List<String> read(ModelBuilder model, Table table) {
    String column = model.settings().text("group-by");
    boolean whole = column.equals("none");
    if (!whole && !table.has(column)) {
      throw new InputException(
          model.settings().location("group-by"),
          table.file()
              + " has no column "
              + Names.quote(column)
              + "; group by `none` or by one of: "
              + String.join(", ", table.columnNames()));
    }
    Map<String, Row> seen = new LinkedHashMap<>();
    for (Row row : table.rows()) {
      String key = Names.key(row.text(STATION));
      if (row.isMissing(STATION) || !whole && row.isMissing(column)) {
        model
            .problems()
            .error(
                row.location(), "the row lacks its station" + (whole ? "" : " or its " + column));
      } else if (seen.containsKey(key)) {
        model
            .problems()
            .error(
                row.location(),
                "station "
                    + Names.quote(row.text(STATION))
                    + " is also on line "
                    + seen.getOrDefault(key, row).location().line()
                    + "; remove one");
      } else {
        seen.put(key, row);
        populationOf.put(key, whole ? WHOLE : row.text(column));
      }
    }
    model.problems().throwIfErrors();
    return seen.values().stream().map(row -> row.text(STATION)).toList();
  }

  private OptionalInt position(String station) {
    return populations.find(populationOf.getOrDefault(Names.key(station), ""));
  }

  /** Empty for an unknown station, which the join then reports with its row. */
  private String population(Reading reading) {
    return reading.has(STATION) || !reading.has(POPULATION)
        ? populationOf.getOrDefault(Names.key(reading.text(STATION)), "")
        : reading.text(POPULATION);
  }

  public int firstYear(int population) {
    return firstYears[population];
  }

  /** The counts of one population. */
  public List<Reading> readings(int population) {
    return readings.get(population);
  }
}
