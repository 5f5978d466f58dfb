package org.otolith.slurm.internal;

import java.time.Duration;
import java.time.Instant;
import java.util.Optional;

/** Times a condition for as long as it holds without a break. */
final class Spell {
  private final Clock clock;
  private Optional<Instant> start = Optional.empty();

  Spell(Clock clock) {
    this.clock = clock;
  }

  /** Notes that the condition holds now, and says whether it has held for this long. */
  boolean hasLasted(Duration time) {
    Instant now = clock.now();
    Instant began = start.orElse(now);
    start = Optional.of(began);
    return !now.isBefore(began.plus(time));
  }

  void end() {
    start = Optional.empty();
  }
}
