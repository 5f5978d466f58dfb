package org.otolith.data.internal.sheet;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.otolith.base.InputException;
import org.otolith.base.Location;
import org.otolith.base.Names;
import org.otolith.base.Problem;
import org.otolith.data.ReadOptions;
import org.otolith.data.Table;
import org.otolith.data.TableBuilder;
import org.otolith.data.internal.DecimalMark;
import org.otolith.data.internal.MissingCodes;
import org.otolith.data.internal.TableLimits;
import org.otolith.data.internal.sheet.TableLayout.Heading;

/** Turns a grid into a table: finds the table in it, then settles how its numbers are written. */
public final class TableExtractor {
  private final CellGrid grid;
  private final CellSeparation origin;
  private final int[] rows;

  /** For each row of data, how many blank rows above it are kept as missing values. */
  private final int[] missingAbove;

  private final List<Heading> headings;
  private final TableBuilder table;

  private TableExtractor(
      CellGrid grid, CellSeparation origin, RowIdentity identity, List<Problem> earlierNotes) {
    this.grid = grid;
    this.origin = origin;
    List<Problem> notes = new ArrayList<>(earlierNotes);
    TableLayout layout = new TableLayout(grid, origin, identity, notes);
    rows = layout.rows();
    if (rows.length == 0) {
      throw new InputException(
          layout.location(),
          "there are no rows of data below the column names; is this the right file?");
    }
    headings = layout.headings();
    TableLimits.CELLS.check((long) rows.length * headings.size(), grid.file(), 0);
    missingAbove =
        identity == RowIdentity.POSITION
            ? new BlankRows(grid, origin, rows, headings.size()).missingAbove(notes)
            : new int[rows.length];
    table = Table.builder(layout.location(), headings.stream().map(Heading::name).toList());
    notes.forEach(table::note);
  }

  /**
   * The table in a grid.
   *
   * @param notes what the reader has to say about the file so far
   */
  public static Table read(
      CellGrid grid,
      CellSeparation origin,
      RowIdentity identity,
      ReadOptions options,
      List<Problem> notes) {
    if (grid.rows() == 0) {
      throw new InputException(Location.of(grid.file()), "the file is empty; save the table again");
    }
    return new TableExtractor(grid, origin, identity, notes).read(options);
  }

  private Table read(ReadOptions options) {
    List<ColumnReader> readers = readers(options);
    List<SuspectValues> oddities = headings.stream().map(heading -> new SuspectValues()).toList();
    String[] cells = new String[headings.size()];
    for (int r = 0; r < rows.length; r++) {
      int row = rows[r];
      for (int above = missingAbove[r]; above > 0; above--) {
        table.addRow(grid.line(row) - above, Collections.nCopies(cells.length, ""));
      }
      for (int i = 0; i < cells.length; i++) {
        int column = headings.get(i).column();
        cells[i] = readers.get(i).read(grid.text(row, column), isStored(row, column));
        if (readers.get(i).isNumeric()) {
          oddities.get(i).add(row, cells[i]);
        }
      }
      table.addRow(grid.line(row), cells);
    }
    for (int i = 0; i < cells.length; i++) {
      oddities.get(i).problems(grid, in(headings.get(i))).forEach(table::note);
    }
    return table.build();
  }

  private List<ColumnReader> readers(ReadOptions options) {
    List<NumberFormatEvidence> surveys = headings.stream().map(this::survey).toList();
    DecimalMark given = DecimalMark.of(options, grid.file());
    DecimalMark common = commonMark(surveys);
    MissingCodes missing = new MissingCodes(options.missing());
    List<ColumnReader> readers = new ArrayList<>();
    for (int i = 0; i < surveys.size(); i++) {
      DecimalMark mark = given == DecimalMark.UNKNOWN ? settle(i, surveys.get(i), common) : given;
      ColumnReader reader = new ColumnReader(headings.get(i).name(), surveys.get(i), mark, missing);
      if (reader.isOfAges()) {
        int column = headings.get(i).column();
        reader.placePlusGroup(
            Arrays.stream(rows).mapToObj(row -> grid.text(row, column)).distinct().toList());
      }
      readers.add(reader);
    }
    if (given == DecimalMark.UNKNOWN && common == DecimalMark.COMMA) {
      table.note(Problem.note(Location.of(grid.file()), "the numbers have decimal commas"));
    }
    return readers;
  }

  private NumberFormatEvidence survey(Heading heading) {
    NumberFormatEvidence survey = new NumberFormatEvidence(heading.name());
    for (int row : rows) {
      String text = grid.text(row, heading.column());
      if (isStored(row, heading.column())) {
        survey.addStored(text);
      } else {
        survey.addTyped(row, text);
      }
    }
    return survey;
  }

  private static DecimalMark commonMark(List<NumberFormatEvidence> surveys) {
    boolean points = surveys.stream().anyMatch(NumberFormatEvidence::showsPoints);
    boolean commas = surveys.stream().anyMatch(NumberFormatEvidence::showsCommas);
    if (points == commas) {
      return DecimalMark.UNKNOWN;
    }
    return points ? DecimalMark.POINT : DecimalMark.COMMA;
  }

  private DecimalMark settle(int index, NumberFormatEvidence survey, DecimalMark common) {
    DecimalMark mark = survey.mark(common, origin != CellSeparation.SEMICOLONS);
    Heading heading = headings.get(index);
    int row = survey.ambiguousRow();
    if (row >= 0 && survey.isNumeric()) {
      String text = grid.text(row, heading.column());
      if (mark == DecimalMark.UNKNOWN) {
        table.doubt(
            index, Problem.error(grid.location(row), in(heading) + DecimalMark.question(text)));
      } else if (survey.groupsThousands(mark)) {
        String separator = mark == DecimalMark.POINT ? "commas" : "points";
        table.note(
            Problem.note(grid.location(row), in(heading) + separator + " separate thousands"));
      }
    } else if (survey.showsPoints() && survey.showsCommas()) {
      String message =
          "some numbers have a decimal comma and others a point; both are read as such";
      table.note(Problem.warning(grid.location(survey.firstCommaRow()), in(heading) + message));
    }
    return mark;
  }

  private static String in(Heading heading) {
    return "in column " + Names.quote(heading.name()) + ", ";
  }

  private boolean isStored(int row, int column) {
    return origin == CellSeparation.WORKBOOK && grid.isMarked(row, column);
  }
}
