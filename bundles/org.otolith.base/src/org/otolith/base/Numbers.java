package org.otolith.base;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;

/** Writes numbers the same way in every locale, in forms that R and spreadsheets read. */
public final class Numbers {
  private static final double SMALLEST_PLAIN = 1e-4;
  private static final double LARGEST_PLAIN = 1e15;

  private Numbers() {}

  /**
   * A text that reads back as exactly this value: {@code 1995}, {@code 0.25}, {@code 1.5e-7},
   * {@code NA} for NaN, {@code Inf} or {@code -Inf}.
   */
  public static String format(double value) {
    if (!Double.isFinite(value)) {
      return Double.isNaN(value) ? "NA" : value > 0 ? "Inf" : "-Inf";
    }
    double size = Math.abs(value);
    if (value == Math.rint(value) && size < LARGEST_PLAIN) {
      return Long.toString((long) value);
    }
    String text = Double.toString(value);
    if (text.indexOf('E') < 0) {
      return text;
    }
    if (size >= SMALLEST_PLAIN && size < LARGEST_PLAIN) {
      return new BigDecimal(text).stripTrailingZeros().toPlainString();
    }
    return text.replace(".0E", "E").replace('E', 'e');
  }

  /** The value rounded to so many significant digits, without trailing zeros. */
  public static String format(double value, int significantDigits) {
    if (!Double.isFinite(value)) {
      return format(value);
    }
    return format(
        BigDecimal.valueOf(value).round(new MathContext(significantDigits)).doubleValue());
  }

  /** A count with its noun, for messages: {@code 1 row}, {@code 7,951 rows}. */
  public static String count(long count, String regularNoun) {
    return String.format(Locale.ROOT, "%,d %s%s", count, regularNoun, count == 1 ? "" : "s");
  }
}
