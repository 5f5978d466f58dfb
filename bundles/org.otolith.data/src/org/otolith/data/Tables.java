package org.otolith.data;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.otolith.base.Csv;
import org.otolith.base.InputException;
import org.otolith.base.Location;
import org.otolith.base.Numbers;
import org.otolith.base.Problem;
import org.otolith.data.DataReader.Match;
import org.otolith.data.internal.NumberSpelling;
import org.otolith.data.internal.excel.WorkbookReader;
import org.otolith.data.internal.lowestoft.LowestoftReader;
import org.otolith.data.internal.r.SavedObjects;
import org.otolith.data.internal.text.DelimitedReader;

/** Reads tables from files, and writes them as tidy CSV. */
public final class Tables {
  private Tables() {}

  /**
   * Reads a file with this bundle's own readers alone. To let installed plug-ins take part, pass
   * the {@code dataReaders} contributions to the other overload.
   *
   * @throws InputException if the file is missing, damaged, ambiguous or past a limit
   */
  public static Table read(Path file, ReadOptions options) {
    return read(DataFile.of(file), options, builtInReaders());
  }

  /**
   * Reads a file with the first of the readers that are surest of it.
   *
   * @throws InputException if the file is damaged, ambiguous or past a limit
   */
  public static Table read(DataFile file, ReadOptions options, List<DataReader> readers) {
    try {
      Table table = choose(file, readers).read(file, options).under(options.rules());
      return options.wide().isBlank()
          ? table
          : WideTable.along(table, options.wide().strip()).toLong(WideTable.VALUE);
    } catch (OutOfMemoryError e) {
      // A file within every limit can still outgrow a small heap; what was read of it is garbage
      // now.
      throw new InputException(
          Location.of(file.name()),
          "the table is too large for the memory that Java has; keep only what the model needs",
          e);
    }
  }

  /** The readers that this bundle contributes. */
  public static List<DataReader> builtInReaders() {
    return List.of(new WorkbookReader(), new LowestoftReader(), new DelimitedReader());
  }

  /**
   * Writes a table with commas, decimal points and {@code NA}.
   *
   * @throws InputException before anything is written, if a column's numbers are ambiguous
   */
  public static void write(Table table, Appendable out) throws IOException {
    List<Column> columns = table.columns();
    List<Boolean> numeric = columns.stream().map(Tables::holdsAmounts).toList();
    out.append(Csv.line(table.columnNames()));
    List<String> fields = new ArrayList<>();
    for (int row = 0; row < table.size(); row++) {
      fields.clear();
      for (int i = 0; i < columns.size(); i++) {
        Column column = columns.get(i);
        boolean number = numeric.get(i) || column.isMissing(row);
        fields.add(number ? Numbers.format(column.number(row)) : column.text(row));
      }
      out.append(Csv.line(fields));
    }
  }

  /** Codes such as 007 and 37E5, and those with more digits than a double holds, are labels. */
  private static boolean holdsAmounts(Column column) {
    Problem doubt = column.doubt();
    if (doubt != null) {
      throw new InputException(List.of(doubt));
    }
    if (!column.isNumeric()) {
      return false;
    }
    if (IntStream.range(0, column.size())
        .allMatch(row -> column.isMissing(row) || NumberSpelling.isCode(column.text(row)))) {
      return false;
    }
    for (int row = 0; row < column.size(); row++) {
      String text = column.text(row);
      boolean large = Math.abs(column.number(row)) > 1L << 53;
      if ((large || text.length() > 1 && text.charAt(0) == '0')
          && text.chars().allMatch(Character::isDigit)) {
        return false;
      }
    }
    return true;
  }

  private static DataReader choose(DataFile file, List<DataReader> readers) {
    for (Match wanted : List.of(Match.CERTAIN, Match.LAST_RESORT)) {
      if (wanted == Match.LAST_RESORT) {
        // A plug-in that is sure of R's files has had its turn.
        SavedObjects.refuseAsTable(file);
      }
      for (DataReader reader : readers) {
        if (reader.recognise(file) == wanted) {
          return reader;
        }
      }
    }
    throw new InputException(
        Location.of(file.name()),
        "no installed reader knows this kind of file; save it as CSV or as an Excel workbook (.xlsx)");
  }
}
