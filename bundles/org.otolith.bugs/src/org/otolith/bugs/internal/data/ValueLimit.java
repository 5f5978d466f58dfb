package org.otolith.bugs.internal.data;

import org.otolith.base.InputException;
import org.otolith.base.Location;
import org.otolith.base.Numbers;

/** Keeps a short file such as {@code x <- 1:1e12} from taking all memory. */
final class ValueLimit {
  private static final int MOST_VALUES = 10_000_000;

  private double spent;

  /** Counts values about to be stored, and gives their number back. */
  int spend(double count, Location location) {
    spent += count;
    if (spent > MOST_VALUES) {
      throw new InputException(
          location, "a data file may hold at most " + Numbers.count(MOST_VALUES, "value"));
    }
    return (int) count;
  }
}
