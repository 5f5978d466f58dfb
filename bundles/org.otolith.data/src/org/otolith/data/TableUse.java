package org.otolith.data;

import java.util.HashSet;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;

/**
 * Takes note of which columns of a table are read, and knows its rows again after any filtering, so
 * that the user can be told what became of each. One thread may use it until it is closed.
 *
 * @since 1.1
 */
public final class TableUse {
  private final Table table;
  private final Set<String> headings = new HashSet<>();
  private volatile boolean closed;

  /** Begins to take note of the use of a table. */
  public TableUse(Table original) {
    table = original.withOrigin(original.origin().notedBy(this));
  }

  /** The table to hand out. What is filtered from it or renamed is watched too. */
  public Table table() {
    return table;
  }

  /** The place of a row in {@link #table}; empty if it is a row of another table. */
  public OptionalInt placeOf(Row row) {
    Origin origin = row.table().origin();
    return equals(origin.use())
        ? OptionalInt.of(origin.usedAs()[row.index()])
        : OptionalInt.empty();
  }

  /** What takes note of the table that a row belongs to. */
  public static Optional<TableUse> of(Row row) {
    TableUse use = row.table().origin().use();
    return use == null ? Optional.empty() : Optional.of(use);
  }

  /** Stops taking note, and gives the {@linkplain Column#heading headings} of the columns read. */
  public Set<String> close() {
    closed = true;
    return Set.copyOf(headings);
  }

  void noteReading(Column column) {
    if (!closed) {
      headings.add(column.heading());
    }
  }
}
