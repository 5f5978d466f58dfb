package org.otolith.process.ricker.internal.tables;

import org.otolith.data.Row;

/**
 * One stock's spawners in a year, and the recruits that they gave.
 *
 * @param year the year of spawning
 * @param spawners the spawner biomass
 * @param spr the stock's spawner biomass per recruit without fishing
 * @param row the row that holds the recruits
 */
public record YearClass(int year, double spawners, double spr, Row row) {
  public double logSurvival() {
    return Math.log(row.number("recruits") * spr / spawners);
  }

  public double recruitsAt(double logSurvival) {
    return Math.exp(logSurvival) * spawners / spr;
  }
}
