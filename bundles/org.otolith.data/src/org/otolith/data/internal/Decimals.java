package org.otolith.data.internal;

/** Parses numbers in the one spelling that tables hold: {@code -12.5e3}. */
public final class Decimals {
  private static final int LONGEST = 400;
  private static final int EXACT_DIGITS = 15;
  private static final double[] POWERS_OF_TEN = {
    1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15
  };

  private Decimals() {}

  /**
   * The finite number that a text spells, or NaN. Java's own {@code 1f} and {@code 0x1} are not.
   */
  public static double parse(String text) {
    int length = text.length();
    if (length == 0 || length > EXACT_DIGITS) {
      return parseAnySpelling(text);
    }
    // Nearly every cell is a few digits around a point, which one pass reads.
    long significand = 0;
    int point = length;
    for (int i = 0; i < length; i++) {
      char c = text.charAt(i);
      if (c >= '0' && c <= '9') {
        significand = 10 * significand + c - '0';
      } else if (c == '.' && point == length && i > 0) {
        point = i;
      } else {
        return i == 0 && c > '9' ? Double.NaN : parseAnySpelling(text);
      }
    }
    return significand / POWERS_OF_TEN[Math.max(0, length - point - 1)];
  }

  private static double parseAnySpelling(String text) {
    int start = skipSign(text, 0);
    int point = skipDigits(text, start);
    int end =
        point < text.length() && text.charAt(point) == '.' ? skipDigits(text, point + 1) : point;
    int decimals = Math.max(0, end - point - 1);
    int digits = point - start + decimals;
    if (digits == 0 || text.length() > LONGEST || end < text.length() && !isExponent(text, end)) {
      return Double.NaN;
    }
    if (end < text.length() || digits > EXACT_DIGITS) {
      double value = Double.parseDouble(text);
      return Double.isFinite(value) ? value : Double.NaN;
    }
    // Both operands are exact, so the quotient is correctly rounded (Clinger 1990).
    double value = significand(text, start, end) / POWERS_OF_TEN[decimals];
    return text.charAt(0) == '-' ? -value : value;
  }

  /** Whether a text spells a finite number. */
  public static boolean isNumber(String text) {
    return !Double.isNaN(parse(text));
  }

  /** Whether a value is a whole number that fits an {@code int}. */
  public static boolean isWhole(double value) {
    return value == (int) value;
  }

  private static long significand(String text, int start, int end) {
    long value = 0;
    for (int i = start; i < end; i++) {
      char c = text.charAt(i);
      value = c == '.' ? value : 10 * value + c - '0';
    }
    return value;
  }

  private static boolean isExponent(String text, int at) {
    int start = skipSign(text, at + 1);
    return (text.charAt(at) == 'e' || text.charAt(at) == 'E')
        && start < text.length()
        && skipDigits(text, start) == text.length();
  }

  private static int skipSign(String text, int at) {
    return at < text.length() && (text.charAt(at) == '-' || text.charAt(at) == '+') ? at + 1 : at;
  }

  private static int skipDigits(String text, int from) {
    int at = from;
    while (at < text.length() && text.charAt(at) >= '0' && text.charAt(at) <= '9') {
      at++;
    }
    return at;
  }
}
