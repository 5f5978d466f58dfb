package org.otolith.data;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.regex.Pattern;
import org.otolith.base.InputException;
import org.otolith.base.Names;
import org.otolith.base.Release;
import org.otolith.data.internal.AgeLabels;
import org.otolith.data.internal.Headings;
import org.otolith.data.internal.NumberSpelling;

/** Which headings of a table are ages or years, and which of them each stands for. */
final class WideHeadings {
  private static final Pattern NUMBERS_AT_AGE = Pattern.compile("(?i)n[ _.\\-]?\\d.*");
  private static final Pattern OLDER =
      Pattern.compile("(?:and|og)?(?:older|eldre|älter)(?:fish|ages)?");
  private static final Pattern WHOLE_NUMBER = Pattern.compile("\\d{1,4}");

  private final Table table;
  private final Map<Column, AgeGroup> groups = new LinkedHashMap<>();

  WideHeadings(Table table) {
    this.table = table;
    boolean asIn10 = table.origin().predates(Release.V1_1);
    for (Column column : table.columns()) {
      OptionalInt number = Headings.number(column.name());
      if (number.isPresent() && (asIn10 || !NumberSpelling.isCode(column.name()))) {
        boolean plus =
            !asIn10 && AgeLabels.parse(column.name()).filter(AgeGroup::isPlusGroup).isPresent();
        groups.put(
            column, plus ? AgeGroup.from(number.getAsInt()) : AgeGroup.of(number.getAsInt()));
      }
    }
    if (!asIn10 && years() == 0) {
      addOtherSpellings();
    }
  }

  /**
   * Adds headings such as {@code WR 0}, {@code >6} and {@code 4-6}, unless their ages have columns
   * already: {@code 3-6} beside 3, 4, 5 and 6 is a mean or a sum.
   */
  private void addOtherSpellings() {
    Map<Column, AgeGroup> others = new LinkedHashMap<>();
    boolean plainAges = groups.values().stream().anyMatch(ages -> !ages.isPlusGroup());
    for (Column column : table.columns()) {
      // Beside plain ages, N1 is more likely the size of a sample.
      if (!groups.containsKey(column)
          && !(plainAges && NUMBERS_AT_AGE.matcher(column.name()).matches())) {
        AgeLabels.parse(column.name()).ifPresent(ages -> others.put(column, ages));
      }
    }
    if (groups.isEmpty() && (others.size() < 2 || table.has(WideTable.VALUE))) {
      return;
    }
    Set<Integer> single = new HashSet<>();
    groups.values().forEach(ages -> single.add(ages.first()));
    Set<Integer> taken = Set.copyOf(single);
    others.values().stream()
        .filter(ages -> ages.first() == ages.last())
        .forEach(ages -> single.add(ages.first()));
    others.forEach(
        (column, ages) -> {
          Set<Integer> rivals = ages.first() == ages.last() ? taken : single;
          if (rivals.stream().noneMatch(age -> ages.overlaps(AgeGroup.of(age)))) {
            groups.put(column, ages);
          }
        });
  }

  int count() {
    return groups.size();
  }

  int years() {
    return (int) groups.values().stream().filter(group -> Headings.isYear(group.first())).count();
  }

  Optional<AgeGroup> of(Column column) {
    return Optional.ofNullable(groups.get(column));
  }

  /** Whether a heading names the plus group without giving its age. */
  boolean isUnnumberedPlusGroup(Column column) {
    return !groups.containsKey(column)
        && (Headings.isPlusGroup(column.name())
            || !table.origin().predates(Release.V1_1)
                && OLDER.matcher(Headings.key(column.name())).matches());
  }

  int highest() {
    return groups.values().stream()
        .mapToInt(group -> group.isRange() ? group.last() : group.first())
        .max()
        .orElse(0);
  }

  private int lowest() {
    return groups.values().stream().mapToInt(AgeGroup::first).min().orElse(0);
  }

  /** After ages 1 to 4, {@code >5} either skips age 5 or is meant as 5+. */
  void refuseLooseOlderThan() {
    groups.forEach(
        (column, ages) -> {
          AgeGroup named = AgeGroup.of(ages.first() - 1);
          if (AgeLabels.saysOlderThan(column.name())
              && groups.values().stream().noneMatch(named::overlaps)) {
            throw new InputException(
                table.location(),
                "column %s starts at age %s, but no column holds age %s; head it %s+ if it includes that age, and %s+ if not"
                    .formatted(
                        Names.quote(column.name()), ages.first(), named, named, ages.first()));
          }
        });
  }

  /** Whether a heading that was not understood has a number that would carry on the series. */
  boolean seemsToContinue(Column column, boolean upwards) {
    int[] numbers =
        WHOLE_NUMBER
            .matcher(column.name())
            .results()
            .mapToInt(found -> Integer.parseInt(found.group()))
            .toArray();
    if (numbers.length == 0 || !column.isNumeric() || AgeLabels.parse(column.name()).isPresent()) {
      return false;
    }
    int step = upwards ? numbers[0] - highest() : lowest() - numbers[numbers.length - 1];
    return step == 0 || step == 1;
  }
}
