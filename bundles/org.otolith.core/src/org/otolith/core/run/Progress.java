package org.otolith.core.run;

import java.util.Locale;

/**
 * How far a piece of work has come.
 *
 * @param phase what is being done
 * @param fraction how much of this phase is done, from 0 to 1; it falls back when a fit finds that
 *     it needs more draws
 * @param detail a few words for the user, such as {@code 1,200 of 4,000 draws}; may be empty
 */
public record Progress(Phase phase, double fraction, String detail) {
  /** The phases of a fit, and the one phase of a study. */
  public enum Phase {
    /** The sampler is tuning itself. */
    WARMING_UP,
    /** The chains are drawing. */
    SAMPLING,
    /** The likelihood is being maximised. */
    ESTIMATING,
    /** The results are being written. */
    SAVING,
    /** The many fits of a study are running. */
    FITTING;

    /** Its name for the user, such as {@code Warming up}. */
    public String label() {
      return name().charAt(0) + name().substring(1).toLowerCase(Locale.ROOT).replace('_', ' ');
    }
  }
}
