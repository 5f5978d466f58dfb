package org.otolith.data.internal;

import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.otolith.base.Names;
import org.otolith.data.AgeGroup;

/** The ways in which people write an age or a group of ages, in a heading or in a cell. */
public final class AgeLabels {
  private static final int LONGEST = 80;
  private static final String GAP = "[ _.\\-]?";
  private static final String BEFORE =
      "(?:(?:x|a|n|ages?|alder|wr|w-r|rings?|age[ _.]?(?:group|class|wr))" + GAP + ")?";
  private static final String UNIT =
      "(?:"
          + GAP
          + "(?:wr|w-r|ring(?:er)?s?|gr|gp|grp|group|gruppe|y|yo|yrs?|years?(?: old)?|år|ans?|jahre?))?";
  private static final String AGE = "(\\d{1,3})";
  private static final String AND_OLDER =
      "(?:\\+|⁺|p|pg|pluss?|(?:and|or|&|og|eller|und|et)"
          + GAP
          + "(?:older|over|above|up|more|eldre|älter|plus|\\+)|older)";
  private static final String AND_YOUNGER =
      "(?:and|or|&|og)" + GAP + "(?:younger|under|below|less|yngre)";

  private static final Pattern SINGLE = form(AGE);
  private static final Pattern MARKED_AFTER = form(AGE + "(?:[.,]0+)?" + UNIT + GAP + AND_OLDER);
  private static final Pattern MARKED_BEFORE = form("(?:\\+|≥|>=|=>|⩾) ?" + AGE);
  private static final Pattern OLDER_THAN = form("(?:>|over|above|older than) ?" + AGE);
  private static final Pattern YOUNGER_THAN = form("(?:<|under|below|younger than) ?" + AGE);
  private static final Pattern AT_MOST = form("(?:≤|<=|=<|⩽) ?" + AGE);
  private static final Pattern MARKED_YOUNGER = form(AGE + UNIT + GAP + AND_YOUNGER);
  private static final Pattern RANGE = form(AGE + " ?(?:[-–—_]|to|til) ?" + AGE + "(\\+)?");

  // R's read.csv turns "5+" into "X5.", "+5" into "X.5" and "4-6" into "X4.6".
  private static final Pattern R_PLUS =
      Pattern.compile("(?:(?:x|n|age\\.?|wr\\.?)(?=\\d+\\.$)|x\\.(?=\\d+$))" + AGE + "\\.?");
  private static final Pattern R_RANGE =
      Pattern.compile("(?:x|age\\.?)" + AGE + "\\." + AGE + "(\\.)?");
  private static final Pattern BRACKETED_PLUS =
      Pattern.compile(".*[(\\[](?:\\+|plus)[ \\-]?(?:gp|group)?[)\\]]");
  private static final Set<String> YOUNG_OF_THE_YEAR = Set.of("yoy", "youngoftheyear");

  private AgeLabels() {}

  /** The ages that a label stands for; empty if it names none. */
  public static Optional<AgeGroup> parse(String label) {
    if (label.length() > LONGEST) {
      return Optional.empty();
    }
    String text = Names.key(Headings.withoutUnit(label));
    Optional<AgeGroup> single =
        age(SINGLE, text)
            .map(
                BRACKETED_PLUS.matcher(Names.key(label)).matches() ? AgeGroup::from : AgeGroup::of);
    return age(R_PLUS, text)
        .map(AgeGroup::from)
        .or(() -> single)
        .or(() -> age(MARKED_AFTER, text).or(() -> age(MARKED_BEFORE, text)).map(AgeGroup::from))
        .or(() -> age(OLDER_THAN, text).map(age -> AgeGroup.from(age + 1)))
        .or(
            () ->
                age(YOUNGER_THAN, text).filter(age -> age > 0).map(age -> new AgeGroup(0, age - 1)))
        .or(
            () ->
                age(AT_MOST, text)
                    .or(() -> age(MARKED_YOUNGER, text))
                    .map(age -> new AgeGroup(0, age)))
        .or(() -> range(RANGE, text))
        .or(() -> range(R_RANGE, text))
        .or(
            () ->
                YOUNG_OF_THE_YEAR.contains(Headings.key(text))
                    ? Optional.of(AgeGroup.of(0))
                    : Optional.empty());
  }

  /** Whether a label says "older than", which people also write where they mean "and older". */
  public static boolean saysOlderThan(String label) {
    return OLDER_THAN.matcher(Names.key(Headings.withoutUnit(label))).matches();
  }

  private static Pattern form(String core) {
    return Pattern.compile(BEFORE + core + UNIT);
  }

  private static Optional<Integer> age(Pattern form, String text) {
    Matcher matcher = form.matcher(text);
    return matcher.matches() ? Optional.of(Integer.valueOf(matcher.group(1))) : Optional.empty();
  }

  private static Optional<AgeGroup> range(Pattern form, String text) {
    Matcher matcher = form.matcher(text);
    if (!matcher.matches()) {
      return Optional.empty();
    }
    int first = Integer.parseInt(matcher.group(1));
    int last = Integer.parseInt(matcher.group(2));
    return last <= first
        ? Optional.empty()
        : Optional.of(matcher.group(3) == null ? new AgeGroup(first, last) : AgeGroup.from(first));
  }
}
