package org.otolith.core.figure;

/**
 * A conclusion in plain words. Warnings and failures are repeated in the report's opening verdict,
 * so the text should stand alone: what was seen, what it means and what to try.
 *
 * @param level how much it matters
 * @param text one to three sentences of plain text
 */
public record Finding(Level level, String text) implements Exhibit {

  /** How much a finding matters, from least to most. */
  public enum Level {
    /** A check found nothing wrong. */
    PASS,
    /** Worth knowing, but no fault. */
    NOTE,
    /** An assumption looks broken, or a result needs care. */
    WARNING,
    /** The results should not be used. */
    FAILURE
  }

  /** A check that found nothing wrong. */
  public static Finding pass(String text) {
    return new Finding(Level.PASS, text);
  }

  /** Something worth knowing that is no fault. */
  public static Finding note(String text) {
    return new Finding(Level.NOTE, text);
  }

  /** An assumption that looks broken, or a result that needs care. */
  public static Finding warning(String text) {
    return new Finding(Level.WARNING, text);
  }

  /** A reason not to use the results. */
  public static Finding failure(String text) {
    return new Finding(Level.FAILURE, text);
  }
}
