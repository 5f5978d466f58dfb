package org.otolith.cli.internal;

import java.util.ArrayList;
import java.util.List;
import org.otolith.data.ReadOptions;
import picocli.CommandLine.Option;

/** How to read a table. Each option is named as its key in a specification. */
final class ReadingOptions {
  @Option(names = "--sheet", paramLabel = "NAME", description = "The sheet of a workbook.")
  String sheet = "";

  @Option(
      names = "--decimal",
      paramLabel = "MARK",
      description = "The decimal mark: point or comma.")
  String decimal = "";

  @Option(
      names = "--missing",
      paramLabel = "CODE",
      description = "A code for no value, such as -9. May be repeated.")
  List<String> missing = new ArrayList<>();

  @Option(
      names = "--encoding",
      paramLabel = "NAME",
      description = "The encoding, such as MacRoman.")
  String encoding = "";

  @Option(
      names = "--delimiter",
      paramLabel = "NAME",
      description = "What parts the fields: comma, semicolon, tab or space.")
  String delimiter = "";

  @Option(
      names = "--wide",
      paramLabel = "AXIS",
      description = "What the headings of a wide table count, such as stock.")
  String wide = "";

  ReadOptions options() {
    return new ReadOptions(sheet, delimiter, decimal, encoding, missing, wide);
  }
}
