package org.otolith.base;

import java.util.Locale;

/**
 * Something to tell the user about their input.
 *
 * @param severity how much it matters
 * @param location where it is
 * @param message what is wrong and, after a semicolon, how to mend it
 */
public record Problem(Severity severity, Location location, String message) {
  /** A problem that stops the work. */
  public static Problem error(Location location, String message) {
    return new Problem(Severity.ERROR, location, message);
  }

  /** A problem that puts the result in doubt. */
  public static Problem warning(Location location, String message) {
    return new Problem(Severity.WARNING, location, message);
  }

  /** A remark on what was understood or assumed. */
  public static Problem note(Location location, String message) {
    return new Problem(Severity.NOTE, location, message);
  }

  /** Whether this problem stops the work. */
  public boolean isError() {
    return severity == Severity.ERROR;
  }

  /** Gives {@code file:line: error: message}. */
  @Override
  public String toString() {
    String place = location.toString();
    String text = severity.name().toLowerCase(Locale.ROOT) + ": " + message;
    return place.isEmpty() ? text : place + ": " + text;
  }
}
