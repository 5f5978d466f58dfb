package org.otolith.core.internal.model.observations;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.otolith.base.Problems;
import org.otolith.core.internal.model.Messages;
import org.otolith.core.model.Reading;

/**
 * The age from which a table's fish are counted together.
 *
 * @param axis the place of the ages among the observed quantity's axes
 * @param age the name of that axis
 * @param first the youngest age in the group
 */
record PlusGroup(int axis, String age, int first) {
  /** A larger step to the next age looks more like a slip of the keys than an old fish. */
  private static final int AGE_GAP = 5;

  /** Whether a position on one of the quantity's axes stands for all later ones too. */
  boolean beginsAt(int axisIndex, int position) {
    return axisIndex == axis && position == first;
  }

  /** The readings, with those of each sample's older fish added up. */
  List<Reading> merge(
      List<Reading> readings, ObservedTable source, ObservationAccess access, Problems problems) {
    Map<String, Reading> groups = new LinkedHashMap<>();
    List<Reading> kept = new ArrayList<>();
    List<Reading> byAge = new ArrayList<>(readings);
    byAge.sort(Comparator.comparingInt(reading -> reading.integer(age)));
    int previous = first;
    for (Reading reading : byAge) {
      if (reading.integer(age) - previous > AGE_GAP) {
        problems.warning(
            reading.location(),
            age
                + " "
                + reading.integer(age)
                + " is far above the others, and goes into the plus group; is it mistyped?");
      }
      previous = Math.max(previous, reading.integer(age));
      if (reading.integer(age) < first) {
        kept.add(reading);
      } else {
        groups.merge(
            access.event(reading) + Messages.keysBut(age, reading.keys()),
            reading.at(age, Integer.toString(first)),
            access::sum);
      }
    }
    if (!byAge.isEmpty() && byAge.get(byAge.size() - 1).integer(age) > first) {
      problems.note(
          source.settings().location(),
          source.name() + ": older fish are added to the plus group, " + first + "+");
    }
    if (!groups.isEmpty()) {
      source.assume(first + "+ is a plus group");
    }
    kept.addAll(groups.values());
    return kept;
  }
}
