package org.otolith.data.internal.sheet;

import org.otolith.base.Release;
import org.otolith.data.internal.DecimalMark;
import org.otolith.data.internal.Decimals;
import org.otolith.data.internal.Headings;
import org.otolith.data.internal.MissingCodes;
import org.otolith.data.internal.NumberSpelling;

/** What one column's cells show about how its numbers are written. */
final class NumberFormatEvidence {
  /** Beside values below this, 1,234 is nearer to 1 than to 1000 on a logarithmic scale. */
  private static final double SMALL = 30;

  private static final int TOO_MANY_BY_CHANCE = 3;
  private static final double FULL_CIRCLE = 360;

  private final boolean ofYears;
  private final boolean ofDegrees;
  private final boolean knowsCodes;
  private int numbers;
  private int wholeNumbers;
  private double largestAmbiguous;
  private int words;
  private int points;
  private int commas;
  private int ambiguousRow = -1;
  private int commaRow = -1;
  private boolean ambiguousPoint;
  private boolean ambiguousComma;
  private boolean ungroupedThousands;
  private boolean fractions;
  private double largest = -1;

  NumberFormatEvidence(String heading, Release rules) {
    knowsCodes = !rules.isBefore(Release.V1_1);
    ofYears = Headings.namesYears(heading);
    ofDegrees = Headings.namesDegrees(heading);
  }

  /** Takes a cell that a workbook stores as a number, and which so has no spelling. */
  void addStored(String text) {
    numbers++;
    addValue(Decimals.parse(text));
  }

  void addTyped(int row, String text) {
    NumberSpelling number = NumberSpelling.of(text);
    if (!number.isNumber() || knowsCodes && NumberSpelling.isCode(text)) {
      words += MissingCodes.isUsual(text) ? 0 : 1;
      return;
    }
    numbers++;
    boolean pointFits = fits(number.withPoint(), number.withComma());
    boolean commaFits = fits(number.withComma(), number.withPoint());
    if (pointFits && commaFits && number.isAmbiguous()) {
      ambiguousRow = ambiguousRow < 0 ? row : ambiguousRow;
      largestAmbiguous = Math.max(largestAmbiguous, Math.abs(Decimals.parse(number.withPoint())));
      ambiguousComma |= text.indexOf(',') >= 0;
      ambiguousPoint |= text.indexOf('.') >= 0;
      return;
    }
    points += commaFits ? 0 : 1;
    commas += pointFits ? 0 : 1;
    commaRow = commaRow < 0 && !pointFits ? row : commaRow;
    String reading = pointFits ? number.withPoint() : number.withComma();
    double value = Decimals.parse(reading);
    ungroupedThousands |= Math.abs(value) >= 1000 && reading.length() == text.length();
    addValue(value);
  }

  private boolean fits(String reading, String other) {
    return !reading.isEmpty()
        && (reading.equals(other) || isPossible(reading) || !isPossible(other));
  }

  /** What a column holds can rule a reading out: no year is 1.995, and no latitude 58123. */
  private boolean isPossible(String reading) {
    double value = Decimals.parse(reading);
    return ofYears ? Headings.isYear(value) : !ofDegrees || Math.abs(value) <= FULL_CIRCLE;
  }

  private void addValue(double value) {
    largest = Math.max(largest, Math.abs(value));
    fractions |= value != Math.rint(value);
    wholeNumbers += value != 0 && value == Math.rint(value) ? 1 : 0;
  }

  boolean isNumeric() {
    return numbers > 0 && numbers >= words;
  }

  /** Whether every value is a whole number, so that 1995.0 can be written 1995. */
  boolean isWhole() {
    return !fractions && ambiguousRow < 0;
  }

  boolean showsPoints() {
    return isNumeric() && points > 0;
  }

  boolean showsCommas() {
    return isNumeric() && commas > 0;
  }

  /** The first row with a number that could be read in two ways, or -1. */
  int ambiguousRow() {
    return ambiguousRow;
  }

  int firstCommaRow() {
    return commaRow;
  }

  /**
   * The mark of this column's numbers; unknown if the evidence does not settle it.
   *
   * @param elsewhere the mark that the other columns agree on
   * @param pointIsUsual whether the kind of file makes 1.234 a fraction unless shown otherwise
   */
  DecimalMark mark(DecimalMark elsewhere, boolean pointIsUsual) {
    if (points > 0 && commas > 0) {
      return DecimalMark.UNKNOWN;
    }
    DecimalMark own = points > 0 ? DecimalMark.POINT : commas > 0 ? DecimalMark.COMMA : elsewhere;
    if (own == DecimalMark.UNKNOWN && ambiguousPoint != ambiguousComma) {
      if (ambiguousPoint && (pointIsUsual || ungroupedThousands)) {
        return DecimalMark.POINT;
      }
      return ungroupedThousands ? DecimalMark.COMMA : DecimalMark.UNKNOWN;
    }
    return groupsThousands(own) && isUnlikelyGrouped() ? DecimalMark.UNKNOWN : own;
  }

  /**
   * Whether numbers such as 1.342 stand among whole ones in a way that measurements would not:
   * these are whole only once in a thousand times, and then no larger than the rest.
   */
  boolean suggestsPointThousands() {
    return isNumeric()
        && ambiguousPoint
        && !ambiguousComma
        && !fractions
        && !ungroupedThousands
        && (wholeNumbers >= TOO_MANY_BY_CHANCE || largest >= SMALL && largest > largestAmbiguous);
  }

  /** Whether this mark makes thousands of a number that could also be a fraction. */
  boolean groupsThousands(DecimalMark mark) {
    return mark == DecimalMark.POINT && ambiguousComma
        || mark == DecimalMark.COMMA && ambiguousPoint;
  }

  /** One 1,234 among 0.8 and 1.5 is more likely a slip of the hand than a thousandfold value. */
  private boolean isUnlikelyGrouped() {
    return ungroupedThousands || largest >= 0 && largest < SMALL;
  }
}
