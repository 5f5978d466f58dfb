package org.otolith.process.catchatage.internal.model;

import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import org.otolith.core.model.Axis;
import org.otolith.core.model.Reading;

/** Pope's (1972) back-calculation of cohorts from their catches: crude, but a place to start. */
final class CohortAnalysis {
  private static final double USUAL_F = 0.3;
  private static final double LEAST_F = 1e-3;

  /** Stands in for ln N where no catch gives the stock's size. */
  private static final double UNKNOWN_LOG_RECRUITS = 12;

  private final Axis ages;
  private final Axis years;
  private final double[][] numbers;
  private final double[][] fishing;
  private final double[] means;

  CohortAnalysis(Stock stock, List<Reading> catches) {
    ages = stock.ages;
    years = stock.fitted;
    double[][] caught = new double[ages.size()][years.size()];
    catches.stream()
        .filter(
            one ->
                one.integer("age") >= stock.fished.first() && years.contains(one.integer("year")))
        .sorted(Comparator.comparingDouble(Reading::value))
        .forEach(
            one ->
                caught[Math.min(one.integer("age"), ages.last()) - ages.first()][
                        one.integer("year") - years.first()] +=
                    one.value());
    numbers = new double[ages.size()][years.size()];
    fishing = new double[ages.size()][years.size()];
    double[] m = ages.stream().mapToDouble(stock::usualMortality).toArray();
    for (int t = years.size() - 1; t >= 0; t--) {
      for (int i = 0; i < ages.size(); i++) {
        double assumed = stock.fished.contains(ages.first() + i) ? USUAL_F : 0;
        double later = t + 1 < years.size() && i + 2 < ages.size() ? numbers[i + 1][t + 1] : 0;
        if (later > 0 && caught[i][t] > 0) {
          numbers[i][t] = later * Math.exp(m[i]) + caught[i][t] * Math.exp(m[i] / 2);
          fishing[i][t] = Math.max(LEAST_F, Math.log(numbers[i][t] / later) - m[i]);
        } else {
          double z = m[i] + assumed;
          numbers[i][t] =
              later > 0 ? later * Math.exp(z) : caught[i][t] * z / (USUAL_F * -Math.expm1(-z));
          fishing[i][t] = USUAL_F;
        }
      }
    }
    means = means(m);
  }

  private double[] means(double[] m) {
    double[] logs = new double[ages.size()];
    for (int i = 0; i < logs.length; i++) {
      logs[i] =
          DoubleStream.of(numbers[i])
              .filter(n -> n > 0)
              .map(Math::log)
              .average()
              .orElse(Double.NaN);
    }
    for (int i = logs.length - 2; i >= 0; i--) {
      logs[i] = Double.isNaN(logs[i]) ? logs[i + 1] + m[i] : logs[i];
    }
    for (int i = 0; i < logs.length; i++) {
      if (Double.isNaN(logs[i])) {
        logs[i] = i == 0 ? UNKNOWN_LOG_RECRUITS : logs[i - 1] - m[i - 1] - USUAL_F;
      }
    }
    return logs;
  }

  double meanLogNumbers(int a) {
    return means[a - ages.first()];
  }

  double logNumbers(int a, int y) {
    double n = years.contains(y) ? numbers[a - ages.first()][y - years.first()] : 0;
    return n > 0 ? Math.log(n) : meanLogNumbers(a);
  }

  double fishing(int a, int y) {
    return years.contains(y) ? fishing[a - ages.first()][y - years.first()] : USUAL_F;
  }
}
