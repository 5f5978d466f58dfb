package org.otolith.process.ricker.internal.tables;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.otolith.base.Names;
import org.otolith.base.Release;
import org.otolith.core.model.ModelBuilder;
import org.otolith.data.Table;

/** The headings of the RAM Legacy database and of ICES's standard graphs, by their roles here. */
final class ExportedHeadings {
  private static final List<String> STOCK = List.of("stockid", "FishStock", "StockKeyLabel");
  private static final List<String> SPAWNERS = List.of("SSB", "StockSize");
  private static final List<String> RECRUITS = List.of("Recruitment", "R");

  private ExportedHeadings() {}

  /** The table with such columns under the names of the roles that it lacks. */
  static Table adopted(ModelBuilder model, Table table) {
    Map<String, String> roles = new LinkedHashMap<>();
    adopt(table, "spawners", SPAWNERS, roles);
    adopt(table, "recruits", RECRUITS, roles);
    adopt(table, "stock", STOCK, roles);
    // A lone stock in an otherwise plain table keeps the name that its results have always had.
    if (roles.keySet().equals(Set.of("stock")) && !isOfSeveral(model, table, roles)) {
      return table;
    }
    if (!roles.isEmpty()) {
      String pairs =
          roles.entrySet().stream()
              .map(role -> role.getKey() + " from " + Names.quote(role.getValue()))
              .collect(Collectors.joining(", "));
      model.problems().note(table.location(), "took " + pairs + "; `columns` can name others");
    }
    return table.rename(roles);
  }

  private static boolean isOfSeveral(ModelBuilder model, Table table, Map<String, String> roles) {
    return !model.rules().isBefore(Release.V1_1)
        && table.column(roles.getOrDefault("stock", "")).distinct().size() > 1;
  }

  private static void adopt(
      Table table, String role, List<String> headings, Map<String, String> roles) {
    if (!table.has(role)) {
      headings.stream()
          .flatMap(heading -> table.find(heading).stream())
          .findFirst()
          .ifPresent(column -> roles.put(role, column.name()));
    }
  }
}
