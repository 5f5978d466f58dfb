package org.otolith.core.internal.sampling;

import java.io.Closeable;
import java.io.IOException;

/** The chains of one attempt, wherever they run. */
interface Chains extends Closeable {
  /**
   * Draws until every chain has reached the schedule's target and is saved.
   *
   * @param planned how many draws for each chain to show as the end
   * @throws CancellationException if the user stopped it
   */
  void advance(int target, int planned) throws IOException;

  /** How many draws every chain has on disk. */
  int drawn();
}
