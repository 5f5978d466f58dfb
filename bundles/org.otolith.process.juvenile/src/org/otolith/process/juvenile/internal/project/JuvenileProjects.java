package org.otolith.process.juvenile.internal.project;

import static org.otolith.core.project.ColumnRole.ifPresent;
import static org.otolith.core.project.ColumnRole.required;

import java.util.List;
import org.otolith.core.project.ColumnRole;
import org.otolith.core.project.MatchedTables;
import org.otolith.core.project.ProjectMaker;
import org.otolith.core.project.TableRole;

/** Starts juvenile-cohort projects from the user's tables. */
public final class JuvenileProjects implements ProjectMaker {
  private static final String HAULS = "hauls";
  private static final String STATIONS = "stations";

  @Override
  public List<TableRole> tables() {
    ColumnRole station = required("station", "The station", "site", "stasjon", "name");
    ColumnRole count =
        required("count", "The number of fish caught", "value", "number", "antall", "n");
    ColumnRole population =
        ifPresent(
            "population",
            "The population that the station samples",
            "fjord",
            "area",
            "region",
            "bay");
    return List.of(
        new TableRole(
            HAULS,
            "Counts by haul and age",
            false,
            List.of(ColumnRole.YEAR, station, ColumnRole.AGE, count)),
        new TableRole(
            STATIONS,
            "The stations, each population's reference station first",
            false,
            List.of(station, population, ColumnRole.LATITUDE, ColumnRole.LONGITUDE)));
  }

  @Override
  public String specification(MatchedTables tables) {
    return """
        species: coastal-cod    # its mass, maturity and adult mortality; give your own for another species

        process:
          type: juvenile-cohorts
          stations: %s
          group-by: %s    # a column of the stations table, or none

        observations:
          - name: hauls
            type: poisson-lognormal
            observes: numbers
            data: %s
            value: count
            by: age
            catchability: by-station
            reference-catchability: 0.01
        """
        .formatted(
            tables.source(STATIONS),
            tables.has(STATIONS, "population") ? "population" : "none",
            tables.source(HAULS));
  }
}
