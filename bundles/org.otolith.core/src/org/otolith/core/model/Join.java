package org.otolith.core.model;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.otolith.base.InputException;
import org.otolith.base.Names;
import org.otolith.base.Numbers;
import org.otolith.base.Problem;
import org.otolith.base.Severity;
import org.otolith.base.Suggestions;
import org.otolith.spec.Settings;

/** Joins the rows of a table to the cells of a quantity, by their keys and never by position. */
final class Join {
  private static final String AGE = "age";
  private static final int MAX_ERRORS = 10;
  private static final int FAR = 100;
  private static final int AGE_GAP = 5;

  private final Assembly assembly;
  private final ObservedTable source;
  private final Settings settings;
  private final Quantity quantity;
  private final ObservationPlugin.Values values;
  private final Set<Integer> summed = new HashSet<>();
  private final Map<String, List<Reading>> leftOut = new LinkedHashMap<>();
  private final Set<String> reported = new HashSet<>();
  private final Optional<Grouping> grouping;
  private final int plusAxis;
  private final int plusAge;

  Join(
      Assembly assembly, ObservedTable source, Quantity quantity, ObservationPlugin.Values values) {
    this.assembly = assembly;
    this.source = source;
    this.settings = source.settings;
    this.quantity = quantity;
    this.values = values;
    settings.texts("sum-over").forEach(name -> summed.add(axis(name, "sum-over")));
    grouping =
        assembly.groupings.stream()
            .filter(g -> quantity.axisIndex(g.groups().name()) >= 0 && hasKey(g.members().name()))
            .findFirst();
    OptionalInt given = settings.optionalInteger("plus-group");
    plusAxis =
        given.isPresent()
            ? axis(AGE, "plus-group")
            : IntStream.range(0, quantity.axes().size())
                .filter(k -> quantity.axes().get(k).hasPlusGroup() && !summed.contains(k))
                .findFirst()
                .orElse(-1);
    plusAge =
        plusAxis < 0
            ? Integer.MAX_VALUE
            : Math.min(given.orElse(Integer.MAX_VALUE), quantity.axes().get(plusAxis).last());
  }

  private int axis(String name, String key) {
    int index = quantity.axisIndex(name);
    if (index < 0) {
      throw new InputException(
          settings.location(key),
          Names.quote(quantity.alias())
              + " has no axis "
              + Names.quote(name)
              + Messages.choices(name, quantity.axes().stream().map(Axis::name).toList()));
    }
    return index;
  }

  private boolean hasKey(String name) {
    return source.table.has(name) || settings.map("at").containsKey(name);
  }

  Optional<Grouping> grouping() {
    return grouping;
  }

  /** The usable readings with their keys, in an order that does not depend on that of the rows. */
  List<Reading> readings() {
    List<String> others = new ArrayList<>();
    Stream.of("catchability", "power")
        .map(key -> Catchability.column(settings, key))
        .filter(column -> !column.isEmpty() && quantity.axisIndex(column) < 0)
        .forEach(others::add);
    others.stream()
        .filter(column -> !hasKey(column))
        .forEach(
            column -> Selection.column(source.table, column, settings.location("catchability")));
    List<Reading> keyed = new ArrayList<>();
    for (Reading reading : source.readings) {
      if (isPossible(reading)) {
        withKeys(reading, others).ifPresent(keyed::add);
      }
    }
    List<Reading> usable = new ArrayList<>(withPlusGroup(withEvents(keyed)));
    usable.removeIf(reading -> !isUsable(reading));
    leftOut.forEach(
        (why, readings) ->
            assembly.problems.add(
                new Problem(
                    why.startsWith("outside") ? Severity.NOTE : Severity.WARNING,
                    readings.get(0).location(),
                    source.name
                        + ": left out "
                        + Numbers.count(readings.size(), "value")
                        + " "
                        + why)));
    usable.sort(Join::compare);
    return usable;
  }

