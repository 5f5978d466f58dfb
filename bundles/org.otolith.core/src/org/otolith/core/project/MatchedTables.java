package org.otolith.core.project;

import java.util.Map;
import java.util.Set;
import org.otolith.data.Table;

/**
 * The user's tables, with their columns matched to roles. Tables and columns go by the names of
 * their roles, and those that are not optional are all there.
 */
public final class MatchedTables {
  record Entry(String source, Table table, Set<String> columns) {}

  private final Map<String, Entry> entries;

  MatchedTables(Map<String, Entry> entries) {
    this.entries = Map.copyOf(entries);
  }

  /** Whether the user gave this table. */
  public boolean has(String table) {
    return entries.containsKey(table);
  }

  /** Whether the user gave this table, and a column of it has this role. */
  public boolean has(String table, String column) {
    return has(table) && entry(table).columns().contains(column);
  }

  /** The YAML value by which a specification reads a table, on one line. */
  public String source(String table) {
    return entry(table).source();
  }

  /** The rows of a table. */
  public Table rows(String table) {
    return entry(table).table();
  }

  private Entry entry(String table) {
    Entry entry = entries.get(table);
    if (entry == null) {
      throw new IllegalArgumentException("The user gave no table " + table);
    }
    return entry;
  }
}
