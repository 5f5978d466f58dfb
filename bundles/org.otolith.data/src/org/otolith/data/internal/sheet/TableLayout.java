package org.otolith.data.internal.sheet;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.otolith.base.Csv;
import org.otolith.base.InputException;
import org.otolith.base.Location;
import org.otolith.base.Names;
import org.otolith.base.Numbers;
import org.otolith.base.Problem;
import org.otolith.data.internal.AgeLabels;
import org.otolith.data.internal.Decimals;
import org.otolith.data.internal.Headings;
import org.otolith.data.internal.NumberSpelling;
import org.otolith.data.internal.sheet.CellGrid.Kind;

/** Where the table lies in a grid: its rows of data, and its columns with their names. */
final class TableLayout {
  /** A column of the table, and its place in the grid. */
  record Heading(int column, String name, String unit) {}

  // What R, readr and pandas call the row names when they read their own files back.
  private static final Pattern UNNAMED = Pattern.compile("|X|\\.\\.\\.1|Unnamed: 0");
  private static final Pattern CORNER =
      Pattern.compile("(?i)(year|age|år|alder) ?[/\\\\_|] ?(year|age|år|alder)s?");

  private final CellGrid grid;
  private final CellSeparation origin;
  private final RowIdentity identity;
  private final ReadingNotes notes;
  private final int header;
  private final int[] rows;
  private final List<String> names;
  private final List<String> units = new ArrayList<>();

  TableLayout(CellGrid grid, CellSeparation origin, RowIdentity identity, ReadingNotes notes) {
    this.identity = identity;
    this.grid = grid;
    this.origin = origin;
    this.notes = notes;
    HeaderFinder finder = new HeaderFinder(grid);
    header = finder.find();
    notePreamble();
    int first = header + 1;
    if (first < grid.rows() && finder.isUnits(first)) {
      units.addAll(grid.texts(first));
      notes.leaveOut(1, "as units");
      notes.add(
          Problem.note(
              grid.location(first++),
              "left out as units: " + Names.quote(String.join(" ", units))));
    }
    rows = new DataRows(grid, header, first, identity, notes).rows();
    names = grid.texts(header);
    if (hasRowNames()) {
      names.add(0, "");
    }
    checkLengths();
  }

  Location location() {
    return grid.location(header);
  }

  int[] rows() {
    return rows.clone();
  }

  List<Heading> headings() {
    int width = Math.max(names.size(), Arrays.stream(rows).map(grid::width).max().orElse(0));
    List<Heading> headings = new ArrayList<>();
    boolean leftmost = true;
    for (int column = 0; column < width; column++) {
      String name = column < names.size() ? Csv.unguard(names.get(column)) : "";
      if (name.isEmpty() && isBlank(column)) {
        continue;
      }
      if (leftmost) {
        name = nameOfFirst(column, name);
      } else if (name.isEmpty()) {
        name = nameFromAbove(column);
      }
      leftmost = false;
      if (!name.isEmpty()) {
        headings.add(new Heading(column, name, unit(column, name)));
      }
    }
    return headings;
  }

  private String unit(int column, String name) {
    String below = column < units.size() ? units.get(column).replaceAll("^[(\\[]|[)\\]]$", "") : "";
    return below.isEmpty() ? Headings.unit(name) : below;
  }

  private void notePreamble() {
    if (header > 0) {
      String text = Names.quote(String.join(" ", grid.texts(0)));
      notes.title(
          IntStream.range(0, header)
              .mapToObj(row -> String.join(" ", grid.texts(row)))
              .collect(Collectors.joining(" ")));
      notes.leaveOut(header, "above the column names");
      String count = Numbers.count(header, "row");
      notes.add(
          Problem.note(grid.location(0), "left out " + count + " above the column names: " + text));
    }
  }

  /** R's write.table names every column but the first. So do decimal commas, if unquoted. */
  private boolean hasRowNames() {
    if (origin == CellSeparation.WORKBOOK
        || rows.length == 0
        || Arrays.stream(rows).anyMatch(row -> grid.fields(row) != grid.fields(header) + 1)
        || Arrays.stream(rows).allMatch(row -> grid.width(row) <= grid.fields(header))) {
      return false;
    }
    boolean quoted = Arrays.stream(rows).allMatch(row -> grid.isMarked(row, 0));
    boolean counted =
        origin != CellSeparation.COMMAS && "1".equals(grid.text(rows[0], 0)) && names.size() > 1;
    boolean matrix =
        names.stream()
            .allMatch(
                name ->
                    Headings.number(name).isPresent()
                        || Headings.isPlusGroup(name)
                        || AgeLabels.parse(name).isPresent());
    return (quoted || counted || matrix || fitsRowNames()) && isUnique(0);
  }

