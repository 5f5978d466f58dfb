package org.otolith.core.model;

import java.util.Map;
import java.util.OptionalInt;
import org.otolith.graph.Expr;
import org.otolith.graph.Observation;

/** One observation of a model, with where it came from and what the model expects of it. */
public final class Datum {
  private final ObservationSet set;
  private final int index;
  private final Reading reading;
  private final Expr expected;
  private final Expr catchability;

  Datum(ObservationSet set, int index, Reading reading, Expr expected, Expr catchability) {
    this.set = set;
    this.index = index;
    this.reading = reading;
    this.expected = expected;
    this.catchability = catchability;
  }

  /** The set that it belongs to. */
  public ObservationSet set() {
    return set;
  }

  /** Its value and distribution in the graph. A study may have replaced the value. */
  public Observation observation() {
    return set.observation(index);
  }

  /** Its row, and the way back to the scale of its table. */
  public Reading reading() {
    return reading;
  }

  /** Its labels, by the name of their axis or column. */
  public Map<String, String> keys() {
    return reading.keys();
  }

  /** Its position on the model's axis of time, if it has one. */
  public OptionalInt year() {
    return set.stepOf(reading);
  }

  /** The expected value, on the scale of the observation's value. */
  public Expr expected() {
    return expected;
  }

  /** Effort times catchability: the factor between the observed quantity and what is expected. */
  public Expr catchability() {
    return catchability;
  }

  /** Names its sampling event. Data of one event, such as the ages of a haul, have the same. */
  public String event() {
    return reading.event().isEmpty() ? set.name() + " " + index : reading.event();
  }
}
