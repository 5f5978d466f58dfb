package org.otolith.data;

import org.otolith.base.Location;

/**
 * One row of a table. Its methods are those of {@link Column}, with the column found by {@link
 * Table#column}.
 *
 * @param table the table
 * @param index the row's place in it, from 0
 */
public record Row(Table table, int index) {
  /** Whether this row has no value in a column. */
  public boolean isMissing(String column) {
    return table.column(column).isMissing(index);
  }

  /** A cell as a label; empty if missing. */
  public String text(String column) {
    return table.column(column).text(index);
  }

  /** A cell as a number; NaN if missing. */
  public double number(String column) {
    return table.column(column).number(index);
  }

  /** A cell as a whole number, which must not be missing. */
  public int integer(String column) {
    return table.column(column).integer(index);
  }

  /** The line of the file on which this row stands. */
  public Location location() {
    return table.location(index);
  }
}
