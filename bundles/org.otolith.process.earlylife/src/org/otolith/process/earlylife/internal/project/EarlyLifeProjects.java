package org.otolith.process.earlylife.internal.project;

import static org.otolith.core.project.ColumnRole.required;

import java.util.List;
import org.otolith.core.project.ColumnRole;
import org.otolith.core.project.MatchedTables;
import org.otolith.core.project.ProjectMaker;
import org.otolith.core.project.TableRole;

/** Starts early-life projects from the user's table. */
public final class EarlyLifeProjects implements ProjectMaker {
  private static final String TABLE = "year-classes";

  @Override
  public List<TableRole> tables() {
    List<ColumnRole> columns =
        List.of(
            required(
                "year_class", "The year in which the fish hatched", "cohort", "årsklasse", "yc"),
            required("stage", "The stage of life; list the youngest first", "stadium", "age"),
            required("abundance", "The index of abundance", "number", "antall", "n", "density"),
            required(
                "size", "The mean mass or length", "mass", "weight", "length", "vekt", "lengde"));
    return List.of(
        new TableRole(TABLE, "Abundance and size by year class and stage", false, columns));
  }

  @Override
  public String specification(MatchedTables tables) {
    List<String> stages = tables.rows(TABLE).column("stage").distinct();
    return """
        process:
          type: early-life
          data: %s
          stages: %s    # youngest first
          observation-error: tied    # or known, or estimated
        """
        .formatted(tables.source(TABLE), stages.stream().map(ProjectMaker::quote).toList());
  }
}
