package org.otolith.process.autoregressive.internal.project;

import static org.otolith.core.project.ColumnRole.ifPresent;
import static org.otolith.core.project.ColumnRole.required;

import java.util.List;
import org.otolith.core.project.ColumnRole;
import org.otolith.core.project.MatchedTables;
import org.otolith.core.project.ProjectMaker;
import org.otolith.core.project.TableRole;

/** Starts autoregressive projects from the user's table. */
public final class AutoregressiveProjects implements ProjectMaker {
  private static final String TABLE = "series";

  @Override
  public List<TableRole> tables() {
    List<ColumnRole> columns =
        List.of(
            ColumnRole.YEAR,
            ifPresent(
                "series",
                "The series, if there are several",
                "population",
                "stock",
                "site",
                "region"),
            required("value", "The values", "count", "abundance", "index", "cpue"));
    return List.of(new TableRole(TABLE, "One or more yearly series", false, columns));
  }

  @Override
  public String specification(MatchedTables tables) {
    return """
        process:
          type: autoregressive
          data: %s
          value: value
          log: false    # true for counts and other abundances that are not yet logged
          interaction: identity    # random walks with drift; or diagonal, or free

        sampler:
          type: kalman    # maximum likelihood; nuts gives the posterior
        """
        .formatted(tables.source(TABLE));
  }
}
