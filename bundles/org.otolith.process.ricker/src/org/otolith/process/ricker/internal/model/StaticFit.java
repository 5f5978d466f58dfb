package org.otolith.process.ricker.internal.model;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.otolith.process.ricker.internal.tables.YearClass;

/** One stock's data, and the constant Ricker curve through them by least squares. */
public final class StaticFit {
  public final double[] years;
  public final double[] spawners;
  public final double[] logSurvival;
  public final double a;
  public final double beta;

  public StaticFit(double[] years, double[] spawners, double[] logSurvival) {
    this.years = years;
    this.spawners = spawners;
    this.logSurvival = logSurvival;
    double scale = meanSpawners();
    SimpleRegression line = new SimpleRegression();
    IntStream.range(0, years.length)
        .forEach(i -> line.addData(spawners[i] / scale, logSurvival[i]));
    beta = Double.isFinite(line.getSlope()) ? -line.getSlope() / scale : 0;
    a = StatUtils.mean(logSurvival) + beta * scale;
  }

  static StaticFit of(List<YearClass> yearClasses) {
    return new StaticFit(
        yearClasses.stream().mapToDouble(YearClass::year).toArray(),
        yearClasses.stream().mapToDouble(YearClass::spawners).toArray(),
        yearClasses.stream().mapToDouble(YearClass::logSurvival).toArray());
  }

  /**
   * The size of the noise, for starting values. It is above 0 even where the curve fits exactly.
   */
  double startingSd() {
    return Math.max(0.05, residualSd());
  }

  public double meanSpawners() {
    return StatUtils.mean(spawners);
  }

  public double[] residuals() {
    return IntStream.range(0, years.length)
        .mapToDouble(i -> logSurvival[i] - a + beta * spawners[i])
        .toArray();
  }

  public double residualSd() {
    return Math.sqrt(StatUtils.sumSq(residuals()) / (years.length - 2));
  }

  /** The residual of each of a run of years, with NaN in the gaps. */
  public double[] residualsOver(int first, int last) {
    double[] byYear = new double[last - first + 1];
    Arrays.fill(byYear, Double.NaN);
    double[] residuals = residuals();
    IntStream.range(0, years.length).forEach(i -> byYear[(int) years[i] - first] = residuals[i]);
    return byYear;
  }

  /** The number of year classes that both stocks have. */
  public int overlap(StaticFit other) {
    return (int)
        Arrays.stream(years).filter(year -> Arrays.binarySearch(other.years, year) >= 0).count();
  }
}
