package org.otolith.process.juvenile.internal.model;

import static org.otolith.graph.Functions.log;

import java.util.Comparator;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import org.otolith.core.model.ModelBuilder;
import org.otolith.core.model.Quantity;
import org.otolith.core.model.Reading;
import org.otolith.process.juvenile.internal.tables.LifeHistory;
import org.otolith.process.juvenile.internal.tables.StationTable;

/** Starts the states at the mean catches, and the parameters at the balance that these imply. */
final class StartingValues {
  private StartingValues() {}

  static void set(
      ModelBuilder model,
      LifeHistory life,
      StationTable survey,
      JuvenileParameters theta,
      Quantity n) {
    for (int p : survey.populations) {
      double recruits = startNumbers(model, survey, n, p, 0);
      double loss = recruits - startNumbers(model, survey, n, p, 1);
      double crowding = Math.max(Math.min(0.1 * Math.exp(-recruits), 1e-4), 1e-5);
      model.start(theta.gamma.get(p), crowding);
      if (theta.delta.has(p)) {
        model.start(theta.delta.get(p), crowding);
      }
      model.start(theta.c.get(p), Math.min(Math.max(loss, 0.5), 9));
      model.start(theta.alpha.get(p), loss - Math.log(life.lifetimeSpawningMass()));
      model.start(theta.sigma0.get(p), 0.7);
      model.start(theta.sigma1.get(p), 0.7);
    }
  }

  /** Starts ln N at the catches, and returns its mean; NaN for an age that is never counted. */
  private static double startNumbers(
      ModelBuilder model, StationTable survey, Quantity n, int p, int age) {
    Map<Integer, double[]> totals = new TreeMap<>();
    survey.readings(p).stream()
        .filter(one -> one.has("age") && one.integer("age") == age)
        .sorted(
            Comparator.comparingDouble(Reading::value)
                .thenComparingDouble(Reading::knownCatchability))
        .forEach(
            one -> {
              double[] total = totals.computeIfAbsent(one.integer("year"), year -> new double[2]);
              total[0] += one.value();
              total[1] += one.knownCatchability();
            });
    ToDoubleFunction<double[]> logNumbers = total -> Math.log((total[0] + 0.5) / total[1]);
    double mean = totals.values().stream().mapToDouble(logNumbers).average().orElse(Double.NaN);
    for (int y = survey.firstYear(p); y <= survey.years.last(); y++) {
      double[] total = totals.get(y);
      model.start(log(n.get(p, age, y)), total == null ? mean : logNumbers.applyAsDouble(total));
    }
    return mean;
  }
}
