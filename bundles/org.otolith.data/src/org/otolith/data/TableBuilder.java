package org.otolith.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.otolith.base.InputException;
import org.otolith.base.Location;
import org.otolith.base.Names;
import org.otolith.base.Problem;
import org.otolith.data.internal.Headings;
import org.otolith.data.internal.PackedCells;
import org.otolith.data.internal.TableLimits;

/** Makes one {@link Table}, row by row, within the limits on a table's size. */
public final class TableBuilder {
  private final Location header;
  private final List<String> names;
  private final List<PackedCells> cells = new ArrayList<>();
  private final List<Problem> notes = new ArrayList<>();
  private final Map<Integer, Problem> doubts = new HashMap<>();
  private final IntStream.Builder lines = IntStream.builder();
  private final Map<Integer, String> units = new HashMap<>();
  private final Map<Integer, String> headings = new HashMap<>();
  private final Map<Integer, BitSet> plusGroups = new HashMap<>();
  private FileLayout layout = new FileLayout("", List.of(), Map.of());
  private int rows;
  private long characters;

  TableBuilder(Location header, List<String> columnNames) {
    TableLimits.COLUMNS.check(columnNames.size(), header.file(), header.line());
    this.header = header;
    this.names = columnNames.stream().map(Names::clean).toList();
    names.forEach(name -> cells.add(new PackedCells()));
  }

  /**
   * Adds a row. Spell numbers as {@code -1234.5} or {@code 1.2e3}, and a missing value as an empty
   * text.
   *
   * @param line where the row stands in the file, from 1
   * @param values one for each column
   * @throws InputException if the table grows past a limit
   */
  public TableBuilder addRow(int line, List<String> values) {
    if (values.size() != names.size()) {
      throw new IllegalArgumentException(
          values.size() + " values for " + names.size() + " columns");
    }
    TableLimits.ROWS.check(++rows, header.file(), line);
    TableLimits.CELLS.check((long) rows * names.size(), header.file(), line);
    lines.add(line);
    for (int i = 0; i < values.size(); i++) {
      characters += values.get(i).length();
      TableLimits.CHARACTERS.check(characters, header.file(), line);
      cells.get(i).add(Names.clean(values.get(i)));
    }
    return this;
  }

  /** Adds a row; see {@link #addRow(int, List)}. */
  public TableBuilder addRow(int line, String... values) {
    return addRow(line, Arrays.asList(values));
  }

  /** Adds a note or a warning about what was understood or left out. */
  public TableBuilder note(Problem note) {
    notes.add(note);
    return this;
  }

  /**
   * Marks a column, counted from 0, whose numbers could be read in two ways. Whoever asks for them
   * gets this error, so that a column which nobody uses stops nobody.
   */
  public TableBuilder doubt(int column, Problem error) {
    doubts.putIfAbsent(column, error);
    return this;
  }

  /**
   * Marks the age in a column of the last row as a plus group.
   *
   * @since 1.1
   */
  public TableBuilder plusGroup(int column) {
    plusGroups.computeIfAbsent(column, absent -> new BitSet()).set(rows - 1);
    return this;
  }

  /**
   * Gives a column the unit that the file states for it elsewhere than in its heading.
   *
   * @since 1.1
   */
  public TableBuilder unit(int column, String unit) {
    units.put(column, unit);
    return this;
  }

  /**
   * Says how the table lay in its file, for the account that {@code otolith check} gives of it.
   *
   * @since 1.1
   */
  public TableBuilder layout(FileLayout understood) {
    layout = understood;
    return this;
  }

  /** Keeps the heading of a column that is copied under the name of its role. */
  void heading(int column, String inFile) {
    headings.put(column, inFile);
  }

  /** The table. The builder cannot be used afterwards. */
  public Table build() {
    Origin origin = new Origin(header, lines.build().toArray(), layout);
    List<Column> columns = new ArrayList<>();
    for (int i = 0; i < names.size(); i++) {
      cells.get(i).trim();
      String name = names.get(i);
      Column.Description description =
          new Column.Description(
              headings.getOrDefault(i, name),
              units.getOrDefault(i, Headings.unit(name)),
              doubts.get(i));
      columns.add(
          new Column(
              name, description, cells.get(i), plusGroups.getOrDefault(i, new BitSet()), origin));
    }
    return new Table(origin, columns, notes);
  }
}
