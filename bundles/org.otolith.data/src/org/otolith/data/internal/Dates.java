package org.otolith.data.internal;

import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds the year in a date. Whether the day or the month comes first does not matter to it. */
public final class Dates {
  private static final String PART = "(?:\\d{1,2}|\\p{L}{3,9})";
  private static final String MARK = "(?:[-/ ]|[.,] ?)";
  private static final String TIME =
      "(?:[ T]\\d{1,2}:[\\d:.,]{2,16} ?[A-Za-z]{0,4}(?:[+-][\\d:]{2,5})?)?";
  private static final Pattern DATE =
      Pattern.compile(
          "(?:(\\d{4})"
              + MARK
              + PART
              + MARK
              + "\\d{1,2}|"
              + PART
              + MARK
              + PART
              + MARK
              + "(\\d{4}))"
              + TIME);

  private Dates() {}

  /** The year of {@code 1995-06-30}, {@code 30.06.1995}, {@code 6/30/1995 12:00} and the like. */
  public static OptionalInt year(String text) {
    Matcher date = DATE.matcher(text);
    if (!date.matches()) {
      return OptionalInt.empty();
    }
    return OptionalInt.of(Integer.parseInt(date.group(date.start(1) >= 0 ? 1 : 2)));
  }
}
