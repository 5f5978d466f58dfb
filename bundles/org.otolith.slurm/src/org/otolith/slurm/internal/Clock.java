package org.otolith.slurm.internal;

import java.time.Duration;
import java.time.Instant;
import java.util.concurrent.CancellationException;

/** The passing of time, which tests replace so that they need not wait. */
interface Clock {
  /** Counts from no date in particular, and is not moved when the computer's clock is set. */
  Clock REAL =
      new Clock() {
        @Override
        public Instant now() {
          return Instant.EPOCH.plusNanos(System.nanoTime());
        }

        @Override
        public void sleep(Duration time) {
          try {
            Thread.sleep(time.toMillis());
          } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException("interrupted while waiting for Slurm");
          }
        }
      };

  Instant now();

  void sleep(Duration time);
}
