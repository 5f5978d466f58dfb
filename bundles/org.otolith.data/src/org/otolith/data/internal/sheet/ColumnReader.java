package org.otolith.data.internal.sheet;

import java.util.HashSet;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import org.otolith.base.Csv;
import org.otolith.base.Numbers;
import org.otolith.base.Release;
import org.otolith.data.AgeGroup;
import org.otolith.data.internal.AgeLabels;
import org.otolith.data.internal.Dates;
import org.otolith.data.internal.DecimalMark;
import org.otolith.data.internal.Decimals;
import org.otolith.data.internal.Headings;
import org.otolith.data.internal.MissingCodes;
import org.otolith.data.internal.NumberSpelling;

/** Rewrites one column's cells in the spelling that tables hold. */
final class ColumnReader {
  private final NumberFormatEvidence survey;
  private final DecimalMark mark;
  private final MissingCodes missing;
  private final boolean ofYears;
  private final boolean ofAges;
  private final boolean keepsCodes;
  private final Set<String> plusGroups = new HashSet<>();
  private int plusGroup = -1;
  private String lastText = "";
  private String lastRead = "";
  private boolean lastStored;

  ColumnReader(
      String heading,
      NumberFormatEvidence survey,
      DecimalMark mark,
      MissingCodes missing,
      Release rules) {
    keepsCodes = !rules.isBefore(Release.V1_1);
    this.survey = survey;
    this.mark = mark;
    this.missing = missing;
    ofYears = Headings.namesYears(heading);
    ofAges = Headings.namesAges(heading);
  }

  boolean isNumeric() {
    return survey.isNumeric();
  }

  boolean isOfAges() {
    return ofAges;
  }

  /** Gives "plusgroup" the age after the oldest of these labels, or that of one like 13+. */
  void placePlusGroup(List<String> ages) {
    for (String age : ages) {
      OptionalInt number = Headings.number(age);
      if (number.isPresent()) {
        plusGroup = Math.max(plusGroup, number.getAsInt() + (age.endsWith("+") ? 0 : 1));
      }
    }
    for (String age : ages) {
      boolean marked =
          Headings.number(age).isPresent()
              && AgeLabels.parse(age).filter(AgeGroup::isPlusGroup).isPresent();
      if ((marked || plusGroup >= 0 && Headings.isPlusGroup(age)) && !missing.isMissingLabel(age)) {
        plusGroups.add(age);
      }
    }
  }

  /** Whether {@link #read} drops a mark that makes this age a plus group. */
  boolean isPlusGroup(String text) {
    return plusGroups.contains(text);
  }

  /** Keys such as the series or the year come in runs, so the last cell is remembered. */
  String read(String text, boolean stored) {
    if (stored != lastStored || !text.equals(lastText)) {
      lastText = text;
      lastStored = stored;
      lastRead = rewrite(text, stored);
    }
    return lastRead;
  }

  private String rewrite(String text, boolean stored) {
    if (survey.isNumeric() ? missing.isMissingNumber(text) : missing.isMissingLabel(text)) {
      return "";
    }
    if (keepsCodes && NumberSpelling.isCode(text)) {
      return text;
    }
    String number = stored ? text : survey.isNumeric() ? mark.read(NumberSpelling.of(text)) : "";
    if (number.isEmpty()) {
      return label(text);
    }
    if (missing.isMissingNumber(number)) {
      return "";
    }
    return survey.isWhole() && !isPlain(number) ? Numbers.format(Decimals.parse(number)) : number;
  }

  private static boolean isPlain(String number) {
    return number.indexOf('.') < 0 && number.indexOf('e') < 0 && number.indexOf('E') < 0;
  }

  private String label(String text) {
    OptionalInt number = OptionalInt.empty();
    if (ofYears) {
      number = Dates.year(text);
    } else if (ofAges) {
      boolean plus = plusGroup >= 0 && Headings.isPlusGroup(text);
      number = plus ? OptionalInt.of(plusGroup) : Headings.number(text);
    }
    return number.isPresent() ? Integer.toString(number.getAsInt()) : Csv.unguard(text);
  }
}
