package org.otolith.core.internal.sampling;

import java.util.concurrent.TimeUnit;

/**
 * Says when a checkpoint is due: often at first, then more seldom, and never so often that saving
 * takes a noticeable share of the time. The clock decides only this, never a result.
 */
final class CheckpointTimer {
  private static final long SHORTEST = TimeUnit.MILLISECONDS.toNanos(300);
  private static final long USUAL = TimeUnit.SECONDS.toNanos(5);
  private static final long LONGEST = TimeUnit.SECONDS.toNanos(60);
  private static final int WORK_PER_SAVE = 100;

  private long interval = SHORTEST;
  private long due = System.nanoTime() + SHORTEST;

  boolean isDue() {
    return System.nanoTime() - due >= 0;
  }

  /** Notes that a save which began at this time has just ended. */
  void saved(long began) {
    long now = System.nanoTime();
    interval = Math.min(USUAL, interval + interval / 2);
    due = now + Math.min(LONGEST, Math.max(interval, WORK_PER_SAVE * (now - began)));
  }
}
