package org.otolith.core.model;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.otolith.base.InputException;
import org.otolith.base.Location;
import org.otolith.base.Names;
import org.otolith.base.Suggestions;
import org.otolith.core.plugin.ExtensionPoint;
import org.otolith.data.DataFile;
import org.otolith.data.DataReader;
import org.otolith.data.ReadOptions;
import org.otolith.data.Table;
import org.otolith.data.Tables;
import org.otolith.spec.Settings;

/** Reads the files of one model, and remembers which they were. */
final class Inputs {
  final Map<String, Path> files = new LinkedHashMap<>();
  final List<InputTable> sources = new ArrayList<>();

  private final Assembly assembly;
  private final FileResolver resolver;
  private final List<DataReader> readers;
  private final Map<List<Object>, Table> read = new HashMap<>();

  Inputs(Assembly assembly, FileResolver resolver) {
    this.assembly = assembly;
    this.resolver = resolver;
    List<DataReader> installed =
        assembly.plugins.createAll(
            ExtensionPoint.DATA_READERS, DataReader.class, assembly.problems);
    readers = installed.isEmpty() ? Tables.builtInReaders() : installed;
  }

  Path file(String name, boolean isData, Location where) {
    Path path;
    try {
      // Specifications written on Windows must work elsewhere too.
      String portable = name.replace('\\', '/');
      path = isData ? resolver.resolve(portable) : resolver.resolveModelFile(portable);
      files.put(portable, path);
    } catch (InvalidPathException e) {
      throw new InputException(where, Names.quote(name) + " is not a possible file name", e);
    }
    if (!Files.isRegularFile(path)) {
      String[] beside = path.toAbsolutePath().resolveSibling("").toFile().list();
      throw new InputException(
          where,
          "there is no file "
              + path
              + Suggestions.didYouMean(name, beside == null ? List.of() : List.of(beside)));
    }
    return path;
  }

  /** The rows of a data source that the model may see; if a value is named, in long form. */
  Table table(Settings source, String valueName) {
    String name =
        source
            .optionalText("file")
            .orElseThrow(
                () -> new InputException(source.location(), "a table's `file` is missing"));
    ReadOptions options =
        new ReadOptions(
            source.optionalText("sheet").orElse(""),
            source.optionalText("delimiter").orElse(""),
            source.optionalText("decimal").orElse(""),
            source.optionalText("encoding").orElse(""),
            source.texts("missing"),
            source.optionalText("wide").orElse(""));
    Table table = read.get(List.of(name, options));
    if (table == null) {
      table = Tables.read(DataFile.of(file(name, true, source.location())), options, readers);
      read.put(List.of(name, options), table);
      assembly.problems.addAll(table.notes());
    }
    Map<String, String> columns = source.map("columns");
    sources.add(new InputTable(name.replace('\\', '/'), options, source, table));
    table = table.rename(columns);
    if (!valueName.isEmpty()) {
      table = table.toLong(valueName);
    }
    return peel(table.filter(Selection.rows(table, source.map("where"), source.location("where"))));
  }

  private Table peel(Table table) {
    Integer last = assembly.options.lastYear();
    Table kept = table;
    for (String time : List.of("year", assembly.timeName)) {
      if (last != null && table.has(time)) {
        kept = kept.filter(row -> row.isMissing(time) || row.integer(time) <= last);
      }
    }
    return kept;
  }
}
