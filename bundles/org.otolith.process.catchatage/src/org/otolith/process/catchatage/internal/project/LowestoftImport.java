package org.otolith.process.catchatage.internal.project;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.otolith.base.Csv;
import org.otolith.base.InputException;
import org.otolith.base.Location;
import org.otolith.base.Names;
import org.otolith.base.Numbers;
import org.otolith.base.Problems;
import org.otolith.base.Severity;
import org.otolith.core.project.Project;
import org.otolith.core.project.ProjectMaker;
import org.otolith.data.Row;
import org.otolith.data.Table;
import org.otolith.process.catchatage.internal.project.LowestoftFolder.Content;

/** Turns a folder of Lowestoft files into three plain tables and a specification. */
final class LowestoftImport {
  private static final String VALUE = "value";
  private static final String YEAR = "year";
  private static final String AGE = "age";
  private static final String FLEET = "fleet";
  private static final String INDEX = "index";
  private static final String EFFORT = "effort";

  private final LowestoftFolder folder;
  private final Function<Path, Table> reader;
  private final Problems notes = new Problems();

  LowestoftImport(LowestoftFolder folder, Function<Path, Table> reader) {
    this.folder = folder;
    this.reader = reader;
  }

  Project project() {
    Table catches = read(folder.require(Content.CATCH));
    Table surveys = usable(read(folder.require(Content.SURVEYS)));
    Optional<Path> mortality = folder.find(Content.MORTALITY);
    List<Table> traits =
        new ArrayList<>(
            List.of(read(folder.require(Content.MASS)), read(folder.require(Content.MATURITY))));
    mortality.ifPresent(file -> traits.add(read(file)));
    noteSpawningTime();
    folder.report(notes);
    return new Project()
        .add("model.yaml", specification(surveys, mortality.isPresent()))
        .add("biology.csv", biology(catches, surveys, traits))
        .add("catch.csv", catches(catches))
        .add("surveys.csv", surveys(surveys))
        .note(notes.list());
  }

  private Table read(Path file) {
    Table table = reader.apply(file);
    table.notes().stream().filter(note -> note.severity() != Severity.NOTE).forEach(notes::add);
    return table;
  }

  private Table usable(Table surveys) {
    for (String fleet : surveys.filter(row -> row.isMissing(AGE)).column(FLEET).distinct()) {
      notes.warning(
          Location.of(surveys.file()),
          Names.quote(fleet)
              + " is not by age and is left out; add it with `observes: ssb` if it measures that");
    }
    Table kept =
        surveys.filter(
            row -> !row.isMissing(AGE) && row.number(EFFORT) > 0 && !row.isMissing(INDEX));
    if (kept.size() == 0) {
      throw new InputException(
          surveys.location(), "no survey has an index by age; the model needs one");
    }
    for (String fleet : kept.filter(row -> row.isMissing("t_start")).column(FLEET).distinct()) {
      notes.warning(
          Location.of(surveys.file()),
          Names.quote(fleet) + " has no timing, so it is put at 1 January; mend surveys.csv");
    }
    return kept;
  }

  private void noteSpawningTime() {
    for (Content content : List.of(Content.F_BEFORE_SPAWNING, Content.M_BEFORE_SPAWNING)) {
      folder
          .find(content)
          .map(this::read)
          .filter(table -> table.rows().stream().anyMatch(row -> row.number(VALUE) > 0))
          .ifPresent(
              table ->
                  notes.warning(
                      Location.of(table.file()),
                      "this puts spawning later in the year, but the model counts spawners on 1 January;"
                          + " expect a larger ssb than the assessment's"));
    }
  }

  private String specification(Table surveys, boolean mortalityGiven) {
    StringBuilder text =
        new StringBuilder(
            """
            # Made from Lowestoft files. The oldest age of the catch is the plus group. If a survey's
            # oldest age is a plus group too, say so with `plus-group` in its item.
            otolith: 1
            title: %s

            process:
              type: catch-at-age
              biology: biology.csv
              natural-mortality: %s

            observations:
            """
                .formatted(
                    ProjectMaker.quote(folder.name()), mortalityGiven ? "data" : "estimated"));
    text.append(ObservationItems.catches("catch.csv"));
    for (String fleet : surveys.column(FLEET).distinct()) {
      text.append(ObservationItems.survey("surveys.csv", fleet, List.of(EFFORT, "timing")));
    }
    return text.toString();
  }

  /** The years run from the first catch to the last catch or survey that has stock weights. */
  private static String biology(Table catches, Table surveys, List<Table> traits) {
    IntSummaryStatistics years = range(catches, YEAR);
    IntSummaryStatistics ages = range(catches, AGE);
    int last =
        Math.max(
            years.getMax(),
            Math.min(range(surveys, YEAR).getMax(), range(traits.get(0), YEAR).getMax()));
    List<Map<List<Integer>, String>> values =
        traits.stream().map(LowestoftImport::byYearAndAge).toList();
    List<String> names = List.of(YEAR, AGE, "mass", "maturity", "mortality");
    StringBuilder csv = new StringBuilder(Csv.line(names.subList(0, 2 + traits.size())));
    for (int year = years.getMin(); year <= last; year++) {
      for (int age = ages.getMin(); age <= ages.getMax(); age++) {
        List<Integer> key = List.of(year, age);
        List<String> cells = new ArrayList<>(key.stream().map(String::valueOf).toList());
        values.forEach(trait -> cells.add(trait.getOrDefault(key, "NA")));
        csv.append(Csv.line(cells));
      }
    }
    return csv.toString();
  }

  private static Map<List<Integer>, String> byYearAndAge(Table table) {
    Map<List<Integer>, String> values = new HashMap<>();
    table
        .rows()
        .forEach(
            row -> values.put(List.of(row.integer(YEAR), row.integer(AGE)), number(row, VALUE)));
    return values;
  }

  private static String catches(Table catches) {
    StringBuilder csv = new StringBuilder(Csv.line(YEAR, AGE, "catch"));
    catches
        .rows()
        .forEach(row -> csv.append(Csv.line(row.text(YEAR), row.text(AGE), number(row, VALUE))));
    return csv.toString();
  }

  private static String surveys(Table surveys) {
    StringBuilder csv = new StringBuilder(Csv.line(FLEET, YEAR, AGE, INDEX, EFFORT, "timing"));
    for (Row row : surveys.rows()) {
      double middle =
          row.isMissing("t_start") ? 0 : (row.number("t_start") + row.number("t_end")) / 2;
      csv.append(
          Csv.line(
              row.text(FLEET),
              row.text(YEAR),
              row.text(AGE),
              number(row, INDEX),
              number(row, EFFORT),
              Numbers.format(middle, 6)));
    }
    return csv.toString();
  }

  private static IntSummaryStatistics range(Table table, String column) {
    return table.rows().stream().mapToInt(row -> row.integer(column)).summaryStatistics();
  }

  private static String number(Row row, String column) {
    return Numbers.format(row.number(column));
  }
}
