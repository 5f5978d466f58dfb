package org.otolith.diagnostics.internal.residuals;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.special.Beta;
import org.otolith.diagnostics.internal.numerics.SampleStatistics;
import org.otolith.diagnostics.internal.shared.ObservationSeries;
import org.otolith.diagnostics.internal.shared.WarningThreshold;

/**
 * Finds the values of one set whose deletion residuals are too far out for chance. An outlier
 * widens the fitted errors, so each is measured against the spread of the rest, and up to several
 * are set aside together so that they cannot hide each other (Rosner 1983).
 */
final class OutlierSearch {
  private static final int MOST_SET_ASIDE = 10;

  /** No more than one value in so many is set aside. */
  private static final int VALUES_PER_OUTLIER = 8;

  /** The rest of the set counts as so many values toward the spread of a series. */
  private static final int WEIGHT_OF_SET = 8;

  /** Within this many of the model's own standard deviations, a value is no outlier. */
  private static final double LEAST_RESIDUAL = 2.5;

  /**
   * One value.
   *
   * @param index its place among the residuals
   * @param series its series' place in the set
   */
  record Value(int index, int series, double time, double residual) {}

  /**
   * A value that is too far out.
   *
   * @param distance its residual over the spread of the rest
   */
  record Outlier(Value value, double distance) {}

  private final List<Value> farthestFirst = new ArrayList<>();
  private final double leastSpread;

  /** Counts have lumpy residuals, whose spread must not be taken as less than the model's. */
  OutlierSearch(List<ObservationSeries> series, double[] residuals, boolean counts) {
    leastSpread = counts ? 1 : 0;
    for (int k = 0; k < series.size(); k++) {
      ObservationSeries one = series.get(k);
      for (int t = 0; t < one.times().length; t++) {
        for (int index : one.members()[t]) {
          if (Double.isFinite(residuals[index])) {
            farthestFirst.add(new Value(index, k, one.times()[t], residuals[index]));
          }
        }
      }
    }
    farthestFirst.sort(Comparator.comparingDouble(value -> -Math.abs(value.residual())));
  }

  /** Whether there are enough values to tell an outlier from the rest. */
  boolean isPossible() {
    return farthestFirst.size() >= VALUES_PER_OUTLIER;
  }

  Value farthest() {
    return farthestFirst.get(0);
  }

  /** The values that are so far out that the chance of each is below this. */
  List<Outlier> beyond(double chance) {
    for (int count = Math.min(MOST_SET_ASIDE, farthestFirst.size() / VALUES_PER_OUTLIER);
        count > 0;
        count--) {
      List<Value> rest = farthestFirst.subList(count, farthestFirst.size());
      if (test(farthestFirst.get(count - 1), rest, chance).isPresent()) {
        return farthestFirst.subList(0, count).stream()
            .flatMap(value -> test(value, rest, chance).stream())
            .toList();
      }
    }
    return List.of();
  }

  /**
   * The values that the fitted errors would put so far out in under this share of such sets. They
   * must stand out in their own series too, since the model may take that for less noisy than it
   * is.
   */
  List<Outlier> suspects(double share) {
    return farthestFirst.stream()
        .takeWhile(
            value -> SampleStatistics.twoSided(value.residual()) * farthestFirst.size() < share)
        .limit(MOST_SET_ASIDE)
        .filter(
            value ->
                test(
                        value,
                        farthestFirst.stream().filter(other -> !other.equals(value)).toList(),
                        WarningThreshold.LEVEL)
                    .isPresent())
        .map(value -> new Outlier(value, value.residual()))
        .toList();
  }

  private Optional<Outlier> test(Value value, List<Value> rest, double chance) {
    if (Math.abs(value.residual()) < LEAST_RESIDUAL) {
      return Optional.empty();
    }
    double ownSquares = 0;
    double otherSquares = 0;
    int own = 0;
    for (Value other : rest) {
      double square = other.residual() * other.residual();
      if (other.series() == value.series()) {
        ownSquares += square;
        own++;
      } else {
        otherSquares += square;
      }
    }
    int others = rest.size() - own;
    double borrowed = Math.min(WEIGHT_OF_SET, others);
    double freedom = own + borrowed;
    double spread =
        Math.sqrt((ownSquares + borrowed * otherSquares / Math.max(1, others)) / freedom);
    double distance = value.residual() / Math.max(leastSpread, spread);
    double studentTail =
        Beta.regularizedBeta(freedom / (freedom + distance * distance), freedom / 2, 0.5);
    return studentTail < chance ? Optional.of(new Outlier(value, distance)) : Optional.empty();
  }
}
