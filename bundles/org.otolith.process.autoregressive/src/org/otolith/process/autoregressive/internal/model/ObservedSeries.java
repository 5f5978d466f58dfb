package org.otolith.process.autoregressive.internal.model;

import java.util.List;
import org.otolith.base.Names;
import org.otolith.process.autoregressive.internal.tables.TimeSeries;

/**
 * The series of a model. Its figures get them if the process itself observes them.
 *
 * @param series in the order of the axis {@code series}
 */
public record ObservedSeries(List<TimeSeries> series) {
  /** The first series of a state, which has no offset and so sets the state's level. */
  TimeSeries leading(String state) {
    return series.stream().filter(one -> Names.same(one.state(), state)).findFirst().orElseThrow();
  }
}
