package org.otolith.process.ricker.internal.model;

import java.util.List;
import java.util.OptionalDouble;
import org.otolith.base.InputException;
import org.otolith.base.Location;
import org.otolith.core.model.ModelBuilder;
import org.otolith.core.model.Reading;
import org.otolith.process.ricker.internal.tables.StockTables;
import org.otolith.process.ricker.internal.tables.YearClass;

/** A stock's spawners in a forecast: those that the scenario states, or else its latest. */
final class FutureSpawners {
  private final ModelBuilder model;
  private final YearClass latest;
  private final Reading reading;

  FutureSpawners(ModelBuilder model, StockTables data, int stock) {
    this.model = model;
    List<YearClass> all = data.yearClasses(stock);
    latest = all.get(all.size() - 1);
    reading = data.reading(stock, latest);
  }

  /** The latest log survival, which knows the way back to recruits at the latest spawners. */
  Reading latestReading() {
    return reading;
  }

  double in(int year) {
    OptionalDouble stated = model.scenario("spawners", year);
    if (stated.isEmpty()) {
      model
          .problems()
          .note(
              Location.NONE,
              "each stock keeps its latest spawners, unless the scenario gives `spawners`");
    } else if (stated.getAsDouble() <= 0) {
      throw new InputException("a forecast's spawners must be positive");
    }
    return stated.orElse(latest.spawners());
  }

  /** What to add to a year's log survival, so that the latest reading turns it into recruits. */
  double logGrowth(int year) {
    return Math.log(in(year) / latest.spawners());
  }
}
