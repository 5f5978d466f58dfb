package org.otolith.core.internal.model.observations;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.otolith.base.Numbers;
import org.otolith.base.Problem;
import org.otolith.base.Problems;
import org.otolith.base.Severity;
import org.otolith.core.model.Reading;

/** The readings of one table that the model does not use, by the reason why. */
final class LeftOutReadings {
  private final Map<Reason, List<Reading>> byReason = new LinkedHashMap<>();

  /** The text completes "left out 3 values". */
  private record Reason(Severity severity, String text) {}

  void add(Reading reading, Severity severity, String why) {
    byReason.computeIfAbsent(new Reason(severity, why), key -> new ArrayList<>()).add(reading);
  }

  /** Tells the user of each reason once, at the first row that it applies to. */
  void report(String observations, Problems problems) {
    byReason.forEach(
        (why, readings) ->
            problems.add(
                new Problem(
                    why.severity(),
                    readings.get(0).location(),
                    observations
                        + ": left out "
                        + Numbers.count(readings.size(), "value")
                        + " "
                        + why.text())));
  }
}
