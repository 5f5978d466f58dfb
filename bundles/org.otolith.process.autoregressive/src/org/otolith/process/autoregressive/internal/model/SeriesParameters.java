package org.otolith.process.autoregressive.internal.model;

import static org.otolith.graph.Distributions.gamma;
import static org.otolith.graph.Distributions.normal;

import java.util.List;
import org.otolith.core.model.Axis;
import org.otolith.core.model.ModelBuilder;
import org.otolith.core.model.Parameter;
import org.otolith.graph.Expr;
import org.otolith.process.autoregressive.internal.tables.TimeSeries;

/** Each series' observation error and offset, with priors and starts that are scaled to it. */
final class SeriesParameters {
  final Parameter sigma;
  private final Parameter offset;

  /**
   * Declares the parameters.
   *
   * @param size the rough spread of the data
   */
  SeriesParameters(ModelBuilder model, ObservedSeries data, Axis states, Axis names, double size) {
    List<TimeSeries> series = data.series();
    List<TimeSeries> leaders = data.leading();
    sigma =
        model.parameter(
            "sigma_obs", "Observation error", names, k -> gamma(2, 2 / series.get(k).step()));
    offset = model.parameters("offset", "Level of a series above its state", names);
    for (int k : names) {
      TimeSeries one = series.get(k);
      TimeSeries leading = leaders.get(states.find(one.state()).orElseThrow());
      model.start(sigma.get(k), 0.5 * one.step());
      if (one != leading) {
        double difference = one.mean() - leading.mean();
        model.start(offset.estimate(normal(difference, 10 * size), k), difference);
      }
    }
  }

  /** The level of a series above its state; 0 for the state's leading series. */
  Expr offset(int k) {
    return offset.has(k) ? offset.get(k) : Expr.ZERO;
  }
}
