package org.otolith.sampler.nuts.internal.warmup;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/** Finds the chains that are far below the best one, and where they could be moved once weighed. */
final class StrandedChains {
  /** A region whose log density is this much lower holds no mass, unless it is vastly wider. */
  private static final double NEGLIGIBLE = 20;

  /** The log density of draws varies by about the root of the dimension; this allows so many. */
  private static final double SPREADS_ALLOWED = 4;

  private final AdaptationWindow best;
  private final double floor;

  StrandedChains(List<AdaptationWindow> windows, int dimension) {
    best = Collections.max(windows, Comparator.comparingDouble(AdaptationWindow::level));
    floor = best.level() - NEGLIGIBLE - SPREADS_ALLOWED * Math.sqrt(dimension);
  }

  boolean includes(AdaptationWindow window) {
    return window.level() < floor;
  }

  /** A place where the best chain has been, and another for each chain. */
  double[] refuge(int chain) {
    List<double[]> places = best.later();
    return places.get(places.size() - 1 - chain % places.size());
  }
}
