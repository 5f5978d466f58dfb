package org.otolith.studies.internal.forecast;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.stat.StatUtils;
import org.otolith.base.Numbers;
import org.otolith.core.figure.Finding;
import org.otolith.core.model.Quantity;
import org.otolith.core.stats.Band;
import org.otolith.core.stats.Quantiles;

/** Finds the series whose forecast lies far outside all that was estimated. */
public final class Extrapolation {
  /**
   * A positive series is far outside at this many times its highest value, or this part of its
   * lowest.
   */
  private static final double FACTOR = 3;

  /**
   * Any series is far outside at this many times its past range beyond it. From 0, that is the
   * same.
   */
  private static final double RANGES = FACTOR - 1;

  /** Fewer observations than this say little of a series' range. */
  private static final int FEWEST_OBSERVED = 8;

  private static final int SHOWN = 4;

  private final List<String> found = new ArrayList<>();

  /**
   * Looks at one series.
   *
   * @param label tells the series from the others of its quantity
   */
  public void check(
      Quantity quantity, String label, Collection<Band> past, SortedMap<Integer, Band> future) {
    check(quantity.name(), quantity.isLogarithmic(), label, past, future, "estimate");
  }

  /** Looks at one series of observations, unless a series of estimates has already been found. */
  public void checkObserved(
      String name, String label, double[] past, SortedMap<Integer, Band> future) {
    if (found.isEmpty()
        && past.length >= FEWEST_OBSERVED
        && StatUtils.max(past) > StatUtils.min(past)) {
      check(
          name,
          false,
          label,
          DoubleStream.of(past).mapToObj(value -> new Band(value, value, value)).toList(),
          future,
          "value");
    }
  }

  private void check(
      String name,
      boolean logged,
      String label,
      Collection<Band> past,
      SortedMap<Integer, Band> future,
      String kind) {
    List<Band> known =
        past.stream().filter(band -> Double.isFinite(band.upper() - band.lower())).toList();
    if (known.isEmpty()) {
      return;
    }
    double lowest = known.stream().mapToDouble(Band::centre).min().orElseThrow();
    double highest = known.stream().mapToDouble(Band::centre).max().orElseThrow();
    // A series that hardly varies is measured by its uncertainty.
    double range =
        Math.max(
            highest - lowest,
            Quantiles.of(
                known.stream().mapToDouble(band -> band.upper() - band.lower()).toArray(), 0.5)[0]);

    boolean ratios = logged || known.stream().allMatch(band -> band.lower() > 0);
    String worst = "";
    double furthest = 0;
    for (Map.Entry<Integer, Band> year : future.entrySet()) {
      double median = year.getValue().centre();
      double nearest = Math.max(lowest, Math.min(highest, median));
      double beyond = Math.abs(median - nearest);
      double ratio = logged ? Math.exp(median - nearest) : median / nearest;
      boolean far = beyond > RANGES * range || ratios && (ratio > FACTOR || ratio < 1 / FACTOR);
      // A value with no spread is one that the scenario states.
      if (far && beyond > furthest && year.getValue().upper() > year.getValue().lower()) {
        furthest = beyond;
        String extreme = (median > highest ? "highest" : "lowest") + " " + kind;
        worst =
            (logged ? "exp(" + name + ")" : name)
                + (label.isEmpty() ? "" : " of " + label)
                + " in "
                + year.getKey()
                + " is "
                + (ratios && ratio > 0
                    ? Numbers.format(ratio, 2) + " times its " + extreme
                    : Numbers.format(median, 4)
                        + ", and its "
                        + extreme
                        + " "
                        + Numbers.format(nearest, 4));
      }
    }
    if (!worst.isEmpty()) {
      found.add(worst);
    }
  }

  /** The caution, if any series needs it. */
  public Optional<Finding> finding() {
    return found.isEmpty()
        ? Optional.empty()
        : Optional.of(
            Finding.warning(
                "The forecast goes far outside all that was estimated: the median of "
                    + String.join("; that of ", found.subList(0, Math.min(found.size(), SHOWN)))
                    + (found.size() > SHOWN
                        ? "; and there are " + (found.size() - SHOWN) + " more"
                        : "")
                    + ". The data say nothing of how the population behaves there."));
  }
}
