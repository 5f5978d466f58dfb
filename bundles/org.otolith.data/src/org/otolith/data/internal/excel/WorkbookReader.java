package org.otolith.data.internal.excel;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.otolith.base.InputException;
import org.otolith.base.Location;
import org.otolith.base.Names;
import org.otolith.base.Problem;
import org.otolith.base.Suggestions;
import org.otolith.data.DataFile;
import org.otolith.data.DataReader;
import org.otolith.data.ReadOptions;
import org.otolith.data.Table;
import org.otolith.data.internal.Decimals;
import org.otolith.data.internal.excel.Workbook.Tab;
import org.otolith.data.internal.sheet.CellGrid;
import org.otolith.data.internal.sheet.CellGrid.Kind;
import org.otolith.data.internal.sheet.CellSeparation;
import org.otolith.data.internal.sheet.ReadingNotes;
import org.otolith.data.internal.sheet.RowIdentity;
import org.otolith.data.internal.sheet.TableExtractor;
import org.xml.sax.SAXException;

/** Reads one sheet of an Excel workbook (.xlsx, .xlsm). It never runs a formula or a macro. */
public final class WorkbookReader implements DataReader {
  private static final byte[] ZIP = {'P', 'K', 3, 4};
  private static final byte[] COMPOUND_FILE = {(byte) 0xD0, (byte) 0xCF, 0x11, (byte) 0xE0};
  private static final String SAVE_AGAIN =
      "; open it and save it as an Excel workbook (.xlsx) or as CSV";

  private final RowIdentity identity;

  /** The reader of ordinary tables, whose rows have keys. */
  public WorkbookReader() {
    this(RowIdentity.KEYS);
  }

  /** A reader of tables whose rows are known in this way. */
  public WorkbookReader(RowIdentity identity) {
    this.identity = identity;
  }

  @Override
  public Match recognise(DataFile file) {
    // Another plug-in may know .xls, .ods or its own archives; otherwise this one says what to do.
    if (startsWith(file, ZIP)) {
      return file.hasExtension("xlsx") || file.hasExtension("xlsm")
          ? Match.CERTAIN
          : Match.LAST_RESORT;
    }
    return startsWith(file, COMPOUND_FILE) ? Match.LAST_RESORT : Match.NO;
  }

  @Override
  public Table read(DataFile file, ReadOptions options) {
    Location location = Location.of(file.name());
    if (startsWith(file, COMPOUND_FILE)) {
      throw new InputException(
          location, "this is an old Excel file (.xls), or one with a password" + SAVE_AGAIN);
    }
    ReadingNotes notes = new ReadingNotes();
    CellGrid grid;
    try (Archive archive = new Archive(file)) {
      Workbook workbook =
          Workbook.of(archive, file.name(), options.rules())
              .orElseThrow(
                  () ->
                      new InputException(
                          location, "this archive is not an Excel workbook" + SAVE_AGAIN));
      if (options.sheet().isBlank()) {
        grid = onlyTable(archive, workbook, location, notes);
      } else {
        Tab tab = named(workbook.tabs(), options.sheet(), location);
        notes.assume("sheet " + Names.quote(tab.name()));
        grid = cells(archive, workbook, tab, location);
      }
    } catch (IOException | SAXException | IllegalArgumentException e) {
      throw new InputException(
          location, "the workbook is damaged (" + e.getMessage() + ")" + SAVE_AGAIN, e);
    }
    return TableExtractor.read(grid, CellSeparation.WORKBOOK, identity, options, notes);
  }

  private static boolean startsWith(DataFile file, byte[] signature) {
    return Arrays.equals(file.head(signature.length), signature);
  }

  private static CellGrid cells(Archive archive, Workbook workbook, Tab tab, Location file)
      throws IOException, SAXException {
    CellGrid grid = new CellGrid(file.file());
    archive.parse(tab.part(), new SheetHandler(workbook, grid));
    return grid;
  }

  /** The one visible sheet that holds a table. Choosing among several would be a guess. */
  private static CellGrid onlyTable(
      Archive archive, Workbook workbook, Location file, ReadingNotes notes)
      throws IOException, SAXException {
    List<Tab> visible = workbook.tabs().stream().filter(tab -> !tab.hidden()).toList();
    CellGrid best = new CellGrid(file.file());
    String bestName = "";
    int bestRank = 0;
    boolean tied = false;
    for (Tab tab : visible) {
      CellGrid grid = cells(archive, workbook, tab, file);
      int rank = rank(grid);
      tied = rank == bestRank ? rank > 0 : tied && rank < bestRank;
      if (rank > bestRank) {
        best = grid;
        bestName = tab.name();
        bestRank = rank;
      }
    }
    if (tied) {
      throw new InputException(
          file,
          "several sheets hold a table; choose one of " + names(visible) + " with the key 'sheet'");
    }
    notes.assume("sheet " + Names.quote(bestName));
    if (workbook.tabs().size() > 1) {
      notes.add(Problem.note(file, "the table is taken from sheet " + Names.quote(bestName)));
    }
    return best;
  }

  /**
   * From 0 for an empty sheet, through notes and a table of labels, to 3 for a table of numbers.
   */
  private static int rank(CellGrid grid) {
    int wide = 0;
    int numeric = 0;
    for (int row = 0; row < grid.rows() && numeric < 2; row++) {
      if (grid.width(row) - grid.count(row, Kind.EMPTY) > 1) {
        wide++;
        numeric += grid.count(row, Kind.NUMBER) > 0 ? 1 : 0;
      }
    }
    return numeric > 1 ? 3 : wide > 1 ? 2 : Math.min(1, grid.rows());
  }

  private static Tab named(List<Tab> tabs, String sheet, Location file) {
    for (Tab tab : tabs) {
      if (Names.same(tab.name(), sheet)) {
        return tab;
      }
    }
    double number = Decimals.parse(sheet.strip());
    if (Decimals.isWhole(number) && number >= 1 && number <= tabs.size()) {
      return tabs.get((int) number - 1);
    }
    String suggestion = Suggestions.didYouMean(sheet, tabs.stream().map(Tab::name).toList());
    throw new InputException(
        file, "there is no sheet " + Names.quote(sheet) + ", only " + names(tabs) + suggestion);
  }

  private static String names(List<Tab> tabs) {
    return tabs.stream().map(tab -> Names.quote(tab.name())).collect(Collectors.joining(", "));
  }
}
