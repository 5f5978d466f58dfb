package org.otolith.data.internal;

import java.util.OptionalInt;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.otolith.base.Names;

/** What the heading of a column says about it. */
public final class Headings {
  private static final int FIRST_YEAR = 1500;
  private static final int LAST_YEAR = 2500;
  private static final int LONGEST = 80;
  private static final Pattern UNIT = Pattern.compile(" ?[(\\[][^()\\[\\]]{0,40}[)\\]]$");
  // R's read.csv turns "Mass (g)" into "Mass..g.".
  private static final Pattern APPENDED_UNIT =
      Pattern.compile(
          "(?i)(?<=\\p{L})(?:[ _.,/]{1,2}|[ _.]{1,2}in[ _.])([mk]?g|grams?|kilograms?|t|tonnes|lbs?|thousands|millions|%|per[ _.]?cent|pct)\\.?$");
  // "stock_t" and "population_thousands" are amounts, and not the columns "stock" and "population".
  private static final Pattern PART_OF_NAME =
      Pattern.compile("(?i)[ _.,/](?:t|tonnes|thousands|millions)");
  private static final Pattern PUNCTUATION = Pattern.compile("[ _.\\-]");

  // R turns "13+" into "X13.", and pandas turns "3" into "3.0".
  private static final Pattern NUMBERED =
      Pattern.compile(
          "(?:x|a|y|age|ages|alder|year|yr)?[ _.\\-]?(\\d{1,4})(?:[.,]0+)?"
              + "(?:[ _.\\-]?(?:\\+|plus|p|gp|group|years?|yrs?|år)|\\.)?");
  private static final Pattern PLUS_GROUP =
      Pattern.compile(
          "(?:x|age)?(?:\\+|plus|pluss|\\+?gp|\\+?grp|pg|(?:plus|pluss|\\+)(?:group|gruppe|gp|grp))\\+?");
  private static final Set<String> TOTALS =
      Set.of(
          "total",
          "totals",
          "totalt",
          "tot",
          "sum",
          "sums",
          "summe",
          "summa",
          "gesamt",
          "ialt",
          "grandtotal",
          "subtotal",
          "totalnum",
          "totalsum",
          "totalnumber",
          "allages",
          "allyears");
  private static final Set<String> MEANS =
      Set.of("mean", "average", "avg", "gjennomsnitt", "snitt");
  private static final Set<String> DEGREES = Set.of("lat", "latitude", "lon", "longitude");
  private static final Set<String> AGES = Set.of("age", "ages", "agegroup", "alder");
  private static final Set<String> YEARS =
      Set.of("year", "yr", "yearclass", "cohort", "år", "aar", "årsklasse", "jahr", "année");

  private Headings() {}

  /** Equal for headings that differ only in case, spaces and punctuation. */
  public static String key(String heading) {
    return PUNCTUATION.matcher(Names.key(heading)).replaceAll("");
  }

  /** {@code Mass (kg)} as {@code Mass}. */
  public static String withoutUnit(String heading) {
    return UNIT.matcher(heading).replaceFirst("");
  }

  /** {@code mass in g}, {@code mass_g} or R's {@code mass..g.} as {@code mass}. */
  public static String withoutAppendedUnit(String heading) {
    Matcher appended = APPENDED_UNIT.matcher(heading);
    return appended.find() && !PART_OF_NAME.matcher(appended.group()).matches()
        ? heading.substring(0, appended.start())
        : heading;
  }

  /** The unit that a heading states, as in {@code Mass (g)} or {@code mass_g}; or empty. */
  public static String unit(String heading) {
    Matcher bracketed = UNIT.matcher(heading);
    if (bracketed.find()) {
      String text = bracketed.group().strip();
      return text.substring(1, text.length() - 1).strip();
    }
    Matcher appended = APPENDED_UNIT.matcher(heading);
    return appended.find() ? appended.group(1) : "";
  }

  /** The age or year in a heading such as {@code 3}, {@code age3}, {@code X3} or {@code 13+}. */
  public static OptionalInt number(String heading) {
    if (heading.length() > LONGEST) {
      return OptionalInt.empty();
    }
    double value = Decimals.parse(NumberSpelling.of(heading).withPoint());
    if (Decimals.isWhole(value) && value >= 0 && value <= LAST_YEAR && !heading.startsWith("+")) {
      return OptionalInt.of((int) value);
    }
    Matcher matcher = NUMBERED.matcher(Names.key(withoutUnit(heading)));
    return matcher.matches()
        ? OptionalInt.of(Integer.parseInt(matcher.group(1)))
        : OptionalInt.empty();
  }

  /** Whether a heading names the plus group without giving its age. */
  public static boolean isPlusGroup(String heading) {
    return PLUS_GROUP.matcher(key(heading)).matches();
  }

  /** Whether a label marks a total of the other rows or columns. */
  public static boolean isTotal(String label) {
    return label.length() <= LONGEST && TOTALS.contains(key(withoutUnit(label)).replace(":", ""));
  }

  /** Whether a label starts as that of a total or a mean does: {@code Mean 1950-2019}. */
  public static boolean isSummary(String label) {
    String word = label.split("[ :]", 2)[0];
    return isTotal(label) || isTotal(word) || MEANS.contains(key(word));
  }

  /** Whether a heading says that its column holds ages. */
  public static boolean namesAges(String heading) {
    return AGES.contains(key(withoutUnit(heading)));
  }

  /** Whether a heading says that its column holds latitudes or longitudes. */
  public static boolean namesDegrees(String heading) {
    return DEGREES.contains(key(withoutUnit(heading)));
  }

  /** Whether a heading says that its column holds years. */
  public static boolean namesYears(String heading) {
    return YEARS.contains(key(withoutUnit(heading)));
  }

  /** Whether a number could be a year of the calendar. */
  public static boolean isYear(double value) {
    return Decimals.isWhole(value) && value >= FIRST_YEAR && value <= LAST_YEAR;
  }
}
