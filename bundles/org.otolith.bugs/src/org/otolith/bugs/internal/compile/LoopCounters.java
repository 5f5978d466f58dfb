package org.otolith.bugs.internal.compile;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.otolith.base.InputException;
import org.otolith.base.Location;
import org.otolith.bugs.internal.syntax.Statement.Loop;
import org.otolith.language.Mistake;

/** The values of the loop counters around one pass through a statement, outermost first. */
record LoopCounters(List<Loop> loops, int[] values) {
  static final LoopCounters NONE = new LoopCounters(List.of(), new int[0]);

  /** Such as {@code " (where i = 3, j = 1)"}; nothing outside loops. */
  String where() {
    if (values.length == 0) {
      return "";
    }
    return IntStream.range(0, values.length)
        .mapToObj(level -> loops.get(level).counter() + " = " + values[level])
        .collect(Collectors.joining(", ", " (where ", ")"));
  }

  /** These counters and, inside them, the next loop's. */
  LoopCounters with(int value) {
    int[] longer = Arrays.copyOf(values, values.length + 1);
    longer[values.length] = value;
    return new LoopCounters(loops, longer);
  }

  /** Adds the place, and these values, to a mistake. */
  InputException explain(Mistake mistake, Location location) {
    String text = String.valueOf(mistake.getMessage());
    int advice = text.contains("; ") ? text.indexOf("; ") : text.length();
    return new InputException(
        location, text.substring(0, advice) + where() + text.substring(advice), mistake);
  }
}
