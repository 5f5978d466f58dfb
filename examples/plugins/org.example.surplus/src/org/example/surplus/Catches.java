package org.example.surplus;

import static org.otolith.graph.Functions.min;

import java.util.Collections;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.otolith.base.InputException;
import org.otolith.core.model.Axis;
import org.otolith.core.model.ModelBuilder;
import org.otolith.data.Row;
import org.otolith.data.Table;
import org.otolith.graph.Expr;

/** What was caught in each year, and what a forecast assumes will be. */
final class Catches {
  private final ModelBuilder model;
  private final Axis years;
  private final NavigableMap<Integer, Double> byYear = new TreeMap<>();

  Catches(ModelBuilder model) {
    this.model = model;
    Table table = model.table("catches");
    years = model.years(table);
    for (Row row : table.rows()) {
      if (!(row.number("catch") >= 0)) {
        throw new InputException(row.location(), "give a catch here; 0 if there was none");
      }
      if (byYear.put(row.integer("year"), row.number("catch")) != null) {
        throw new InputException(row.location(), "this year comes twice; add up its catches");
      }
    }
    for (int year : model.fittedYears()) {
      if (!byYear.containsKey(year)) {
        throw new InputException(table.location(), "add the catch of " + year + ", even if 0");
      }
    }
    if (most() == 0) {
      throw new InputException(table.location(), "without any catch, biomass has no scale");
    }
  }

  Axis years() {
    return years;
  }

  double most() {
    return Collections.max(byYear.values());
  }

  /** The share of the biomass that is caught. A forecast gives F or a catch, or keeps the last. */
  Expr rate(int year, Expr biomass) {
    var rate = model.scenario("F", year);
    double caught = model.scenario("catch", year).orElse(byYear.floorEntry(year).getValue());
    Expr asked = rate.isPresent() ? Expr.of(rate.getAsDouble()) : Expr.of(caught).over(biomass);
    return byYear.containsKey(year) ? asked : min(asked, Expr.ONE);
  }
}
