package org.otolith.report.internal.layout;

import org.otolith.base.Numbers;

/** Numbers as readers see them: rounded, with true minus signs, groups and powers of ten. */
public final class NumberLabels {

  private static final String SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹";
  private static final double LARGEST_PLAIN = 1e7;
  private static final double SMALLEST_PLAIN = 0.99999e-4;

  private NumberLabels() {}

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

  /** For a saved file, to six digits. Plain sizes avoid the JDK's conversion, which is slow. */
  public static String stored(double value) {
    double size = Math.abs(value);
    if (!(size >= SMALLEST_PLAIN && size < 1e15)) {
      return size == 0 ? "0" : size > 1e-99 && size < 1 ? tiny(value) : Numbers.format(value, 6);
    }
    int decimals = 0;
    double factor = 1;
    for (; size * factor < 1e5 && size * factor != Math.rint(size * factor); factor *= 10) {
      decimals++;
    }
    long units = Math.round(size * factor);
    for (; decimals > 0 && units % 10 == 0; decimals--) {
      units /= 10;
    }
    char[] text = new char[24];
    int start = text.length;
    for (int place = 0; units > 0 || place <= decimals; place++, units /= 10) {
      if (place == decimals && place > 0) {
        text[--start] = '.';
      }
      text[--start] = (char) ('0' + units % 10);
    }
    if (value < 0) {
      text[--start] = '-';
    }
    return new String(text, start, text.length - start);
  }

  private static String tiny(double value) {
    int power = exponent(Math.abs(value));
    return stored(value / Math.pow(10, power)) + "e" + power;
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
