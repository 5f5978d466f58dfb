package org.otolith.diagnostics.internal.shared;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.otolith.core.diagnostic.RunFigures;
import org.otolith.core.figure.Scale;
import org.otolith.core.model.Axis;
import org.otolith.core.model.Datum;
import org.otolith.core.model.Model;
import org.otolith.core.model.ObservationSet;
import org.otolith.core.run.Run;
import org.otolith.graph.Distribution;
import org.otolith.graph.Observation;

/** The data that a run was fitted to. Indices are those of the graph's observations. */
public final class FittedData {

  private final List<SplitObservationSet> surveys = new ArrayList<>();
  private final Map<Integer, Datum> data = new HashMap<>();
  private final double[] values;

  private FittedData(Run run) {
    Model model = run.model();
    values = new double[model.graph().observations().size()];
    for (Observation observation : model.graph().observations()) {
      values[observation.index()] = observation.value();
    }
    for (ObservationSet set : model.observationSets()) {
      List<Datum> fitted = new ArrayList<>();
      boolean timed = true;
      for (Datum datum : set.data()) {
        data.put(datum.observation().index(), datum);
        if (!datum.observation().heldOut()) {
          fitted.add(datum);
          timed &= datum.year().isPresent();
        }
      }
      if (!fitted.isEmpty() && set.isChecked()) {
        String timeKey = model.years().map(Axis::name).orElse("year");
        List<ObservationSeries> groups = new SeriesSplitter(set, fitted, timeKey).groups(timed);
        Scale time = timed ? RunFigures.time(model) : Scale.linear("Observation, in order");
        surveys.add(new SplitObservationSet(set, groups, timed, time, kind(fitted)));
      }
    }
  }

  /** Those of a run. */
  public static FittedData of(Run run) {
    return run.shared(FittedData.class, FittedData::new);
  }

  private static SplitObservationSet.Kind kind(List<Datum> data) {
    boolean counts = true;
    boolean positive = true;
    for (Datum datum : data) {
      Distribution distribution = datum.observation().distribution();
      counts &= distribution.family().isDiscrete();
      positive = positive && datum.observation().value() > 0 && distribution.lower().is(0);
    }
    return counts
        ? SplitObservationSet.Kind.COUNTS
        : positive ? SplitObservationSet.Kind.POSITIVE : SplitObservationSet.Kind.REAL;
  }

  /** The sets that have fitted observations, less those whose residuals have no meaning. */
  public List<SplitObservationSet> surveys() {
    return surveys;
  }

  /** The value of every observation. */
  public double[] values() {
    return values;
  }

  /** Whether an observation belongs to a set. */
  public boolean has(int index) {
    return data.containsKey(index);
  }

  /** An observation that belongs to a set. */
  public Datum datum(int index) {
    return Objects.requireNonNull(data.get(index));
  }
}
