package org.otolith.core.project;

import java.util.List;

/**
 * What a model needs one column of the user's table to hold.
 *
 * @param name the name by which the model asks for the column
 * @param description what it holds, for the user
 * @param optional whether the model can do without it
 * @param aliases other headings that people give such a column, the likeliest first
 */
public record ColumnRole(String name, String description, boolean optional, List<String> aliases) {
  /** The year, which nearly every table has. */
  public static final ColumnRole YEAR =
      required("year", "The year", "yr", "år", "aar", "date", "time");

  /** The age in whole years. */
  public static final ColumnRole AGE = required("age", "The age, in years", "alder", "age group");

  /** The optional latitude of a place. */
  public static final ColumnRole LATITUDE =
      ifPresent("lat", "The latitude, in degrees", "latitude", "breddegrad");

  /** The optional longitude of a place. */
  public static final ColumnRole LONGITUDE =
      ifPresent("lon", "The longitude, in degrees", "longitude", "long", "lengdegrad");

  /** Copies the aliases. */
  public ColumnRole {
    aliases = List.copyOf(aliases);
  }

  /** A column that the model needs. */
  public static ColumnRole required(String name, String description, String... aliases) {
    return new ColumnRole(name, description, false, List.of(aliases));
  }

  /** A column that the model uses if it is there. */
  public static ColumnRole ifPresent(String name, String description, String... aliases) {
    return new ColumnRole(name, description, true, List.of(aliases));
  }
}
