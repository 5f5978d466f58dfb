package org.otolith.data.internal;

import java.text.Normalizer;
import java.util.regex.Pattern;

/**
 * The two readings of a number as someone typed it, each in the spelling that tables hold, or empty
 * where the text cannot be read that way.
 *
 * @param withPoint the reading in which the point is the decimal mark
 * @param withComma the reading in which the comma is
 */
public record NumberSpelling(String withPoint, String withComma) {
  private static final int LONGEST = 64;
  private static final NumberSpelling NONE = new NumberSpelling("", "");
  private static final Pattern GROUPED_WITH_POINT = grouped(", '’", "\\.");
  private static final Pattern GROUPED_WITH_COMMA = grouped(". '’", ",");
  // Programs write an exponent with its sign or after a fraction, and people after one digit.
  private static final Pattern CODE = Pattern.compile("\\d{2,}[Ee]\\d{1,2}");
  private static final Pattern FOOTNOTE_MARK = Pattern.compile(" ?[*†‡¹²³⁴⁵⁶⁷⁸⁹⁾]{1,4}$");

  /** Reads a cell. A footnote's mark after the number, as in {@code 2019*}, is dropped. */
  public static NumberSpelling of(String text) {
    if (Decimals.isNumber(text)) {
      int point = text.indexOf('.');
      if (point < 0) {
        return new NumberSpelling(text, text);
      }
      return new NumberSpelling(text, point == text.length() - 4 ? read(text, ',') : "");
    }
    if (text.isEmpty() || text.length() > LONGEST || Character.isLetter(text.charAt(0))) {
      return NONE;
    }
    String typed = isAscii(text) && !text.endsWith("*") ? text : plain(text);
    return new NumberSpelling(read(typed, '.'), read(typed, ','));
  }

  /** Whether a text is a code, such as the ICES rectangle 37E5, that happens to spell a number. */
  public static boolean isCode(String text) {
    // The exponent has one or two digits, which spares nearly every cell the pattern.
    int end = text.length();
    return end > 3
        && (text.charAt(end - 2) > '9' || text.charAt(end - 3) > '9')
        && CODE.matcher(text).matches();
  }

  /** Whether a number carries a footnote's mark, which {@link #of} drops. */
  public static boolean hasFootnoteMark(String text) {
    return (text.endsWith("*") || !isAscii(text))
        && FOOTNOTE_MARK.matcher(text).find()
        && of(text).isNumber();
  }

  /** Whether the text is a number in either reading. */
  public boolean isNumber() {
    return !withPoint.isEmpty() || !withComma.isEmpty();
  }

  /** Whether both readings are possible and differ, as for {@code 1,234}. */
  public boolean isAmbiguous() {
    return !withPoint.isEmpty() && !withComma.isEmpty() && !withPoint.equals(withComma);
  }

  /** The only reading, or else the one with a point. */
  public String either() {
    return withPoint.isEmpty() ? withComma : withPoint;
  }

  private static Pattern grouped(String separators, String mark) {
    return Pattern.compile(
        "[+-]?[1-9]\\d{0,2}([" + separators + "])\\d{3}(?:\\1\\d{3})*(?:" + mark + "\\d+)?");
  }

  private static String read(String text, char mark) {
    char other = mark == '.' ? ',' : '.';
    String simple = text.replace(mark, '.');
    if (text.indexOf(other) < 0 && Decimals.isNumber(simple)) {
      return simple;
    }
    if (!(mark == '.' ? GROUPED_WITH_POINT : GROUPED_WITH_COMMA).matcher(text).matches()) {
      return "";
    }
    StringBuilder digits = new StringBuilder();
    for (char c : text.toCharArray()) {
      if (c == mark || c == '-' || Character.isDigit(c)) {
        digits.append(c == mark ? '.' : c);
      }
    }
    return digits.toString();
  }

  private static String plain(String text) {
    String unmarked = FOOTNOTE_MARK.matcher(text).replaceFirst("");
    // Compatibility forms would turn a raised or circled figure into one more digit.
    if (unmarked.chars().anyMatch(c -> Character.getType(c) == Character.OTHER_NUMBER)) {
      return "";
    }
    return Normalizer.normalize(unmarked, Normalizer.Form.NFKC).replace('−', '-').replace('–', '-');
  }

  private static boolean isAscii(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) > '~') {
        return false;
      }
    }
    return true;
  }
}
