package org.otolith.process.ricker.internal;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.regression.SimpleRegression;

/** One stock's data, and the constant Ricker curve through them by least squares. */
final class StaticFit {
  final double[] years;
  final double[] spawners;
  final double[] logSurvival;
  final double a;
  final double beta;

  StaticFit(double[] years, double[] spawners, double[] logSurvival) {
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

  double meanSpawners() {
    return StatUtils.mean(spawners);
  }

  double[] residuals() {
    return IntStream.range(0, years.length)
        .mapToDouble(i -> logSurvival[i] - a + beta * spawners[i])
        .toArray();
  }

  double residualSd() {
    return Math.sqrt(StatUtils.sumSq(residuals()) / (years.length - 2));
  }

  /** The residual of each of a run of years, with NaN in the gaps. */
  double[] residualsOver(int first, int last) {
    double[] byYear = new double[last - first + 1];
    Arrays.fill(byYear, Double.NaN);
    double[] residuals = residuals();
    IntStream.range(0, years.length).forEach(i -> byYear[(int) years[i] - first] = residuals[i]);
    return byYear;
  }

  /** The number of year classes that both stocks have. */
  int overlap(StaticFit other) {
    return (int)
        Arrays.stream(years).filter(year -> Arrays.binarySearch(other.years, year) >= 0).count();
  }
}