  private static int compare(Reading a, Reading b) {
    for (Map.Entry<String, String> key : a.keys().entrySet()) {
      String other = b.text(key.getKey());
      if (!key.getValue().equals(other)) {
        return Axis.compareLabels(key.getValue(), other);
      }
    }
    return Double.compare(a.value(), b.value());
  }

  private boolean isPossible(Reading reading) {
    double value = reading.value();
    String fault;
    if (!Double.isFinite(value)) {
      fault = "is not a finite number";
    } else if (values != ObservationPlugin.Values.ANY && value < 0) {
      fault =
          "is negative, which `"
              + settings.type()
              + "` cannot observe; if it stands for no value, list it under the table's `missing`";
    } else if (values == ObservationPlugin.Values.COUNTS && value != Math.rint(value)) {
      fault =
          "is not a whole number, which `"
              + settings.type()
              + "` needs; give the raw count, and the effort in a column of its own";
    } else {
      return true;
    }
    error(reading, source.column + " " + Numbers.format(value) + " " + fault);
    return false;
  }

  private Optional<Reading> withKeys(Reading reading, List<String> others) {
    Reading keyed = reading;
    if (grouping.isPresent()) {
      Grouping by = grouping.get();
      OptionalInt member = find(by.members(), reading, by.file());
      if (member.isEmpty()) {
        return Optional.empty();
      }
      keyed = keyed.at(by.groups(), by.groupOf().applyAsInt(member.getAsInt()));
      keyed = keyed.at(by.members(), member.getAsInt());
    }
    for (int k = 0; k < quantity.axes().size(); k++) {
      Axis axis = quantity.axes().get(k);
      if (summed.contains(k)) {
        continue;
      }
      if (!keyed.has(axis.name())) {
        keyed = keyed.at(axis, onlyPosition(axis));
      } else if (axis.isNumeric()) {
        keyed = keyed.at(axis.name(), Integer.toString(keyed.integer(axis.name())));
      } else {
        OptionalInt position = find(axis, keyed, "the model");
        if (position.isEmpty()) {
          return Optional.empty();
        }
        keyed = keyed.at(axis, position.getAsInt());
      }
    }
    for (String column : others) {
      keyed = keyed.at(column, keyed.text(column));
    }
    return Optional.of(keyed);
  }

  private int onlyPosition(Axis axis) {
    if (axis.size() != 1) {
      String name = axis.name();
      throw new InputException(
          settings.location(),
          source.table.file()
              + " has no column `"
              + name
              + "`, which "
              + Names.quote(quantity.alias())
              + " needs; name it with `columns: {"
              + name
              + ": ...}` under `data`, or add `at: {"
              + name
              + ": ...}` or `sum-over: ["
              + name
              + "]`");
    }
    return axis.first();
  }

  private OptionalInt find(Axis axis, Reading reading, String where) {
    String label = reading.text(axis.name());
    OptionalInt position = axis.find(label);
    if (position.isEmpty()) {
      String near = Suggestions.didYouMean(label, axis.labels());
      error(
          reading,
          axis.name()
              + " "
              + Names.quote(label)
              + " is not in "
              + where
              + (near.isEmpty() ? "; add it there, or leave its rows out with `exclude`" : near));
    }
    return position;
  }

  /** Refuses repeated keys, unless they are repeated samples; a sample's ages are one event. */
  private List<Reading> withEvents(List<Reading> readings) {
    boolean samples =
        settings.isSet("replicates")
            ? settings.flag("replicates")
            : values == ObservationPlugin.Values.COUNTS || grouping.isPresent();
    Map<String, List<Reading>> byKeys = new HashMap<>();
    List<Reading> marked = new ArrayList<>();
    for (Reading reading : readings) {
      List<Reading> same =
          byKeys.computeIfAbsent(Names.key(Messages.keys(reading.keys())), k -> new ArrayList<>());
      if (!samples && !same.isEmpty()) {
        error(
            reading,
            Messages.keys(reading.keys())
                + " is also on line "
                + same.get(0).location().line()
                + "; remove one, choose rows with `where`, or set `replicates: true`");
      }
      same.add(reading);
      marked.add(
          samples
              ? reading.inEvent(source.name + " " + keysBut(AGE, reading) + " " + same.size())
              : reading);
    }
    return marked;
  }

