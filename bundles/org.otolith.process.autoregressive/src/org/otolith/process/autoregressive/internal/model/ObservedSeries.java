package org.otolith.process.autoregressive.internal.model;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.otolith.base.Names;
import org.otolith.process.autoregressive.internal.tables.TimeSeries;

/**
 * The series of a model. Its figures get them if the process itself observes them.
 *
 * @param series in the order of the axis {@code series}
 */
public record ObservedSeries(List<TimeSeries> series) {
  /**
   * For each state in order, its first series, which has no offset and so sets the state's level.
   */
  List<TimeSeries> leading() {
    Map<String, TimeSeries> byState = new LinkedHashMap<>();
    series.forEach(one -> byState.putIfAbsent(Names.key(one.state()), one));
    return List.copyOf(byState.values());
  }
}