  /** The rows of a subset keep their old names. A column of years shows where the names belong. */
  private boolean fitsRowNames() {
    OptionalInt years =
        IntStream.range(0, names.size())
            .filter(column -> Headings.namesYears(names.get(column)))
            .findFirst();
    if (years.isPresent()) {
      return allAre(years.getAsInt() + 1, true)
          && (!allAre(years.getAsInt(), true) || origin != CellSeparation.COMMAS);
    }
    // Without years, a name missing at the end of the row would look just the same.
    boolean numbered =
        origin != CellSeparation.COMMAS && names.size() > 1 && allAre(0, false) && isAscending(0);
    if (numbered) {
      notes.add(
          Problem.warning(
              location(),
              "each row has one field more than there are column names, so the first is taken for R's row names; if it is the last column that lacks a name, give it one"));
    }
    return numbered;
  }

  private boolean isAscending(int column) {
    return IntStream.range(1, rows.length)
        .allMatch(
            i ->
                Decimals.parse(grid.text(rows[i], column))
                    > Decimals.parse(grid.text(rows[i - 1], column)));
  }

  private void checkLengths() {
    if (origin == CellSeparation.WORKBOOK) {
      return;
    }
    int expected = grid.fields(header) + names.size() - grid.width(header);
    boolean warned = false;
    for (int row : rows) {
      boolean tooShort = grid.fields(row) < names.size();
      if (grid.width(row) > expected || tooShort && origin == CellSeparation.SPACES) {
        throw new InputException(
            grid.location(row), lengthOf(row, expected) + "; " + cure(tooShort));
      }
      if (tooShort && !warned) {
        warned = true;
        String guess = "; in this and any later short row, the last columns are taken as missing";
        notes.add(Problem.warning(grid.location(row), lengthOf(row, expected) + guess));
      }
    }
  }

  private String lengthOf(int row, int expected) {
    return "this row has %s, but the column names on line %s have %s"
        .formatted(Numbers.count(grid.fields(row), "field"), grid.line(header), expected);
  }

  private String cure(boolean tooShort) {
    if (tooShort) {
      return "where spaces part the fields, write NA for a missing value";
    }
    return switch (origin) {
      case COMMAS ->
          "put quotes around any name or number with a comma in it, or, if the numbers have decimal"
              + " commas, save the file with semicolons";
      case SPACES -> "put quotes around any name with a space in it, or set 'delimiter'";
      case WORKBOOK, SEMICOLONS, OTHER_DELIMITER ->
          "name every column, and put quotes around any text with the delimiter in it";
    };
  }

  /** The name of the leftmost column, which is often left out; empty for mere row numbers. */
  private String nameOfFirst(int column, String name) {
    if (identity == RowIdentity.POSITION && name.equals("X")) {
      // A model may call a vector X, so only the model can tell whether these are row names.
      return name;
    }
    boolean corner = CORNER.matcher(name).matches();
    if (!corner && !UNNAMED.matcher(name).matches() || rows.length == 0) {
      return name;
    }
    List<String> others = names.subList(Math.min(column + 1, names.size()), names.size());
    if (allAre(column, true) && others.stream().noneMatch(Headings::namesYears)) {
      return "year";
    }
    boolean acrossYears =
        !others.isEmpty() && Headings.isYear(Headings.number(others.get(0)).orElse(0));
    if (acrossYears && (corner || grid.kind(rows[0], column) == Kind.NUMBER)) {
      return "age";
    }
    if (!corner
        && allAre(column, false)
        && isUnique(column)
        && (name.isEmpty() || isCounter(column))) {
      notes.add(Problem.note(location(), "left out the first column, which numbers the rows"));
      return "";
    }
    return name.isEmpty() ? nameFromAbove(column) : name;
  }

  /** A name that a merged cell leaves in the row above, or else the column's number. */
  private String nameFromAbove(int column) {
    boolean above =
        header > 0
            && !grid.followsBlank(header)
            && grid.width(header - 1) > 1
            && grid.kind(header - 1, column) == Kind.TEXT;
    return above ? grid.text(header - 1, column) : "column " + (column + 1);
  }

  private boolean allAre(int column, boolean years) {
    return Arrays.stream(rows)
        .mapToDouble(row -> Decimals.parse(NumberSpelling.of(grid.text(row, column)).either()))
        .allMatch(years ? Headings::isYear : Decimals::isWhole);
  }

  private boolean isCounter(int column) {
    double last = Decimals.parse(grid.text(rows[rows.length - 1], column));
    return Decimals.parse(grid.text(rows[0], column)) <= 1 && Math.abs(last - rows.length) <= 1;
  }

  private boolean isUnique(int column) {
    return Arrays.stream(rows).mapToObj(row -> grid.text(row, column)).distinct().count()
        == rows.length;
  }

  private boolean isBlank(int column) {
    return Arrays.stream(rows).allMatch(row -> grid.text(row, column).isEmpty());
  }
}
