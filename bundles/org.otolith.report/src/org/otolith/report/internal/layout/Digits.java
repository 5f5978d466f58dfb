package org.otolith.report.internal.layout;

import org.otolith.base.Numbers;

/** Numbers as readers see them: rounded, with true minus signs, groups and powers of ten. */
public final class Digits {

  private static final String SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹";
  private static final double LARGEST_PLAIN = 1e7;
  private static final double SMALLEST_PLAIN = 0.99999e-4;

  private Digits() {}

  /** A cell of a table, with a number rounded. */
  public static String cell(Object cell) {
    if (cell instanceof Number number) {
      double size = Math.abs(number.doubleValue());
      // R-hat is read in its third decimal, and scores and log-likelihoods by their differences.
      int digits =
          size >= 1e7 || size < 1 ? 3 : size >= 1000 ? 5 : size >= 100 || size < 1.1 ? 4 : 3;
      return readable(number.doubleValue(), digits);
    }
    return "" + cell;
  }

  /** For a table or tooltip: whole numbers in full, others to so many digits, zeros kept. */
  public static String readable(double value, int digits) {
    if (!Double.isFinite(value)) {
      return Double.isNaN(value) ? "–" : value > 0 ? "∞" : "−∞";
    }
    double size = Math.abs(value);
    if (size >= LARGEST_PLAIN || size > 0 && size < SMALLEST_PLAIN) {
      return scientific(value, digits);
    }
    return fixed(value, size == Math.rint(size) ? 0 : Math.max(0, digits - 1 - exponent(size)));
  }

  /** For an axis whose ticks are a step apart and reach a given size. */
  static String tick(double value, double step, double largest) {
    if (Math.abs(value) < step * 1e-6) {
      return "0";
    }
    if (largest >= LARGEST_PLAIN || largest < SMALLEST_PLAIN * 10 && step < SMALLEST_PLAIN) {
      return scientific(value, Math.min(15, exponent(largest) - exponent(step) + 1));
    }
    return fixed(value, Math.min(12, Math.max(0, -exponent(step))));
  }

  /** For a logarithmic axis, whose ticks all take one form. */
  static String logTick(double value, boolean powers) {
    return powers ? scientific(value, 1) : fixed(value, Math.max(0, -exponent(value)));
  }

  /** For a saved file: quicker than exact decimal rounding, and whole numbers stay whole. */
  public static String stored(double value) {
    if (!Double.isFinite(value) || value == Math.rint(value)) {
      return Numbers.format(value);
    }
    int decimals = Math.max(0, 5 - exponent(Math.abs(value)));
    if (decimals > 20) {
      return Numbers.format(value, 6);
    }
    double factor = Math.pow(10, decimals);
    return Numbers.format(Math.rint(value * factor) / factor);
  }

  /** With so many decimals. Four digits get no separator, so that years look like years. */
  public static String fixed(double value, int decimals) {
    long units = Math.round(Math.abs(value) * Math.pow(10, decimals));
    StringBuilder text = new StringBuilder(Long.toString(units));
    while (text.length() <= decimals) {
      text.insert(0, '0');
    }
    int whole = text.length() - decimals;
    if (decimals > 0) {
      text.insert(whole, '.');
    }
    for (int at = whole - 3; whole > 4 && at > 0; at -= 3) {
      text.insert(at, ',');
    }
    return (value < 0 && units > 0 ? text.insert(0, '−') : text).toString();
  }

  private static String scientific(double value, int digits) {
    int power = exponent(Math.abs(value));
    String mantissa = Numbers.format(Math.abs(value) / Math.pow(10, power), digits);
    if ("10".equals(mantissa)) {
      mantissa = "1";
      power++;
    }
    StringBuilder text = new StringBuilder(value < 0 ? "−" : "");
    text.append("1".equals(mantissa) ? "10" : mantissa + "×10");
    for (char digit : Integer.toString(power).toCharArray()) {
      text.append(digit == '-' ? '⁻' : SUPERSCRIPTS.charAt(digit - '0'));
    }
    return text.toString();
  }

  private static int exponent(double size) {
    return (int) Math.floor(Math.log10(size) + 1e-9);
  }
}
