package org.otolith.core.model;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.IntFunction;
import org.otolith.core.internal.model.GraphDraft;
import org.otolith.core.internal.model.time.TimeAxis;
import org.otolith.graph.Distribution;
import org.otolith.graph.Expr;
import org.otolith.graph.Observation;

/** Observations of one kind, such as a survey's. */
public final class ObservationSet {
  private final GraphDraft draft;
  private final TimeAxis time;
  private final String name;
  private final String title;
  private final String unit;
  private Optional<String> whyUnsimulable = Optional.empty();
  private boolean checked = true;
  private final List<Datum> data = new ArrayList<>();
  private final List<FutureDatum> future = new ArrayList<>();
  private Optional<Quantity> quantity = Optional.empty();

  ObservationSet(GraphDraft draft, TimeAxis time, String name, String title, String unit) {
    this.draft = draft;
    this.time = time;
    this.name = name;
    this.title = title;
    this.unit = unit;
  }

  /** Says, while the model is being defined, which quantity it observes. */
  public ObservationSet observing(Quantity observed) {
    draft.requireOpen();
    quantity = Optional.of(observed);
    return this;
  }

  /**
   * Adds an observation, while the model is being defined.
   *
   * @param expected what figures draw through the values, on their scale
   */
  public Datum add(Reading reading, Distribution distribution, Expr expected) {
    return add(reading, distribution, expected, Expr.ONE);
  }

  Datum add(Reading reading, Distribution distribution, Expr expected, Expr catchability) {
    draft.requireOpen();
    String keys = String.join(",", reading.keys().values());
    String label = keys.isEmpty() ? name : name + "[" + keys + "]";
    int index = draft.observe(label, reading.value(), distribution);
    Datum datum = new Datum(this, index, reading, expected, catchability);
    data.add(datum);
    return datum;
  }

  /**
   * Says, while the model is being defined, that new data drawn from these distributions would not
   * be data of this model, as where a value is censored or also serves as a predictor.
   *
   * @param why completes "new data cannot be simulated, because"
   */
  public ObservationSet unsimulable(String why) {
    draft.requireOpen();
    whyUnsimulable = Optional.of(why);
    return this;
  }

  /** Says, while the model is being defined, that its residuals and replicates have no meaning. */
  public ObservationSet unchecked() {
    draft.requireOpen();
    checked = false;
    return this;
  }

  /**
   * Says, while the model is being defined, how one series would be observed in each forecast year.
   * It does nothing in a model that has no such years.
   *
   * @param series what a forecast calls the values, before their keys
   * @param latest the latest reading of the series
   * @param inYear gives the distribution of a forecast year's value
   * @since 1.1
   */
  public void forecast(String series, Reading latest, IntFunction<Distribution> inYear) {
    draft.requireOpen();
    for (int year : time.forecastYears()) {
      future.add(
          new FutureDatum(
              series, latest.at(time.name(), Integer.toString(year)), inYear.apply(year)));
    }
  }

  /**
   * What would be observed in the forecast years.
   *
   * @since 1.1
   */
  public List<FutureDatum> future() {
    return Collections.unmodifiableList(future);
  }

  /** Why new data cannot be simulated from its model; empty if they can. */
  public Optional<String> whyUnsimulable() {
    return whyUnsimulable;
  }

  /** Whether checks should look at its residuals and replicates. */
  public boolean isChecked() {
    return checked;
  }

  /** What the specification and results call it. */
  public String name() {
    return name;
  }

  /** What its values are, for the axis of a figure. */
  public String title() {
    return title;
  }

  /** The unit of its values; empty if unknown. */
  public String unit() {
    return unit;
  }

  /** What it observes. A datum's keys that are not axes of this belong to its table alone. */
  public Optional<Quantity> quantity() {
    return quantity;
  }

  /** Its observations. */
  public List<Datum> data() {
    return Collections.unmodifiableList(data);
  }

  Observation observation(int index) {
    return draft.graph().observations().get(index);
  }

  OptionalInt stepOf(Reading reading) {
    return time.stepOf(reading.keys());
  }
}
