package org.otolith.base;

import java.text.Normalizer;
import java.util.Locale;

/** How labels, such as the names of stations and columns, match across files. */
public final class Names {
  private static final int LONGEST_QUOTATION = 60;
  private static final char FIRST_ACCENTED = 0xC0;
  private static final char LAST_ACCENTED = 0x24F;

  private Names() {}

  /**
   * A label as it should be shown: in Unicode's composed form, without invisible characters, and
   * with single spaces between its words and none around them.
   */
  public static String clean(String text) {
    if (isPlain(text)) {
      return text;
    }
    StringBuilder result = new StringBuilder(text.length());
    boolean gap = false;
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (Character.isWhitespace(c) || Character.isSpaceChar(c)) {
        gap = result.length() > 0;
      } else if (!Character.isISOControl(c) && Character.getType(c) != Character.FORMAT) {
        result.append(gap ? " " : "").append(c);
        gap = false;
      }
    }
    return Normalizer.normalize(result, Normalizer.Form.NFC);
  }

  /** Equal for two labels that differ only in case, spacing or Unicode normalisation. */
  public static String key(String text) {
    return clean(text).toLowerCase(Locale.ROOT);
  }

  /** Whether two labels have the same {@link #key}. */
  public static boolean same(String first, String second) {
    return key(first).equals(key(second));
  }

  /** The user's text in quotes, cut short and made safe to print in a message. */
  public static String quote(String text) {
    String shown = clean(text);
    if (shown.codePointCount(0, shown.length()) > LONGEST_QUOTATION) {
      shown = shown.substring(0, shown.offsetByCodePoints(0, LONGEST_QUOTATION)) + "...";
    }
    return "'" + shown + "'";
  }

  private static boolean isPlain(String text) {
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      boolean visible = c > ' ' && c <= '~' || c >= FIRST_ACCENTED && c <= LAST_ACCENTED;
      boolean betweenWords =
          c == ' ' && i > 0 && i < text.length() - 1 && text.charAt(i - 1) != ' ';
      if (!visible && !betweenWords) {
        return false;
      }
    }
    return true;
  }
}
