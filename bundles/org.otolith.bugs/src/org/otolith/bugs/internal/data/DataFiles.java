package org.otolith.bugs.internal.data;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.otolith.base.InputException;
import org.otolith.base.Location;
import org.otolith.base.Problems;
import org.otolith.base.TextFiles;
import org.otolith.data.Column;
import org.otolith.data.DataFile;
import org.otolith.data.ReadOptions;
import org.otolith.data.Table;
import org.otolith.data.Tables;

/** Reads a file of data or initial values, whichever of the formats it has. */
public final class DataFiles {
  private static final List<String> TABLES = List.of("csv", "tsv", "xlsx");

  private DataFiles() {}

  /** The arrays of a file by name. Each numeric column of a table is a vector. */
  public static Map<String, NumberArray> read(Path path, Problems problems) {
    byte[] content = TextFiles.bytes(path, TextFiles.MAX_BYTES);
    DataFile file = DataFile.of(String.valueOf(path.getFileName()), content);
    if (TABLES.stream().noneMatch(file::hasExtension)) {
      return DataTextParser.parse(file.name(), TextFiles.decode(content), problems);
    }
    Table table = Tables.read(file, ReadOptions.DEFAULT, Tables.builtInReaders());
    problems.addAll(table.notes());
    Map<String, NumberArray> arrays = new LinkedHashMap<>();
    for (Column column : table.columns()) {
      arrays.put(column.name(), vector(column, table.location()));
    }
    return arrays;
  }

  /** A column of text is an error only if the model uses it. */
  private static NumberArray vector(Column column, Location header) {
    double[] values = new double[column.size()];
    try {
      Arrays.setAll(values, column::number);
      return NumberArray.vector(header, values);
    } catch (InputException e) {
      return new NumberArray(header, new double[0], new int[] {0}, e.problems());
    }
  }
}
