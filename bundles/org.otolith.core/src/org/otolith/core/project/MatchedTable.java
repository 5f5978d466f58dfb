package org.otolith.core.project;

import java.util.Set;
import org.otolith.data.Table;

/**
 * A table of the user's whose columns have been matched to roles.
 *
 * @param source the YAML value by which a specification reads it, on one line
 * @param table its rows, with a column for each role that has one, under the role's name
 * @param roles the roles that have a column
 */
public record MatchedTable(String source, Table table, Set<String> roles) {
  /** Copies the roles. */
  public MatchedTable {
    roles = Set.copyOf(roles);
  }
}
