package org.otolith.core.model;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.otolith.base.InputException;
import org.otolith.base.Location;
import org.otolith.base.Names;
import org.otolith.core.internal.model.Labels;
import org.otolith.core.internal.model.tables.RowSelection;
import org.otolith.data.Column;
import org.otolith.data.Row;

/** One observed value with its keys, such as year and age, and its row if it has one. Immutable. */
public final class Reading {
  private final double value;
  private Map<String, String> keys = Map.of();
  private List<Row> rows = List.of();
  private Location location = Location.NONE;
  private double knownCatchability = 1;
  private boolean relative;
  private String column = "";
  private String event = "";
  private DoubleUnaryOperator toData = DoubleUnaryOperator.identity();

  private Reading(double value) {
    this.value = value;
  }

  /** A value, on the scale on which the model observes it. */
  public static Reading of(double value) {
    return new Reading(value);
  }

  /** This reading at a position of an axis. */
  public Reading at(Axis axis, int position) {
    return at(axis.name(), axis.label(position));
  }

  /** This reading with one more key. */
  public Reading at(String key, String label) {
    if (label.equals(keys.get(key))) {
      return this;
    }
    Reading copy = copy(value);
    copy.keys = new LinkedHashMap<>(keys);
    copy.keys.put(key, label);
    return copy;
  }

  /** This reading with the cell that it came from, into which simulated values are written. */
  public Reading from(Row row, String columnName) {
    Reading copy = copy(value);
    copy.rows = List.of(row);
    copy.location = row.location();
    copy.column = columnName;
    return copy;
  }

  /** This reading with its place in a file that is not a table. */
  public Reading from(Location place) {
    Reading copy = copy(value);
    copy.location = place;
    return copy;
  }

  /** This reading with the way back to its cell's scale, where the value was logged or centred. */
  public Reading restoredBy(DoubleUnaryOperator inverse) {
    Reading copy = copy(value);
    copy.toData = inverse;
    return copy;
  }

  /** This reading as part of a sampling event, which cross-validation holds out as a whole. */
  public Reading inEvent(String name) {
    Reading copy = copy(value);
    copy.event = name;
    return copy;
  }

  Reading caughtWith(double factor, boolean timesUnknown) {
    Reading copy = copy(value);
    copy.relative = timesUnknown;
    copy.knownCatchability = factor;
    return copy;
  }

  Reading plus(Reading other) {
    Reading copy = copy(value + other.value);
    copy.rows = Stream.concat(rows.stream(), other.rows.stream()).toList();
    return copy;
  }

  private Reading copy(double newValue) {
    Reading copy = new Reading(newValue);
    copy.keys = keys;
    copy.rows = rows;
    copy.knownCatchability = knownCatchability;
    copy.relative = relative;
    copy.location = location;
    copy.column = column;
    copy.event = event;
    copy.toData = toData;
    return copy;
  }

  /** The value. */
  public double value() {
    return value;
  }

  /** Effort times any catchability that the specification fixes; for rough starts. */
  public double knownCatchability() {
    return knownCatchability;
  }

  /**
   * Whether its catchability is estimated, so that its size says nothing of what it observes.
   *
   * @since 1.1
   */
  public boolean isRelative() {
    return relative;
  }

  /** The labels that tell it from other readings, by the name of their axis or column. */
  public Map<String, String> keys() {
    return Collections.unmodifiableMap(keys);
  }

  /** Whether it has this key, or its row this column. */
  public boolean has(String key) {
    return keys.containsKey(key) || !rows.isEmpty() && rows.get(0).table().has(key);
  }

  /**
   * A key or, failing that, a cell of its row.
   *
   * @throws InputException if there is neither
   */
  public String text(String key) {
    String label = keys.get(key);
    return label != null ? label : RowSelection.label(filled(key), rows.get(0).index());
  }

  /** As {@link #text}, for a whole number. */
  public int integer(String key) {
    String label = keys.get(key);
    if (label == null) {
      return filled(key).integer(rows.get(0).index());
    }
    return Labels.whole(label)
        .orElseThrow(
            () ->
                new InputException(
                    location(), key + " " + Names.quote(label) + " is not a whole number"));
  }

  /** A number in its row, which must not be missing. */
  public double number(String columnName) {
    return filled(columnName).number(rows.get(0).index());
  }

  private Column filled(String name) {
    if (rows.isEmpty()) {
      throw new IllegalArgumentException("the reading has no " + name);
    }
    Column found = rows.get(0).table().column(name);
    if (found.isMissing(rows.get(0).index())) {
      throw new InputException(
          location(),
          "the row has a value but no " + found.name() + "; fill it in or remove the row");
    }
    return found;
  }

  /** Its row; several where it is the sum of a plus group, and none where it has no table. */
  public List<Row> rows() {
    return rows;
  }

  /** The column that holds its value; empty where it has no table. */
  public String column() {
    return column;
  }

  /** Where it stands in the user's file. */
  public Location location() {
    return location;
  }

  /** A value on this reading's scale, as its cell would hold it. */
  public double toData(double modelled) {
    return toData.applyAsDouble(modelled);
  }

  String event() {
    return event;
  }
}
