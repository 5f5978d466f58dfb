package org.otolith.core.project;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.otolith.base.InputException;
import org.otolith.base.Names;
import org.otolith.base.Problem;
import org.otolith.data.ReadOptions;
import org.otolith.data.Table;

/** Settles which column of one of the user's tables holds which role. */
final class TableMatcher {
  private final TableRole role;
  private final OwnTable own;
  private final Table table;
  private final String wideAxis;
  private final Map<String, String> columns = new LinkedHashMap<>();

  TableMatcher(TableRole role, OwnTable own, Table asRead) {
    this.role = role;
    this.own = own;
    table = role.view(asRead);
    List<String> names = table.columnNames();
    wideAxis = table.equals(asRead) ? own.options().wide() : names.get(names.size() - 2);
    Map<String, String> suggested = role.suggest(table);
    own.columns().values().stream()
        .filter(heading -> !heading.isEmpty())
        .forEach(heading -> suggested.values().remove(table.column(heading).name()));
    for (ColumnRole column : role.columns()) {
      String heading =
          own.columns().getOrDefault(column.name(), suggested.getOrDefault(column.name(), ""));
      if (!heading.isEmpty()) {
        columns.put(column.name(), table.column(heading).name());
      }
    }
    refuseGaps();
  }

  MatchedTables.Entry matched(String fileName) {
    return new MatchedTables.Entry(source(fileName), table.rename(columns), columns.keySet());
  }

  List<Problem> notes() {
    List<Problem> notes = new ArrayList<>(table.notes());
    String pairs =
        columns.entrySet().stream()
            .filter(column -> !Names.same(column.getKey(), column.getValue()))
            .map(column -> column.getKey() + " from " + Names.quote(column.getValue()))
            .collect(Collectors.joining(", "));
    if (!pairs.isEmpty()) {
      notes.add(Problem.note(table.location(), "took " + pairs));
    }
    return notes;
  }

  private void refuseGaps() {
    List<Problem> gaps = new ArrayList<>();
    String headings =
        table.columnNames().stream().map(Names::quote).collect(Collectors.joining(", "));
    for (ColumnRole column : role.missing(columns)) {
      gaps.add(
          Problem.error(
              table.location(),
              "no column is matched to %s (%s); choose one of %s, as in --column %s=NAME"
                  .formatted(column.name(), column.description(), headings, column.name())));
    }
    if (!gaps.isEmpty()) {
      throw new InputException(gaps);
    }
  }

  private String source(String fileName) {
    ReadOptions options = own.options();
    List<String> keys = new ArrayList<>();
    addKey(keys, "file", fileName);
    addKey(keys, "sheet", options.sheet());
    addKey(keys, "delimiter", options.delimiter());
    addKey(keys, "decimal", options.decimal());
    addKey(keys, "encoding", options.encoding());
    addKey(keys, "wide", wideAxis);
    if (!options.missing().isEmpty()) {
      keys.add("missing: " + options.missing().stream().map(ProjectMaker::quote).toList());
    }
    List<String> renamed = new ArrayList<>();
    columns.forEach(
        (name, heading) -> addKey(renamed, name, Names.same(name, heading) ? "" : heading));
    if (!renamed.isEmpty()) {
      keys.add("columns: {" + String.join(", ", renamed) + "}");
    }
    return keys.size() == 1 ? ProjectMaker.quote(fileName) : "{" + String.join(", ", keys) + "}";
  }

  private static void addKey(List<String> keys, String key, String value) {
    if (!value.isEmpty()) {
      keys.add(key + ": " + ProjectMaker.quote(value));
    }
  }
}
