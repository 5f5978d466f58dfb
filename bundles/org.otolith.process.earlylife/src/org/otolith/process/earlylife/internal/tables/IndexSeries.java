package org.otolith.process.earlylife.internal.tables;

import java.util.SortedMap;
import org.apache.commons.math3.stat.StatUtils;
import org.otolith.data.Row;

/**
 * One index of one stage's abundance or size.
 *
 * @param measure what it measures
 * @param stage the stage's position
 * @param index the name of the index; empty if the table has none
 * @param label the stage's name, and the index's where the stage has several
 * @param power 3 where lengths are cubed, and otherwise 1
 * @param rows the row of each year class that has a value
 */
public record IndexSeries(
    Measure measure,
    int stage,
    String index,
    String label,
    int power,
    SortedMap<Integer, Row> rows) {

  public double logValue(Row row) {
    return power * Math.log(row.number(measure.column));
  }

  public double mean() {
    return StatUtils.mean(logValues());
  }

  /** The spread of the logarithms; 1 if there is none to measure. */
  public double sd() {
    double variance = StatUtils.variance(logValues());
    return variance > 0 ? Math.sqrt(variance) : 1;
  }

  private double[] logValues() {
    return rows.values().stream().mapToDouble(this::logValue).toArray();
  }
}
