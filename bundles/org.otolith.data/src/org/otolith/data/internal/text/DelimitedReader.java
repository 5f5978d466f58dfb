package org.otolith.data.internal.text;

import java.util.Arrays;
import java.util.List;
import org.otolith.base.Location;
import org.otolith.data.DataFile;
import org.otolith.data.DataReader;
import org.otolith.data.ReadOptions;
import org.otolith.data.Table;
import org.otolith.data.TableBuilder;

/** Reads comma-separated text. */
public final class DelimitedReader implements DataReader {
  @Override
  public Match recognise(DataFile file) {
    return Match.POSSIBLE;
  }

  @Override
  public Table read(DataFile file, ReadOptions options) {
    List<String> lines = file.text(options).lines().toList();
    TableBuilder table = Table.builder(Location.of(file.name(), 1), split(lines.get(0)));
    for (int i = 1; i < lines.size(); i++) {
      table.addRow(i + 1, split(lines.get(i)));
    }
    return table.build();
  }

  private static List<String> split(String line) {
    return Arrays.stream(line.replace("\"", "").split(",", -1))
        .map(cell -> "NA".equals(cell) ? "" : cell)
        .toList();
  }
}
