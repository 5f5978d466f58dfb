package org.otolith.core.internal.model.tables;

import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.otolith.base.Names;
import org.otolith.base.Problems;
import org.otolith.data.Row;
import org.otolith.data.Table;

/** Latitudes and longitudes in tables. */
public final class MapPositions {
  private MapPositions() {}

  public static Map<String, double[]> of(Collection<Table> tables, String column) {
    Map<String, double[]> positions = new TreeMap<>(Comparator.comparing(Names::key));
    for (Table table : tables) {
      for (Row row : table.has(column) ? table.rows() : List.<Row>of()) {
        of(row).ifPresent(position -> positions.putIfAbsent(row.text(column), position));
      }
    }
    return positions;
  }

  public static void check(Table table, Problems problems) {
    for (Row row : table.rows()) {
      if (of(row).filter(at -> Math.abs(at[0]) > 90 || Math.abs(at[1]) > 360).isPresent()) {
        problems.error(row.location(), "this position is not on Earth; give decimal degrees");
        return;
      }
    }
  }

  private static Optional<double[]> of(Row row) {
    Table table = row.table();
    String lat = table.has("lat") ? "lat" : "latitude";
    String lon = table.has("lon") ? "lon" : "longitude";
    return !table.has(lat) || !table.has(lon) || row.isMissing(lat) || row.isMissing(lon)
        ? Optional.empty()
        : Optional.of(new double[] {row.number(lat), row.number(lon)});
  }
}
