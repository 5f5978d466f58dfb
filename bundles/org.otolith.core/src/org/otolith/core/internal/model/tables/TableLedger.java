package org.otolith.core.internal.model.tables;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.otolith.base.Location;
import org.otolith.base.Names;
import org.otolith.base.Problems;
import org.otolith.base.Severity;
import org.otolith.core.model.Reading;
import org.otolith.core.model.TableAccount;
import org.otolith.data.Column;
import org.otolith.data.ReadOptions;
import org.otolith.data.Row;
import org.otolith.data.Table;
import org.otolith.data.TableUse;
import org.otolith.spec.Settings;

/** Follows the rows and columns of a model's tables, to account for them all in the end. */
public final class TableLedger {
  /** The reason for a row that has no value in the column that is asked for. */
  public static final String NO_VALUE = TableVisit.NO_VALUE;

  /** One table, which several places in the specification may name. */
  private record Entry(
      String name, Table asRead, boolean wide, List<TableVisit> visits, Set<String> assumptions) {}

  private final Map<List<Object>, Entry> entries = new LinkedHashMap<>();
  private final Map<TableUse, TableVisit> visits = new HashMap<>();
  private final Map<TableUse, Entry> owners = new HashMap<>();
  private final List<TableAccount> accounts = new ArrayList<>();

  /**
   * Begins to follow one use of a table, and gives the table to hand out for it.
   *
   * @param seen the table with its columns renamed and, if it is wide, made long
   */
  Table follow(String name, ReadOptions options, Table asRead, Table seen) {
    boolean wide = seen.notes().size() > asRead.notes().size() || !options.wide().isBlank();
    Entry entry =
        entries.computeIfAbsent(
            List.of(name, options, seen.size()),
            key ->
                new Entry(
                    name,
                    wide ? seen : asRead,
                    wide,
                    new ArrayList<>(),
                    new LinkedHashSet<>(asRead.layout().assumptions())));
    seen.notes().stream()
        .skip(asRead.notes().size())
        .filter(note -> note.severity() == Severity.NOTE)
        .forEach(note -> entry.assumptions().add(note.message()));
    TableVisit visit = new TableVisit(seen);
    entry.visits().add(visit);
    visits.put(visit.use(), visit);
    owners.put(visit.use(), entry);
    return visit.use().table();
  }

  /** Records why a row is not used, by a phrase that completes "left out 3 rows". */
  public void leaveOut(Row row, String why) {
    visitOf(row).ifPresent(visit -> visit.leaveOut(row, why));
  }

  /** The rows that pass a test. The others are left out for this reason. */
  public Table filter(Table table, Predicate<Row> test, String whyNot) {
    return table.filter(
        row -> {
          boolean passes = test.test(row);
          if (!passes) {
            leaveOut(row, whyNot);
          }
          return passes;
        });
  }

  /** The rows that the {@code where} of some settings chooses. */
  public Table chosen(Table table, Settings settings, Problems problems) {
    Map<String, String> conditions = settings.map("where");
    if (conditions.isEmpty()) {
      return table;
    }
    Location where = settings.location("where");
    conditions
        .keySet()
        .forEach(
            name ->
                RowSelection.warnOfUnfilledLabels(
                    RowSelection.column(table, name, where), problems));
    return filter(table, RowSelection.rows(table, conditions, where), TableVisit.NOT_CHOSEN);
  }

  /** Records that a row is used, though it gives no observation. */
  public void keep(Row row) {
    visitOf(row).ifPresent(visit -> visit.keep(row));
  }

  /** Records the rows of an observation. */
  public void fit(Reading reading) {
    reading
        .rows()
        .forEach(row -> visitOf(row).ifPresent(visit -> visit.fit(row, reading.column())));
  }

  /** Records what was taken for granted about the table that a row belongs to. */
  public void assume(Row row, String what) {
    TableUse.of(row)
        .filter(owners::containsKey)
        .ifPresent(use -> Objects.requireNonNull(owners.get(use)).assumptions().add(what));
  }

  /** Adds the account of a table that a plug-in read by itself. */
  public void add(TableAccount account) {
    accounts.add(account);
  }

  /** Ends the following, and warns of what should have been used. */
  public void close(Problems problems) {
    for (Entry entry : entries.values()) {
      Set<String> read = new HashSet<>();
      for (TableVisit visit : entry.visits()) {
        Set<String> own = visit.use().close();
        read.addAll(own);
        UnusedEffort.warn(visit, own, problems);
      }
      accounts.add(account(entry, read));
    }
  }

  /** One account for each table, once the ledger is closed. */
  public List<TableAccount> accounts() {
    return List.copyOf(accounts);
  }

  private static TableAccount account(Entry entry, Set<String> read) {
    Table table = entry.asRead();
    List<String> unused = new ArrayList<>();
    Set<String> assumptions = new LinkedHashSet<>(entry.assumptions());
    for (Column column : table.columns()) {
      if (!read.contains(column.heading())) {
        unused.add(column.heading());
      } else if (!column.unit().isEmpty()) {
        assumptions.add(Names.quote(column.heading()) + " is given in " + column.unit());
      }
    }
    Map<String, Integer> leftOut = new LinkedHashMap<>();
    for (int row = 0; row < table.size(); row++) {
      whyLeftOut(entry, row).ifPresent(why -> leftOut.merge(why, 1, Integer::sum));
    }
    return new TableAccount(
        entry.name(),
        entry.wide() ? "value" : "row",
        table.size(),
        leftOut,
        table.layout().otherRows(),
        unused,
        List.copyOf(assumptions));
  }

  /**
   * Where items share a table by {@code where}, the reason is that of the item that chose the row.
   */
  private static Optional<String> whyLeftOut(Entry entry, int row) {
    String reason = TableVisit.NOT_CHOSEN;
    for (TableVisit visit : entry.visits()) {
      Optional<String> own = visit.whyLeftOut(row);
      if (own.isEmpty()) {
        return own;
      }
      reason = reason.equals(TableVisit.NOT_CHOSEN) ? own.get() : reason;
    }
    return Optional.of(reason);
  }

  private Optional<TableVisit> visitOf(Row row) {
    return TableUse.of(row)
        .filter(visits::containsKey)
        .map(use -> Objects.requireNonNull(visits.get(use)));
  }
}
