package org.otolith.process.autoregressive.internal.tables;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.otolith.core.model.Reading;

/** One observed series, with the rough sizes to which priors and starts are scaled. */
public final class TimeSeries {
  private final String name;
  private final String state;
  private final List<Reading> readings;
  private final double[] values;

  /**
   * Makes a series.
   *
   * @param state the name of the state that it observes
   * @param readings at least one, on the scale of the state
   */
  public TimeSeries(String name, String state, List<Reading> readings) {
    this.name = name;
    this.state = state;
    this.readings =
        readings.stream().sorted(Comparator.comparingInt(one -> one.integer("year"))).toList();
    values = this.readings.stream().mapToDouble(Reading::value).toArray();
  }

  public String name() {
    return name;
  }

  public String state() {
    return state;
  }

  /** In order of year. */
  public List<Reading> readings() {
    return readings;
  }

  public Reading latest() {
    return readings.get(readings.size() - 1);
  }

  public double first() {
    return values[0];
  }

  public double mean() {
    return StatUtils.mean(values);
  }

  /** The spread of the values; if they have none, their size. */
  public double sd() {
    double sd = Math.sqrt(StatUtils.variance(values));
    return sd > 0 ? sd : values[0] == 0 ? 1 : Math.abs(values[0]);
  }

  /** The root mean square of the changes from one value to the next. */
  public double step() {
    double squares =
        IntStream.range(1, values.length)
            .mapToDouble(i -> Math.pow(values[i] - values[i - 1], 2))
            .average()
            .orElse(0);
    return squares > 0 ? Math.sqrt(squares) : sd();
  }
}
