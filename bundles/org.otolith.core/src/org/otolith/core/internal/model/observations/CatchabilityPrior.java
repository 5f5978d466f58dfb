package org.otolith.core.internal.model.observations;

import static org.otolith.graph.Distributions.normal;

import java.util.List;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import org.otolith.base.Release;
import org.otolith.core.internal.model.BuildContext;
import org.otolith.core.model.Reading;
import org.otolith.graph.Distribution;
import org.otolith.spec.Settings;

/**
 * The default prior of a log catchability. It lies about the level that the data suggest, so that
 * the unit of an index changes that parameter and no other.
 */
final class CatchabilityPrior {
  /** So wide that a rough guess at the centre serves. */
  private static final double SD = 10;

  /**
   * How far an estimated power may lie from 1. Each unit of it moves log_q by the log abundance.
   */
  private static final double POWER_REACH = 2;

  private final BuildContext context;
  private final Settings item;
  private final boolean onZero;
  private final List<Reading> all;
  private final ToDoubleFunction<Reading> abundance;

  /**
   * Prepares the priors of one item of {@code observations}.
   *
   * @param onZero whether the process asks for priors about 0
   * @param abundance gives a rough value of what a reading observes
   */
  CatchabilityPrior(
      BuildContext context,
      Settings item,
      boolean onZero,
      List<Reading> all,
      ToDoubleFunction<Reading> abundance) {
    this.context = context;
    this.item = item;
    this.onZero = onZero;
    this.all = all;
    this.abundance = abundance;
  }

  /**
   * The prior of the value that some readings share.
   *
   * @param power the power of abundance; empty if it is estimated
   */
  Distribution of(List<Reading> readings, OptionalDouble power) {
    if (context.rules().isBefore(Release.V1_1)) {
      return normal(0, SD);
    }
    ToDoubleFunction<Reading> logAbundance = one -> Math.log(abundance.applyAsDouble(one));
    double logIndex = mean(readings, one -> Math.log(one.value() / one.knownCatchability()));
    double level = mean(readings, logAbundance);
    double centre = logIndex - power.orElse(1) * level;
    if (!onZero) {
      return normal(centre, power.isPresent() ? SD : Math.hypot(SD, POWER_REACH * level));
    }
    if (Math.abs(centre) > SD) {
      context
          .problems()
          .warning(
              item.location(),
              "the unit of this index puts log_q far from 0, where the process centres its prior, and that can move other parameters; centre the priors on the data");
    }
    return normal(0, SD);
  }

  /** A station that never caught a fish has no logarithms, and takes those of the others. */
  private double mean(List<Reading> readings, ToDoubleFunction<Reading> logarithm) {
    return readings.stream()
        .mapToDouble(logarithm)
        .filter(Double::isFinite)
        .average()
        .orElseGet(() -> readings.size() < all.size() ? mean(all, logarithm) : 0);
  }
}
