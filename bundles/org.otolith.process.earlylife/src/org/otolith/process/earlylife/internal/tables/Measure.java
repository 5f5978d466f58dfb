package org.otolith.process.earlylife.internal.tables;

/** What is measured of a year class at a stage. */
public enum Measure {
  ABUNDANCE("abundance", "N"),
  SIZE("size", "S");

  /** The name of its column, and of its set of observations. */
  public final String column;

  /** Its letter in the equations. */
  public final String symbol;

  Measure(String column, String symbol) {
    this.column = column;
    this.symbol = symbol;
  }
}
