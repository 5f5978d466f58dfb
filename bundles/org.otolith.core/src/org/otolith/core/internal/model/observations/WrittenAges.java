package org.otolith.core.internal.model.observations;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.otolith.base.Problems;
import org.otolith.core.internal.model.Messages;
import org.otolith.core.model.Reading;
import org.otolith.data.AgeGroup;
import org.otolith.data.Column;

/** The groups of ages that a table's own labels give, as {@code 4+} and {@code 4-6} do. */
final class WrittenAges {
  private static final String AGE = "age";

  private final Optional<Column> column;

  /** Whether {@code 1+} is only a way to write age 1, as it is among freshwater ecologists. */
  private boolean plusIsNotation;

  /**
   * Settles what the labels of one item mean.
   *
   * @param byAge whether the item observes single ages at all, and takes them from its table
   */
  WrittenAges(ObservedTable source, boolean byAge) {
    column = byAge ? source.table().find(AGE) : Optional.empty();
  }

  /** Tells plus groups from notation, by whether any sample has older fish, and records which. */
  void settle(List<Reading> readings, ObservedTable source, Problems problems) {
    List<Reading> grouped = readings.stream().filter(one -> of(one).isPresent()).toList();
    if (grouped.isEmpty()) {
      return;
    }
    Map<String, Integer> oldest = new HashMap<>();
    readings.forEach(one -> oldest.merge(sample(one), one.integer(AGE), Math::max));
    plusIsNotation =
        grouped.stream()
            .filter(one -> of(one).orElseThrow().isPlusGroup())
            .anyMatch(
                one ->
                    one.integer(AGE) == 0
                        || one.integer(AGE) < oldest.getOrDefault(sample(one), 0));
    if (plusIsNotation) {
      source.assume(
          "an age such as 1+ is that age alone, since the table has 0+ or older ages beside it");
    }
    grouped.stream()
        .flatMap(one -> of(one).stream())
        .distinct()
        .forEach(
            ages ->
                source.assume(
                    ages.isPlusGroup()
                        ? ages + " is a plus group"
                        : "ages " + ages + " are counted together"));
    refuseOverlaps(readings, problems);
  }

  /** The ages that a reading's label stands for, if they are several. */
  Optional<AgeGroup> of(Reading reading) {
    return column
        .flatMap(ages -> ages.ageGroup(reading.rows().get(0).index()))
        .filter(ages -> !(plusIsNotation && ages.isPlusGroup()));
  }

  private void refuseOverlaps(List<Reading> readings, Problems problems) {
    Map<String, List<Reading>> ranges =
        readings.stream()
            .filter(one -> of(one).filter(AgeGroup::isRange).isPresent())
            .collect(Collectors.groupingBy(WrittenAges::sample));
    for (Reading reading : readings) {
      for (Reading range : ranges.getOrDefault(sample(reading), List.of())) {
        AgeGroup ages = of(range).orElseThrow();
        AgeGroup own = of(reading).orElse(AgeGroup.of(reading.integer(AGE)));
        if (!own.equals(ages) && own.overlaps(ages)) {
          problems.error(
              range.location(),
              "ages %s include age %s, which has its own value on line %s; leave one of them out with `exclude`"
                  .formatted(ages, own, reading.location().line()));
          problems.throwIfErrors();
        }
      }
    }
  }

  private static String sample(Reading reading) {
    return Messages.keysBut(AGE, reading.keys());
  }
}
