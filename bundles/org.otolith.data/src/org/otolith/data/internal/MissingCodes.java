package org.otolith.data.internal;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import org.otolith.base.Names;

/** The texts that mean "no value": the usual ones, and those that the user lists. */
public final class MissingCodes {
  /** Stands in a cell whose formula has no result. It is no missing value, but an error to use. */
  public static final String UNCALCULATED = "#formula-not-calculated";

  private static final int LONGEST_USUAL = 5;
  private static final Set<String> ANYWHERE = Set.of("", "NA", "-", "–", "—", "#N/A", "<NA>");
  private static final Set<String> AMONG_NUMBERS =
      Set.of("na", "n/a", "n.a.", "nan", "null", "none", ".", "..", "...", "…", "--", "−", "#i/t");

  private final Set<String> labels;
  private final double[] numbers;

  /** Takes the user's own codes, such as {@code -9}. */
  public MissingCodes(List<String> codes) {
    labels = codes.stream().map(Names::key).collect(Collectors.toSet());
    numbers = codes.stream().mapToDouble(code -> Decimals.parse(Names.clean(code))).toArray();
  }

  /** Whether a text means "no value" where a number is expected, whatever the user lists. */
  public static boolean isUsual(String text) {
    return text.length() <= LONGEST_USUAL
        && !startsWithDigit(text)
        && (ANYWHERE.contains(text) || AMONG_NUMBERS.contains(text.toLowerCase(Locale.ROOT)));
  }

  /** Whether a cell among labels is missing. There, "Nan" or "None" may be a name. */
  public boolean isMissingLabel(String text) {
    return ANYWHERE.contains(text) || isListed(text);
  }

  /** Whether a cell among numbers is missing. The code {@code -9} covers {@code -9.0} too. */
  public boolean isMissingNumber(String text) {
    return isUsual(text) || isListed(text);
  }

  private static boolean startsWithDigit(String text) {
    return !text.isEmpty() && text.charAt(0) >= '0' && text.charAt(0) <= '9';
  }

  private boolean isListed(String text) {
    if (labels.isEmpty()) {
      return false;
    }
    double value = Decimals.parse(text);
    for (double code : numbers) {
      if (code == value) {
        return true;
      }
    }
    return labels.contains(Names.key(text));
  }
}
