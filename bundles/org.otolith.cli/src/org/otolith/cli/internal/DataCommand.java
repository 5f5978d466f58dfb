package org.otolith.cli.internal;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import org.otolith.core.plugin.Plugins;
import org.otolith.core.project.Projects;
import org.otolith.data.Table;
import org.otolith.data.Tables;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code otolith data}. */
@Command(
    name = "data",
    description =
        "Prints a data file as it was understood, as tidy CSV, and says what was assumed or left"
            + " out. It reads delimited text, Excel workbooks and Lowestoft files.",
    footer = {
      "Examples:",
      "  otolith data cn.dat",
      "  otolith data survey.xlsx --sheet 2020 --missing -9"
    })
final class DataCommand extends Subcommand {
  /** Two columns, as for the ages 0 and 1 of a haul, are two measurements rather than a matrix. */
  private static final int FEWEST_COLUMNS_TO_TURN = 3;

  @Parameters(paramLabel = "FILE", description = "The data file.")
  Path file = Path.of("");

  @Mixin ReadingOptions reading = new ReadingOptions();

  @Option(
      names = "--keep-wide",
      description = "Print a column for each age or year, if the file has that.")
  boolean keepWide;

  @Override
  int run(Terminal terminal) throws IOException {
    Table table = new Projects(Plugins.installed()).read(file, reading.options());
    if (!keepWide && table.isWide()) {
      Table turned = table.toLong("value");
      table = turned.size() >= FEWEST_COLUMNS_TO_TURN * table.size() ? turned : table;
    }
    table.notes().forEach(terminal::show);
    Writer out = new BufferedWriter(terminal.out());
    Tables.write(table, out);
    out.flush();
    return ExitCode.DONE;
  }
}
