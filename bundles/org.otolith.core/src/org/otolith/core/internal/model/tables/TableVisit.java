package org.otolith.core.internal.model.tables;

import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.Optional;
import java.util.Set;
import org.eclipse.jdt.annotation.Nullable;
import org.otolith.data.Row;
import org.otolith.data.Table;
import org.otolith.data.TableUse;

/** What one place in the specification did with the rows of a table. */
final class TableVisit {
  static final String NOT_CHOSEN = "not chosen by `where`";
  static final String NO_VALUE = "without a value";

  private static final String NOT_FITTED = "that the model does not fit";

  private final TableUse use;
  private final @Nullable String[] reasons;
  private final BitSet used = new BitSet();
  private final Set<String> fittedColumns = new LinkedHashSet<>();

  TableVisit(Table table) {
    use = new TableUse(table);
    reasons = new @Nullable String[table.size()];
  }

  TableUse use() {
    return use;
  }

  /** The first reason that is given for a row stands. */
  void leaveOut(Row row, String why) {
    int place = use.placeOf(row).orElseThrow();
    if (reasons[place] == null) {
      reasons[place] = why;
    }
  }

  void keep(Row row) {
    used.set(use.placeOf(row).orElseThrow());
  }

  void fit(Row row, String column) {
    keep(row);
    fittedColumns.add(column);
  }

  /**
   * Why a row is not used; empty if it is. Of a table that gives observations, only the rows known
   * to be used are. Of any other, all are that nothing has left out.
   */
  Optional<String> whyLeftOut(int place) {
    String given = reasons[place];
    if (used.get(place) || given == null && fittedColumns.isEmpty()) {
      return Optional.empty();
    }
    if (given != null) {
      return Optional.of(given);
    }
    boolean empty =
        fittedColumns.stream()
            .flatMap(name -> use.table().find(name).stream())
            .allMatch(column -> column.isMissing(place));
    return Optional.of(empty ? NO_VALUE : NOT_FITTED);
  }
}
