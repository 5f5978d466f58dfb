package org.otolith.diagnostics.internal.shared;

import java.util.List;
import org.otolith.base.Numbers;

/** Pieces of sentences. */
public final class Phrases {

  private static final int MOST_NAMED = 6;

  private Phrases() {}

  /** Such as "a, b and c", or "a, b, c, d, e, f and 12 more". */
  public static String list(List<String> names) {
    int size = names.size();
    if (size <= 1) {
      return String.join("", names);
    }
    boolean cut = size > MOST_NAMED + 1;
    return String.join(", ", names.subList(0, cut ? MOST_NAMED : size - 1))
        + " and "
        + (cut ? size - MOST_NAMED + " more" : names.get(size - 1));
  }

  /** A number to three digits. */
  public static String number(double value) {
    return Numbers.format(value, 3);
  }

  /** A number rounded to so many decimals. */
  public static String rounded(double value, int decimals) {
    double factor = Math.pow(10, decimals);
    return Numbers.format(Math.rint(value * factor) / factor);
  }

  /** Such as "p = 0.03" or "p < 0.001". */
  public static String chance(double p) {
    return p < 0.001 ? "p < 0.001" : "p = " + Numbers.format(p, 2);
  }

  /** The text with a capital first letter, unless it starts with a symbol such as ln or log_q. */
  public static String capitalised(String text) {
    return !text.matches("\\p{Ll}{3,}( .*)?")
        ? text
        : Character.toUpperCase(text.charAt(0)) + text.substring(1);
  }
}
