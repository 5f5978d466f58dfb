package org.otolith.data.internal.excel;

import java.util.Optional;
import java.util.regex.Pattern;

/**
 * A cell's text in which the runs in superscript are marked, so that 1382¹ is not read as 13821.
 */
final class RaisedText {
  // XML cannot hold these two characters, so no cell has them of its own.
  static final char BEGIN = 0xFFFE;
  static final char END = 0xFFFF;

  private static final Pattern FOOTNOTE = Pattern.compile(BEGIN + "[\\p{Alnum}*†‡(), ]{1,8}" + END);

  private RaisedText() {}

  /** The text with its raised runs set on the line. */
  static String flat(String text) {
    return text.indexOf(BEGIN) < 0
        ? text
        : text.replace(String.valueOf(BEGIN), "").replace(String.valueOf(END), "");
  }

  /**
   * The text without the runs that could be footnote marks; empty if it has none, or nothing else.
   */
  static Optional<String> withoutMarks(String text) {
    if (text.indexOf(BEGIN) < 0) {
      return Optional.empty();
    }
    String rest = flat(FOOTNOTE.matcher(text).replaceAll("")).strip();
    return rest.isEmpty() || rest.equals(flat(text).strip()) ? Optional.empty() : Optional.of(rest);
  }
}
