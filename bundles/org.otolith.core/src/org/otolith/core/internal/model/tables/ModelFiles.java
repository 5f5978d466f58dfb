package org.otolith.core.internal.model.tables;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.otolith.base.InputException;
import org.otolith.base.Location;
import org.otolith.base.Names;
import org.otolith.base.Severity;
import org.otolith.base.Suggestions;
import org.otolith.core.internal.model.BuildContext;
import org.otolith.core.internal.model.time.TimeAxis;
import org.otolith.core.model.FileResolver;
import org.otolith.core.model.InputTable;
import org.otolith.core.plugin.ExtensionPoint;
import org.otolith.core.plugin.Plugins;
import org.otolith.data.AgeGroup;
import org.otolith.data.Column;
import org.otolith.data.DataFile;
import org.otolith.data.DataReader;
import org.otolith.data.ReadOptions;
import org.otolith.data.Table;
import org.otolith.data.Tables;
import org.otolith.spec.Settings;

/** Reads the files of one model, and remembers which they were. */
public final class ModelFiles {
  private final Map<String, Path> files = new LinkedHashMap<>();
  private final Map<String, Table> processTables = new LinkedHashMap<>();
  private final List<InputTable> sources = new ArrayList<>();

  private final TableLedger ledger = new TableLedger();
  private final BuildContext context;
  private final TimeAxis time;
  private final FileResolver resolver;
  private final List<DataReader> readers;
  private final Map<List<Object>, Table> read = new HashMap<>();

  public ModelFiles(BuildContext context, TimeAxis time, Plugins plugins, FileResolver resolver) {
    this.context = context;
    this.time = time;
    this.resolver = resolver;
    List<DataReader> installed =
        plugins.createAll(ExtensionPoint.DATA_READERS, DataReader.class, context.problems());
    readers = installed.isEmpty() ? Tables.builtInReaders() : installed;
  }

  /** A file of data, or one that belongs to the model itself, which must exist. */
  public Path file(String name, boolean isData, Location where) {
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
  public Table table(Settings source, String valueName) {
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
            source.optionalText("wide").orElse(""),
            context.rules());
    Table table = read.get(List.of(name, options));
    if (table == null) {
      table = Tables.read(DataFile.of(file(name, true, source.location())), options, readers);
      read.put(List.of(name, options), table);
      context.problems().addAll(table.notes());
    }
    Map<String, String> columns = source.map("columns");
    sources.add(new InputTable(name.replace('\\', '/'), options, source, table));
    Table seen =
        valueName.isEmpty() ? table.rename(columns) : table.rename(columns).toLong(valueName);
    seen.notes().stream()
        .filter(note -> note.severity() != Severity.NOTE)
        .forEach(context.problems()::add);
    Table chosen =
        ledger.chosen(ledger.follow(name, options, table, seen), source, context.problems());
    return context.isPeeled()
        ? ledger.filter(chosen, time::isBeforePeel, "after the last year of the peel")
        : chosen;
  }

  /** As {@link #table}, for a use that takes each row to be of one age. */
  public Table tableByAge(Settings source, String valueName) {
    Table table = table(source, valueName);
    for (Column ages :
        table.columns().stream().filter(column -> Names.same(column.name(), "age")).toList()) {
      IntStream.range(0, table.size())
          .filter(row -> ages.ageGroup(row).filter(AgeGroup::isRange).isPresent())
          .findFirst()
          .ifPresent(
              row ->
                  context
                      .problems()
                      .warning(
                          table.location(row),
                          "ages %s are taken as age %s alone; give each age its own value, or write the oldest as a plus group"
                              .formatted(ages.ageGroup(row).orElseThrow(), ages.integer(row))));
    }
    return table;
  }

  /** What becomes of the tables' rows and columns. */
  public TableLedger ledger() {
    return ledger;
  }

  /** The table that a key of the process names, which is kept for the model's figures. */
  public Table readProcessTable(String key, String valueName) {
    Settings process = context.settings().child("process");
    Settings source = process.child(key);
    if (source.optionalText("file").isEmpty()) {
      throw new InputException(
          process.location(key),
          "the process needs a table; add a line such as `" + key + ": " + key + ".csv`");
    }
    Table table = tableByAge(source, valueName);
    processTables.put(key, table);
    return table;
  }

  /** The tables that the process has read, by their keys. */
  public Map<String, Table> processTables() {
    return Collections.unmodifiableMap(processTables);
  }

  /** Every table as it was read, once for each place in the specification that names one. */
  public List<InputTable> inputTables() {
    return List.copyOf(sources);
  }

  /** Every file that was read, by its name in the specification. */
  public Map<String, Path> paths() {
    return Collections.unmodifiableMap(files);
  }

  /** Refuses positions in the tables of the process that are not on Earth. */
  public void checkCoordinates() {
    for (Table table : processTables.values()) {
      context.attempt(() -> MapPositions.check(table, context.problems()));
    }
  }
}
