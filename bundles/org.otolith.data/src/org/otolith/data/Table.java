package org.otolith.data;

import java.util.AbstractList;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.otolith.base.InputException;
import org.otolith.base.Location;
import org.otolith.base.Names;
import org.otolith.base.Problem;
import org.otolith.base.Release;
import org.otolith.base.Suggestions;
import org.otolith.data.internal.Headings;

/**
 * Named columns of equal length, whose rows remember their place in the user's file. It is
 * immutable, and safe to share between threads.
 */
public final class Table {
  private static final int NAMES_IN_A_MESSAGE = 20;

  private final Origin origin;
  private final List<Column> columns;
  private final Map<String, List<Column>> byName;
  private final List<Problem> notes;
  private final Map<String, Optional<Column>> found = new ConcurrentHashMap<>();
  private final Function<String, Optional<Column>> searcher = this::search;

  Table(Origin origin, List<Column> columns, List<Problem> notes) {
    this.origin = origin;
    this.columns = List.copyOf(columns);
    this.notes = List.copyOf(notes);
    byName = columns.stream().collect(Collectors.groupingBy(Column::name));
  }

  /** Starts a table with these headings, which stand at {@code header}. */
  public static TableBuilder builder(Location header, List<String> columnNames) {
    return new TableBuilder(header, columnNames);
  }

  /** What messages call the file. */
  public String file() {
    return origin.file();
  }

  /** Where the headings stand. */
  public Location location() {
    return Location.of(origin.file(), origin.headerLine());
  }

  /** Where a row stands. */
  public Location location(int row) {
    return Location.of(origin.file(), origin.lines()[row]);
  }

  /** What the reader understood, left out or doubted: notes and warnings to show to the user. */
  public List<Problem> notes() {
    return notes;
  }

  /**
   * How the table lay in its file, and what its reader assumed.
   *
   * @since 1.1
   */
  public FileLayout layout() {
    return origin.layout();
  }

  /** The number of rows. */
  public int size() {
    return origin.lines().length;
  }

  /** The columns, from left to right. */
  public List<Column> columns() {
    return columns;
  }

  /** The headings, from left to right. */
  public List<String> columnNames() {
    return columns.stream().map(Column::name).toList();
  }

  /** Whether {@link #find} finds a column. */
  public boolean has(String name) {
    return find(name).isPresent();
  }

  /**
   * The column of this name. Failing an exact match, case, spaces and punctuation are ignored
   * ({@code Year class} answers to {@code year_class}), and then a unit in brackets.
   *
   * @throws InputException if two columns match equally well
   */
  public Optional<Column> find(String name) {
    return found.computeIfAbsent(name, searcher);
  }

  /**
   * The column that {@link #find} finds.
   *
   * @throws InputException if there is none, naming those that there are
   */
  public Column column(String name) {
    Optional<Column> column = find(name);
    if (column.isPresent()) {
      return column.get();
    }
    List<String> names = columnNames();
    String listed =
        names.stream()
            .limit(NAMES_IN_A_MESSAGE)
            .map(Names::quote)
            .collect(
                Collectors.joining(", ", "", names.size() > NAMES_IN_A_MESSAGE ? ", ..." : ""));
    throw new InputException(
        location(),
        "there is no column "
            + Names.quote(name)
            + ", only "
            + listed
            + Suggestions.didYouMean(name, names));
  }

  /** One row, counted from 0. */
  public Row row(int index) {
    return new Row(this, index);
  }

  /** The rows, in the file's order. */
  public List<Row> rows() {
    return new AbstractList<>() {
      @Override
      public Row get(int index) {
        return row(index);
      }

      @Override
      public int size() {
        return Table.this.size();
      }
    };
  }

  /** The rows that pass a test. */
  public Table filter(Predicate<Row> test) {
    int[] rows = IntStream.range(0, size()).filter(index -> test.test(row(index))).toArray();
    if (rows.length == size()) {
      return this;
    }
    Origin selected = origin.select(rows);
    return new Table(selected, columns.stream().map(c -> c.select(rows, selected)).toList(), notes);
  }

