package org.otolith.core.internal.convergence;

import java.util.List;
import java.util.Locale;
import org.otolith.core.internal.run.StoredDraws;
import org.otolith.core.sampler.Ensemble;

/** Phrases that progress and verdicts share. */
public final class Wording {
  private static final int NAMED = 5;

  private Wording() {}

  public static String outOf(long drawn, long wanted) {
    return format("%,d of %,d draws", drawn, wanted);
  }

  public static String diverged(StoredDraws draws) {
    long count = draws.total(Ensemble.DIVERGENT);
    long all = (long) draws.chains() * draws.perChain();
    return format("%s (%.2f%%) diverged", outOf(count, all), 100.0 * count / all);
  }

  /** The first few items, and how many more there are. */
  public static String some(List<String> items) {
    String first = String.join(", ", items.subList(0, Math.min(NAMED, items.size())));
    return items.size() > NAMED ? format("%s and %,d more", first, items.size() - NAMED) : first;
  }

  public static String format(String pattern, Object... values) {
    return String.format(Locale.ROOT, pattern, values);
  }
}
