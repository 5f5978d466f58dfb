package org.otolith.bugs.internal.data;

import java.nio.file.Path;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.otolith.base.InputException;
import org.otolith.base.Problems;
import org.otolith.base.Release;
import org.otolith.base.TextFiles;
import org.otolith.data.DataFile;
import org.otolith.data.Table;
import org.otolith.data.internal.r.SavedObjects;
import org.otolith.data.internal.r.VectorTables;

/** Reads a file of data or initial values, whichever of the formats it has. */
public final class DataFiles {
  /** What only R, WinBUGS or JSON would write: an arrow, a call, a brace, x[] or {@code N = 5}. */
  private static final Pattern CODE =
      Pattern.compile(
          "<-|\\b(?:c|list|structure)\\s*+\\(|^\\h*+(?:\\{|[\\w.]++(?:\\[\\h*+\\]|\\[[\\d\\h]*+,|\\h*+=))");

  private DataFiles() {}

  /** The arrays of a file by name. Each numeric column of a table is a vector. */
  public static Map<String, NumberArray> read(Path path, Problems problems) {
    return read(path, Release.CURRENT, problems, table -> {});
  }

  /**
   * The arrays that a release finds in a file.
   *
   * @param ifTable is shown the file's table, if it is one
   */
  public static Map<String, NumberArray> read(
      Path path, Release rules, Problems problems, Consumer<Table> ifTable) {
    byte[] content = TextFiles.bytes(path, TextFiles.MAX_BYTES);
    DataFile file = DataFile.of(String.valueOf(path.getFileName()), content);
    SavedObjects.refuseAsArrays(file);
    if (Stream.of("csv", "tsv", "xlsx", "xlsm").noneMatch(file::hasExtension)) {
      String text = TextFiles.decode(content);
      try {
        return DataTextParser.parse(file.name(), text, problems);
      } catch (InputException e) {
        // A .txt or .dat file may be a table instead. A mistake in code is reported as such.
        if (Stream.of("r", "json").anyMatch(file::hasExtension) || looksLikeCode(text)) {
          throw e;
        }
      }
    }
    Table table = VectorTables.read(file, rules);
    ifTable.accept(table);
    return ColumnVectors.of(table, problems);
  }

  private static boolean looksLikeCode(String text) {
    return text.lines().anyMatch(line -> !line.startsWith("#") && CODE.matcher(line).find());
  }
}
