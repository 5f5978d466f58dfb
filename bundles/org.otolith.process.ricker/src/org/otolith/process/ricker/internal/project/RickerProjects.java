package org.otolith.process.ricker.internal.project;

import static org.otolith.core.project.ColumnRole.ifPresent;
import static org.otolith.core.project.ColumnRole.required;

import java.util.List;
import org.otolith.core.project.ColumnRole;
import org.otolith.core.project.MatchedTables;
import org.otolith.core.project.ProjectMaker;
import org.otolith.core.project.TableRole;

/** Starts stock-recruitment projects from the user's tables. */
public final class RickerProjects implements ProjectMaker {
  private static final String RECRUITMENT = "recruitment";
  private static final String STOCKS = "stocks";

  @Override
  public List<TableRole> tables() {
    List<ColumnRole> yearClasses =
        List.of(
            ifPresent(
                "stock",
                "The stock, if there are several",
                "population",
                "bestand",
                "stockid",
                "fishstock",
                "stockkeylabel"),
            ifPresent(
                "year_class",
                "The year in which the recruits were spawned",
                "cohort",
                "brood year",
                "årsklasse"),
            ifPresent("year", "Or else the year in which they recruited", "yr", "år"),
            required(
                "spawners",
                "The spawning biomass",
                "ssb",
                "spawning biomass",
                "gytebestand",
                "stocksize",
                "s"),
            required("recruits", "The number of recruits", "recruitment", "rec", "rekrutter", "r"));
    List<ColumnRole> stocks =
        List.of(
            required("stock", "The stock", "population", "bestand", "stockid", "fishstock", "name"),
            ifPresent("spr", "Spawner biomass per recruit without fishing", "spr0"),
            ifPresent("recruitment_age", "The age at recruitment", "age"),
            ColumnRole.LATITUDE,
            ColumnRole.LONGITUDE);
    return List.of(
        new TableRole(RECRUITMENT, "Spawners and their recruits", false, yearClasses),
        new TableRole(STOCKS, "What is known of each stock", true, stocks));
  }

  @Override
  public String specification(MatchedTables tables) {
    String stocks = tables.has(STOCKS) ? "  stocks: " + tables.source(STOCKS) + "\n" : "";
    boolean ageKnown =
        tables.has(RECRUITMENT, "year_class") || tables.has(STOCKS, "recruitment_age");
    String age =
        ageKnown
            ? ""
            : "  # recruitment-age: 3    # the table is by year, so give the age of the recruits\n";
    return """
        process:
          type: ricker
          structure: varying-productivity
          recruitment: %s
        %s%s
        sampler:
          type: kalman    # maximum likelihood; nuts gives the posterior
        """
        .formatted(tables.source(RECRUITMENT), stocks, age);
  }
}
