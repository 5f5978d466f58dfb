package org.otolith.data.internal.sheet;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.otolith.base.InputException;
import org.otolith.base.Location;
import org.otolith.base.Names;
import org.otolith.base.Problem;
import org.otolith.base.Release;
import org.otolith.data.ReadOptions;
import org.otolith.data.Table;
import org.otolith.data.TableBuilder;
import org.otolith.data.internal.DecimalMark;
import org.otolith.data.internal.MissingCodes;
import org.otolith.data.internal.NumberSpelling;
import org.otolith.data.internal.TableLimits;
import org.otolith.data.internal.sheet.TableLayout.Heading;

/** Turns a grid into a table: finds the table in it, then settles how its numbers are written. */
public final class TableExtractor {
  private final CellGrid grid;
  private final CellSeparation origin;
  private final RowIdentity identity;
  private final int[] rows;

  /** For each row of data, how many blank rows above it are kept as missing values. */
  private final int[] missingAbove;

  private final List<Heading> headings;
  private final TableBuilder table;
  private final ReadingNotes notes;
  private final ReadOptions options;

  private TableExtractor(
      CellGrid grid,
      CellSeparation origin,
      RowIdentity identity,
      ReadOptions options,
      ReadingNotes notes) {
    this.options = options;
    this.notes = notes;
    this.grid = grid;
    this.origin = origin;
    this.identity = identity;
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
            ? new BlankRows(grid, origin, rows, headings.size()).missingAbove(notes.problems())
            : new int[rows.length];
    table = Table.builder(layout.location(), headings.stream().map(Heading::name).toList());
    if (!options.rules().isBefore(Release.V1_1)) {
      grid.amendments().applyTo(grid, rows, headings, notes);
    }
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
      ReadingNotes notes) {
    if (grid.rows() == 0) {
      throw new InputException(Location.of(grid.file()), "the file is empty; save the table again");
    }
    return new TableExtractor(grid, origin, identity, options, notes).read();
  }

  private Table read() {
    List<ColumnReader> readers = readers();
    RepeatedRows repeats = new RepeatedRows(rows.length);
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
      repeats.add(cells);
      markPlusGroups(readers, row);
    }
    for (int i = 0; i < cells.length; i++) {
      table.unit(i, headings.get(i).unit());
      oddities.get(i).problems(grid, identity, in(headings.get(i))).forEach(notes::add);
    }
    repeats.warning(grid, rows).ifPresent(notes::add);
    return notes.addTo(table).build();
  }

  private void markPlusGroups(List<ColumnReader> readers, int row) {
    for (int i = 0; i < readers.size(); i++) {
      if (readers.get(i).isOfAges()
          && readers.get(i).isPlusGroup(grid.text(row, headings.get(i).column()))) {
        table.plusGroup(i);
      }
    }
  }

  private List<ColumnReader> readers() {
    List<NumberFormatEvidence> surveys = headings.stream().map(this::survey).toList();
    DecimalMark given = DecimalMark.of(options, grid.file());
    DecimalMark common = commonMark(surveys);
    MissingCodes missing = new MissingCodes(options.missing());
    boolean grouped =
        given == DecimalMark.UNKNOWN && common == DecimalMark.UNKNOWN && pointsMayGroup(surveys);
    Set<DecimalMark> marks = EnumSet.noneOf(DecimalMark.class);
    List<ColumnReader> readers = new ArrayList<>();
    for (int i = 0; i < surveys.size(); i++) {
      DecimalMark mark =
          given == DecimalMark.UNKNOWN ? settle(i, surveys.get(i), common, grouped) : given;
      if (surveys.get(i).isNumeric() && !surveys.get(i).isWhole()) {
        marks.add(mark);
      }
      ColumnReader reader =
          new ColumnReader(headings.get(i).name(), surveys.get(i), mark, missing, options.rules());
      if (reader.isOfAges()) {
        int column = headings.get(i).column();
        reader.placePlusGroup(
            Arrays.stream(rows).mapToObj(row -> grid.text(row, column)).distinct().toList());
      }
      readers.add(reader);
    }
    if (given == DecimalMark.UNKNOWN && common == DecimalMark.COMMA) {
      notes.add(Problem.note(Location.of(grid.file()), "the numbers have decimal commas"));
    }
    marks.remove(DecimalMark.UNKNOWN);
    marks.forEach(
        mark -> notes.assume(mark == DecimalMark.POINT ? "decimal points" : "decimal commas"));
    return readers;
  }

  /**
   * Whether 1.342 stands beside 718 in a table with no sure decimal, as where points part
   * thousands.
   */
  private boolean pointsMayGroup(List<NumberFormatEvidence> surveys) {
    if (options.rules().isBefore(Release.V1_1)
        || surveys.stream().anyMatch(NumberFormatEvidence::showsPoints)) {
      return false;
    }
    if (origin != CellSeparation.COMMAS) {
      return surveys.stream().anyMatch(NumberFormatEvidence::suggestsPointThousands);
    }
    // Whoever parts fields by commas nearly always writes decimal points, so this only warns.
    for (int i = 0; i < surveys.size(); i++) {
      if (surveys.get(i).suggestsPointThousands()) {
        int row = surveys.get(i).ambiguousRow();
        notes.add(
            Problem.warning(
                grid.location(row),
                in(headings.get(i))
                    + grid.text(row, headings.get(i).column())
                    + " is read as a decimal number, though it stands among whole ones; if points separate thousands, say 'decimal: comma', and if not, 'decimal: point'"));
        break;
      }
    }
    return false;
  }

  private NumberFormatEvidence survey(Heading heading) {
    NumberFormatEvidence survey = new NumberFormatEvidence(heading.name(), options.rules());
    boolean footnoted = false;
    for (int row : rows) {
      String text = grid.text(row, heading.column());
      if (isStored(row, heading.column())) {
        survey.addStored(text);
      } else {
        survey.addTyped(row, text);
        if (!footnoted && NumberSpelling.hasFootnoteMark(text)) {
          footnoted = true;
          notes.assume("the mark in " + Names.quote(text) + " is a footnote's");
        }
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

  private DecimalMark settle(
      int index, NumberFormatEvidence survey, DecimalMark common, boolean grouped) {
    DecimalMark mark = survey.mark(common, origin != CellSeparation.SEMICOLONS && !grouped);
    Heading heading = headings.get(index);
    int row = survey.ambiguousRow();
    if (row >= 0 && survey.isNumeric()) {
      String text = grid.text(row, heading.column());
      if (mark == DecimalMark.UNKNOWN) {
        table.doubt(
            index, Problem.error(grid.location(row), in(heading) + DecimalMark.question(text)));
      } else if (survey.groupsThousands(mark)) {
        String separator = mark == DecimalMark.POINT ? "commas" : "points";
        notes.add(
            Problem.note(grid.location(row), in(heading) + separator + " separate thousands"));
      }
    } else if (survey.showsPoints() && survey.showsCommas()) {
      String message =
          "some numbers have a decimal comma and others a point; both are read as such";
      notes.add(Problem.warning(grid.location(survey.firstCommaRow()), in(heading) + message));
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
