package org.otolith.process.catchatage.internal.project;

import static org.otolith.core.project.ColumnRole.ifPresent;
import static org.otolith.core.project.ColumnRole.required;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.otolith.core.project.ColumnRole;
import org.otolith.core.project.MatchedTables;
import org.otolith.core.project.Project;
import org.otolith.core.project.ProjectMaker;
import org.otolith.core.project.TableRole;
import org.otolith.data.Table;

/** Starts catch-at-age projects from the user's tables, or from a folder of Lowestoft files. */
public final class CatchAtAgeProjects implements ProjectMaker {
  @Override
  public List<TableRole> tables() {
    return List.of(
        byYearAndAge(
            "catch",
            "Catch at age",
            false,
            required(
                "catch",
                "The catch, in thousands of fish",
                "landings",
                "canum",
                "number",
                "value")),
        byYearAndAge(
            "survey",
            "Survey indices at age",
            false,
            required("index", "The index of abundance", "abundance", "cpue", "number", "value"),
            ifPresent("fleet", "The survey, if the table holds several", "survey"),
            ifPresent("effort", "The effort, if the index is a catch"),
            ifPresent("timing", "When the survey is made, as a part of the year", "t_start")),
        byYearAndAge(
            "biology",
            "Mass at age, which sets the ages and years",
            false,
            required("mass", "The mass of one fish, in kg", "weight", "west", "vekt", "value"),
            ifPresent("maturity", "The proportion mature", "mature", "mat"),
            ifPresent("mortality", "Natural mortality, if it is known", "M")),
        byYearAndAge(
            "maturity",
            "Maturity at age, if the biology table lacks it",
            true,
            required("maturity", "The proportion mature", "mature", "mat", "value")));
  }

  @Override
  public String specification(MatchedTables tables) {
    StringBuilder text = new StringBuilder("process:\n  type: catch-at-age\n");
    text.append("  biology: ").append(tables.source("biology")).append('\n');
    if (tables.has("maturity")) {
      text.append("  maturity: ").append(tables.source("maturity")).append('\n');
    }
    String mortality = tables.has("biology", "mortality") ? "data" : "estimated";
    text.append("  natural-mortality: ").append(mortality).append("\n\nobservations:\n");
    text.append(ObservationItems.catches(tables.source("catch")));
    List<String> columns =
        Stream.of("effort", "timing").filter(column -> tables.has("survey", column)).toList();
    List<String> fleets =
        tables.has("survey", "fleet")
            ? tables.rows("survey").column("fleet").distinct()
            : List.of("");
    fleets.forEach(
        fleet -> text.append(ObservationItems.survey(tables.source("survey"), fleet, columns)));
    return text.toString();
  }

  @Override
  public Optional<Project> fromFolder(Path folder, Function<Path, Table> reader) {
    LowestoftFolder files = new LowestoftFolder(folder);
    return files.isOne()
        ? Optional.of(new LowestoftImport(files, reader).project())
        : Optional.empty();
  }

  private static TableRole byYearAndAge(
      String name, String description, boolean optional, ColumnRole... values) {
    List<ColumnRole> columns =
        Stream.concat(Stream.of(ColumnRole.YEAR, ColumnRole.AGE), Stream.of(values)).toList();
    return new TableRole(name, description, optional, columns);
  }
}
