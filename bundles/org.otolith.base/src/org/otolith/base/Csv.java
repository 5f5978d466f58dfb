package org.otolith.base;

import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;

/** Writes CSV in which the user's text stays text, in R and in a spreadsheet. */
public final class Csv {
  private static final String FORMULA_STARTS = "=+-@\t\r";
  private static final String NEEDS_QUOTES = ",;\"#\n\r\t";
  private static final Pattern NUMBER =
      Pattern.compile("[+-](Inf|(\\d++\\.?\\d*+|\\.\\d++)([eE][+-]?\\d++)?)?");

  private Csv() {}

  /**
   * One field, quoted if need be. Text that a spreadsheet would run as a formula gets an apostrophe
   * in front, which {@link #unguard} removes.
   */
  public static String field(String text) {
    String safe = isFormula(text) ? "'" + text : text;
    boolean quoted = safe.length() != safe.strip().length();
    for (int i = 0; i < safe.length() && !quoted; i++) {
      quoted = NEEDS_QUOTES.indexOf(safe.charAt(i)) >= 0;
    }
    return quoted ? '"' + safe.replace("\"", "\"\"") + '"' : safe;
  }

  /** The text of a field that was read back, without the apostrophe that {@link #field} added. */
  public static String unguard(String text) {
    return text.startsWith("'") && isFormula(text.substring(1)) ? text.substring(1) : text;
  }

  /** One line, with its line feed. Write numbers with {@link Numbers#format(double)} first. */
  public static String line(List<String> fields) {
    StringBuilder line = new StringBuilder();
    String separator = "";
    for (String text : fields) {
      line.append(separator).append(field(text));
      separator = ",";
    }
    return line.append('\n').toString();
  }

  /** One line, with its line feed. */
  public static String line(String... fields) {
    return line(Arrays.asList(fields));
  }

  private static boolean isFormula(String text) {
    return !text.isEmpty()
        && FORMULA_STARTS.indexOf(text.charAt(0)) >= 0
        && !NUMBER.matcher(text).matches();
  }
}
