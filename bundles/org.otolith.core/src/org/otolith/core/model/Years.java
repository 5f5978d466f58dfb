package org.otolith.core.model;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeSet;
import org.otolith.base.InputException;
import org.otolith.base.Location;
import org.otolith.base.Names;

/** A model's axis of time, and the scenario for the part of it that is a forecast. */
final class Years {
  private static final int MAX_SPAN = 5_000;
  private static final int MAX_GAP = 150;
  private static final int ODD_GAP = 20;

  private final Assembly assembly;
  private final Set<String> asked = new TreeSet<>();
  private Optional<Axis> fitted = Optional.empty();
  private Optional<Axis> all = Optional.empty();

  Years(Assembly assembly) {
    this.assembly = assembly;
  }

  Axis define(SortedMap<Integer, Location> seen, Location source) {
    if (seen.isEmpty()) {
      throw new InputException(source, "there are no data from which to take the model's years");
    }
    List<Integer> years = new ArrayList<>(seen.keySet());
    for (int i = 1; i < years.size(); i++) {
      long gap = (long) years.get(i) - years.get(i - 1);
      boolean atEnd = i == 1 || i == years.size() - 1;
      if (gap > MAX_GAP || atEnd && gap > ODD_GAP) {
        int stray = years.get(2 * i > years.size() - 1 ? i : i - 1);
        boolean refused = gap > Math.max(MAX_GAP, years.size());
        String message =
            assembly.timeName
                + " "
                + stray
                + " lies "
                + gap
                + " years from the others; is it mistyped?";
        if (refused) {
          throw new InputException(seen.getOrDefault(stray, source), message);
        }
        assembly.problems.warning(seen.getOrDefault(stray, source), message);
      }
    }
    return define(seen.firstKey(), seen.lastKey());
  }

  Axis define(int first, int last) {
    Integer peel = assembly.options.lastYear();
    int end = peel == null ? last : Math.min(last, peel);
    long span = (long) end - first + 1 + assembly.options.forecastYears();
    if (end < first || span > MAX_SPAN) {
      throw new InputException(
          assembly.settings.location("process"),
          "the model would run from "
              + first
              + " to "
              + (first + span - 1)
              + ", but it needs from 1 to "
              + MAX_SPAN
              + " years; look for a mistyped year");
    }
    fitted = Optional.of(Axis.range(assembly.timeName, first, end));
    Axis axis = Axis.range(assembly.timeName, first, end + assembly.options.forecastYears());
    all = Optional.of(axis);
    return axis;
  }

  Optional<Axis> fitted() {
    return fitted;
  }

  Optional<Axis> all() {
    return all;
  }

  int lastFitted() {
    return fitted().map(Axis::last).orElse(Integer.MAX_VALUE);
  }

  OptionalDouble scenario(String name, int year) {
    asked.add(name);
    List<Double> values = assembly.options.scenario().getOrDefault(name, List.of());
    return year <= lastFitted() || values.isEmpty()
        ? OptionalDouble.empty()
        : OptionalDouble.of(values.get(Math.min(year - lastFitted(), values.size()) - 1));
  }

  void reportUnused() {
    for (String name : assembly.options.scenario().keySet()) {
      if (!asked.contains(name)) {
        assembly.problems.error(
            Location.NONE,
            "this model's forecast takes no " + Names.quote(name) + Messages.choices(name, asked));
      }
    }
  }
}