  private static String keysBut(String name, Reading reading) {
    return Messages.keysBut(name, reading.keys());
  }

  private List<Reading> withPlusGroup(List<Reading> readings) {
    if (plusAxis < 0) {
      return readings;
    }
    String age = quantity.axes().get(plusAxis).name();
    Map<String, Reading> groups = new LinkedHashMap<>();
    List<Reading> kept = new ArrayList<>();
    List<Reading> byAge = new ArrayList<>(readings);
    byAge.sort(Comparator.comparingInt(reading -> reading.integer(age)));
    int previous = plusAge;
    for (Reading reading : byAge) {
      if (reading.integer(age) - previous > AGE_GAP) {
        assembly.problems.warning(
            reading.location(),
            age
                + " "
                + reading.integer(age)
                + " is far above the others, and goes into the plus group; is it mistyped?");
      }
      previous = Math.max(previous, reading.integer(age));
      if (reading.integer(age) < plusAge) {
        kept.add(reading);
      } else {
        groups.merge(
            reading.event() + keysBut(age, reading),
            reading.at(age, Integer.toString(plusAge)),
            Reading::plus);
      }
    }
    if (!byAge.isEmpty() && byAge.get(byAge.size() - 1).integer(age) > plusAge) {
      assembly.problems.note(
          settings.location(),
          source.name + ": older fish are added to the plus group, " + plusAge + "+");
    }
    kept.addAll(groups.values());
    return kept;
  }

  private boolean isUsable(Reading reading) {
    for (int k = 0; k < quantity.axes().size(); k++) {
      Axis axis = quantity.axes().get(k);
      if (axis.name().equals(assembly.timeName)) {
        axis = assembly.years.fitted().orElse(axis);
      }
      if (!summed.contains(k) && axis.find(reading.text(axis.name())).isEmpty()) {
        int position = reading.integer(axis.name());
        long away = Math.max((long) axis.first() - position, (long) position - axis.last());
        return leaveOut(
            reading,
            away > FAR
                ? "far outside the model's " + axis + "; mistyped?"
                : "outside the model's " + axis);
      }
    }
    List<int[]> cells = cells(reading);
    if (values != ObservationPlugin.Values.ANY) {
      cells.removeIf(at -> quantity.get(at).is(0));
    }
    if (cells.isEmpty()) {
      return leaveOut(reading, "where the model has no " + quantity.alias());
    }
    if (values == ObservationPlugin.Values.POSITIVE && reading.value() == 0) {
      return leaveOut(reading, "of zero, which `" + settings.type() + "` cannot observe");
    }
    return true;
  }

  private boolean leaveOut(Reading reading, String why) {
    leftOut.computeIfAbsent(why, key -> new ArrayList<>()).add(reading);
    return false;
  }

  /** The cells whose sum a reading observes. */
  List<int[]> cells(Reading reading) {
    List<int[]> cells = new ArrayList<>(1);
    cells.add(new int[quantity.axes().size()]);
    for (int k = 0; k < quantity.axes().size(); k++) {
      Axis axis = quantity.axes().get(k);
      int from = summed.contains(k) ? axis.first() : reading.position(axis);
      int to = summed.contains(k) || k == plusAxis && from == plusAge ? axis.last() : from;
      List<int[]> longer = new ArrayList<>(1);
      for (int[] cell : cells) {
        for (int position = from; position <= to; position++) {
          int[] next = cell.clone();
          next[k] = position;
          longer.add(next);
        }
      }
      cells = longer;
    }
    cells.removeIf(cell -> !quantity.has(cell));
    return cells;
  }

  private void error(Reading reading, String message) {
    if (reported.add(message) && reported.size() <= MAX_ERRORS) {
      assembly.problems.error(reading.location(), message);
    }
  }
}
