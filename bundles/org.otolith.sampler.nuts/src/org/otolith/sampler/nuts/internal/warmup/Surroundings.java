package org.otolith.sampler.nuts.internal.warmup;

import java.util.List;
import java.util.function.Predicate;
import org.otolith.sampler.nuts.internal.space.Posterior;

/** What the warm-up in one mode asks about the rest of the posterior. */
public interface Surroundings {
  /** The first of the numbers that pick this warm-up's random streams. */
  int stream();

  /** Makes, for one thread, the test of whether a position belongs to the mode. */
  Predicate<double[]> territory(Posterior posterior);

  /** Weighs where a chain is, and says whether moving it to another position loses no mass. */
  boolean mayMove(Posterior posterior, double[] from, double[] to);

  /** Takes note of the positions of chains that will not agree. */
  void review(Posterior posterior, List<double[]> positions);
}