  /**
   * This table with columns under the names of their roles. A column that had such a name before is
   * dropped.
   *
   * @param columnByRole for each new name, the name of the column in this table
   * @throws InputException if a column is not there
   */
  public Table rename(Map<String, String> columnByRole) {
    if (columnByRole.isEmpty()) {
      return this;
    }
    List<Column> renamed = new ArrayList<>();
    for (Column column : columns) {
      List<String> roles =
          columnByRole.entrySet().stream()
              .filter(entry -> column(entry.getValue()).equals(column))
              .map(Map.Entry::getKey)
              .sorted()
              .toList();
      roles.forEach(role -> renamed.add(column.named(role)));
      if (roles.isEmpty()
          && columnByRole.keySet().stream().noneMatch(role -> Names.same(role, column.name()))) {
        renamed.add(column);
      }
    }
    return new Table(origin, renamed, notes);
  }

  /**
   * Whether this table has a column for each age ({@code 3}, {@code age3}, {@code X3}, {@code 13+},
   * {@code plusgroup}) or for each year, and none named {@code age} or {@code year} in their place.
   */
  public boolean isWide() {
    return WideTable.of(this).isPresent();
  }

  /**
   * This table with its values in one column named {@code valueName}, for a caller who needs that.
   * A {@linkplain #isWide wide} table gets a row for each of its cells and a column {@code age} or
   * {@code year}; a column named {@code value} is renamed; any other table, and one that has the
   * column already, is returned as it is.
   */
  public Table toLong(String valueName) {
    // A column such as "catch in kg" beside the ages is a total, and not the values.
    if (searchByName(valueName).isPresent()) {
      return this;
    }
    Optional<WideTable> wide = WideTable.of(this);
    if (wide.isPresent()) {
      return wide.get().toLong(valueName);
    }
    return has(WideTable.VALUE) ? rename(Map.of(valueName, WideTable.VALUE)) : this;
  }

  /**
   * Where rows repeat the same keys, a column of labels that tells them all apart, such as that of
   * the stock or the survey. It is empty if no keys repeat, or no column accounts for it.
   *
   * @param keys names of columns; those that the table lacks are passed over
   * @since 1.1
   */
  public Optional<Column> columnThatTellsApart(List<String> keys) {
    return GroupingColumn.of(this, keys.stream().flatMap(key -> find(key).stream()).toList());
  }

  Origin origin() {
    return origin;
  }

  Table withOrigin(Origin other) {
    return new Table(
        other, columns.stream().map(column -> column.withOrigin(other)).toList(), notes);
  }

  Table under(Release rules) {
    return withOrigin(origin.under(rules));
  }

  private Optional<Column> search(String name) {
    return searchByName(name).or(() -> searchBeforeAppendedUnit(name));
  }

  /** The one column such as {@code mass in g}. Release 1.0 passed these over. */
  private Optional<Column> searchBeforeAppendedUnit(String name) {
    if (origin.predates(Release.V1_1)) {
      return Optional.empty();
    }
    String key = Headings.key(name);
    List<Column> matches =
        columns.stream()
            .filter(column -> Headings.key(Headings.withoutAppendedUnit(column.name())).equals(key))
            .toList();
    return matches.size() == 1 ? Optional.of(matches.get(0)) : Optional.empty();
  }

  private Optional<Column> searchByName(String name) {
    List<Column> exact = byName.getOrDefault(name, List.of());
    if (exact.size() == 1) {
      return Optional.of(exact.get(0));
    }
    String key = Headings.key(name);
    List<Predicate<String>> tests =
        List.of(
            heading -> heading.equals(name),
            heading -> Names.same(heading, name),
            heading -> Headings.key(heading).equals(key),
            heading -> Headings.key(Headings.withoutUnit(heading)).equals(key));
    for (Predicate<String> test : tests) {
      List<Column> matches = columns.stream().filter(column -> test.test(column.name())).toList();
      if (matches.size() > 1) {
        throw new InputException(
            location(),
            "the columns "
                + Names.quote(matches.get(0).name())
                + " and "
                + Names.quote(matches.get(1).name())
                + " both answer to "
                + Names.quote(name)
                + "; rename one of them");
      }
      if (matches.size() == 1) {
        return Optional.of(matches.get(0));
      }
    }
    return Optional.empty();
  }
}
