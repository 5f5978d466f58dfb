package org.otolith.sampler.nuts.internal.start;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import org.otolith.core.sampler.SamplerContext;
import org.otolith.sampler.nuts.internal.metric.ParallelRunner;
import org.otolith.sampler.nuts.internal.modes.Mode;
import org.otolith.sampler.nuts.internal.space.GraphStructure;

/**
 * Climbs from many starts, in the coordinates and with the spreads of one mode. It takes few starts
 * while all lead to one peak, and ever more while new peaks turn up.
 */
final class PeakSurvey {
  /** Up to this many dimensions, measuring the curvature for every climb costs little. */
  static final int SMALL = 100;

  private static final int FIRST_STARTS_WHEN_SMALL = 12;
  private static final int FIRST_STARTS_WHEN_LARGE = 4;

  /** A scan takes this part of the budget. A cycle's peak is narrow, and needs a finer one. */
  private static final int SCAN_PART = 40;

  private static final int SCAN_PART_WHEN_RUGGED = 5;

  /** A small model spends this part of the budget even if nothing new turns up. */
  private static final int LEAST_PART = 12;

  /** A new peak this far below the best, beyond 1 for each dimension, is no reason to go on. */
  private static final double NOTABLE = 20;

  /**
   * Weighing a large model is costly, and its climbs stall, so only peaks this near the best count.
   */
  private static final double DEEPEST_WHEN_LARGE = 100;

  /**
   * Spreads that are held 1,000 times too small put a peak of 1,000 data about this deep. A climb
   * that ends deeper has stalled among overflowing terms.
   */
  private static final double DEEPEST = 1e9;

  private final GraphStructure structure;
  private final SamplerContext context;
  private final Mode base;
  private final SearchStarts starts;
  private final boolean rugged;
  private final Climber climber;
  private final List<Peak> peaks = new ArrayList<>();
  private final long budget;
  private long spent;

  /**
   * Begins with the base's own peak.
   *
   * @param budget about the most gradients to spend, though the first starts are always climbed
   */
  PeakSurvey(
      GraphStructure structure,
      SamplerContext context,
      Mode base,
      SearchStarts starts,
      long budget) {
    this.structure = structure;
    this.context = context;
    this.base = base;
    this.starts = starts;
    rugged = structure.isRugged();
    this.budget = budget;
    climber = new Climber(structure, base.posterior(), ParallelRunner.ALONE);
    peaks.add(Peak.at(base.posterior(), base.centre()));
  }

  /** The distinct peaks, highest first, that are found from some given points and from its own. */
  List<Peak> run(List<double[]> given) {
    int count = isSmall() ? FIRST_STARTS_WHEN_SMALL : FIRST_STARTS_WHEN_LARGE;
    List<double[]> first = new ArrayList<>(given.stream().map(starts::at).toList());
    first.addAll(starts.next(count, peaks));
    boolean fruitful = climbFrom(first) || rugged || isSmall() && peaks.size() > 1;
    long costOfOne = 1 + spent / Math.max(1, first.size());
    long least = isSmall() ? budget / LEAST_PART : 0;
    Peak scanned = peaks.get(0);
    if (isSmall() || rugged) {
      fruitful |= scan(scanned, costOfOne);
    }

    while ((fruitful || spent < least) && spent + costOfOne < budget) {
      count *= 2;
      long allowed = 1 + ((fruitful ? budget : least) - spent) / costOfOne;
      List<double[]> more = starts.next((int) Math.min(count, allowed), peaks);
      if (more.isEmpty()) {
        break;
      }
      fruitful = climbFrom(more);
      if (!climber.areInSight(scanned, peaks.get(0))) {
        scanned = peaks.get(0);
        fruitful |= scan(scanned, costOfOne);
      }
    }
    return peaks;
  }

  /**
   * Climbs from the other hills that a scan through a peak meets; true if one is new and of note.
   */
  private boolean scan(Peak peak, long costOfOne) {
    int places = (int) (budget / (rugged ? SCAN_PART_WHEN_RUGGED : SCAN_PART));
    spent += places;
    return climbFrom(
        starts.scan(peak, places).stream()
            .filter(top -> !climber.areInSight(peak, Peak.at(base.posterior(), top)))
            .limit(Math.max(0, budget - spent) / costOfOne / 2)
            .toList());
  }

  private boolean isSmall() {
    return base.centre().length <= SMALL;
  }

  /** Climbs from some positions, and says whether any led to a new peak of note. */
  private boolean climbFrom(List<double[]> positions) {
    Peak[] reached = new Peak[positions.size()];
    context.parallel(reached.length, k -> reached[k] = climb(positions.get(k)));
    boolean notable = false;
    for (Peak peak : reached) {
      spent += peak.gradients();
      double depth = peaks.get(0).height() - peak.height();
      double deepest = isSmall() || rugged ? DEEPEST : DEEPEST_WHEN_LARGE;
      if (depth < (peak.arrived() ? deepest : 0) && add(peak)) {
        notable |= depth < NOTABLE + base.centre().length;
      }
    }
    return notable;
  }

  private Peak climb(double[] start) {
    if (context.cancelled()) {
      throw new CancellationException();
    }
    Climber own = new Climber(structure, base.posterior().copy(), ParallelRunner.ALONE);
    return isSmall() || rugged ? own.climb(start) : own.climbWith(base.metric().copy(), start);
  }

  /** Keeps the higher of two places on one hill. True if the hill is new. */
  private boolean add(Peak peak) {
    Optional<Peak> known = peaks.stream().filter(old -> climber.areInSight(old, peak)).findFirst();
    if (known.isEmpty() || known.get().height() < peak.height()) {
      known.ifPresent(peaks::remove);
      peaks.add(peak);
      peaks.sort(Comparator.comparingDouble(one -> -one.height()));
    }
    return known.isEmpty();
  }
}
