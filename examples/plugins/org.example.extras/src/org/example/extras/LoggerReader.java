package org.example.extras;

import java.util.List;
import org.otolith.base.InputException;
import org.otolith.base.Location;
import org.otolith.data.DataFile;
import org.otolith.data.DataReader;
import org.otolith.data.ReadOptions;
import org.otolith.data.Table;
import org.otolith.data.TableBuilder;

/** Reads lines such as {@code 2019: 7.4} as a table of year and temperature. */
public final class LoggerReader implements DataReader {
  @Override
  public Match recognise(DataFile file) {
    return file.hasExtension("logger") ? Match.CERTAIN : Match.NO;
  }

  @Override
  public Table read(DataFile file, ReadOptions options) {
    TableBuilder table = Table.builder(Location.of(file.name()), List.of("year", "temperature"));
    int number = 0;
    for (String line : file.text(options).lines().toList()) {
      number++;
      String[] parts = line.split(":", -1);
      if (parts.length == 2) {
        table.addRow(number, parts[0].strip(), parts[1].strip());
      } else if (!line.isBlank()) {
        throw new InputException(Location.of(file.name(), number), "write it as `2019: 7.4`");
      }
    }
    return table.build();
  }
}
