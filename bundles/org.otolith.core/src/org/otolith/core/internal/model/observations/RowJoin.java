package org.otolith.core.internal.model.observations;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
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
import org.otolith.base.Severity;
import org.otolith.base.Suggestions;
import org.otolith.core.internal.model.BuildContext;
import org.otolith.core.internal.model.Labels;
import org.otolith.core.internal.model.Messages;
import org.otolith.core.internal.model.tables.RowSelection;
import org.otolith.core.internal.model.time.TimeAxis;
import org.otolith.core.model.Axis;
import org.otolith.core.model.ObservationPlugin;
import org.otolith.core.model.Quantity;
import org.otolith.core.model.Reading;
import org.otolith.data.AgeGroup;
import org.otolith.data.Column;
import org.otolith.data.Table;
import org.otolith.spec.Settings;

/** Joins the rows of a table to the cells of a quantity, by their keys and never by position. */
final class RowJoin {
  private static final String AGE = "age";
  private static final int MAX_ERRORS = 10;

  /** A year or age this far outside the model is more likely mistyped than merely unused. */
  private static final int FAR = 100;

  private final BuildContext context;
  private final TimeAxis time;
  private final ObservationAccess access;
  private final ObservedTable source;
  private final Settings settings;
  private final Quantity quantity;
  private final ObservationPlugin.Values values;
  private final Set<Integer> summed = new HashSet<>();
  private final LeftOutReadings leftOut = new LeftOutReadings();
  private final Set<String> reported = new HashSet<>();
  private final Optional<GroupMembership> grouping;
  private final Optional<PlusGroup> plusGroup;
  private final int ageAxis;
  private final WrittenAges writtenAges;

  RowJoin(
      BuildContext context,
      TimeAxis time,
      ObservationAccess access,
      List<GroupMembership> memberships,
      ObservedTable source,
      Quantity quantity,
      ObservationPlugin.Values values) {
    this.context = context;
    this.time = time;
    this.access = access;
    this.source = source;
    this.settings = source.settings();
    this.quantity = quantity;
    this.values = values;
    settings.texts("sum-over").forEach(name -> summed.add(axis(name, "sum-over")));
    grouping =
        memberships.stream()
            .filter(g -> quantity.axisIndex(g.groups().name()) >= 0 && hasKey(g.members().name()))
            .findFirst();
    OptionalInt given = settings.optionalInteger("plus-group");
    int plusAxis =
        given.isPresent()
            ? axis(AGE, "plus-group")
            : IntStream.range(0, quantity.axes().size())
                .filter(k -> quantity.axes().get(k).hasPlusGroup() && !summed.contains(k))
                .findFirst()
                .orElse(-1);
    plusGroup = plusAxis < 0 ? Optional.empty() : Optional.of(plusGroup(plusAxis, given));
    ageAxis = quantity.axisIndex(AGE);
    writtenAges =
        new WrittenAges(
            source,
            ageAxis >= 0
                && quantity.axes().get(ageAxis).isNumeric()
                && !summed.contains(ageAxis)
                && !settings.map("at").containsKey(AGE));
  }

  private PlusGroup plusGroup(int index, OptionalInt given) {
    Axis ages = quantity.axes().get(index);
    return new PlusGroup(
        index, ages.name(), Math.min(given.orElse(Integer.MAX_VALUE), ages.last()));
  }

  /** Where a reading that has been joined lies on an axis. */
  static int position(Reading reading, Axis axis) {
    return axis.find(reading.text(axis.name())).orElseThrow();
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
    return source.table().has(name) || settings.map("at").containsKey(name);
  }

  Optional<GroupMembership> grouping() {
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
            column ->
                RowSelection.column(source.table(), column, settings.location("catchability")));
    List<Reading> keyed = new ArrayList<>();
    for (Reading reading : source.readings()) {
      if (isPossible(reading)) {
        withKeys(reading, others).ifPresent(keyed::add);
      }
    }
    writtenAges.settle(keyed, source, context.problems());
    keyed.removeIf(this::straddlesAnEnd);
    List<Reading> sampled = withEvents(keyed);
    List<Reading> usable =
        new ArrayList<>(
            plusGroup
                .map(plus -> plus.merge(sampled, source, access, context.problems()))
                .orElse(sampled));
    usable.removeIf(reading -> !isUsable(reading));
    leftOut.report(source.name(), context.problems());
    usable.sort(RowJoin::compare);
    return usable;
  }

  /** A group of ages cannot be split between those that the model has and those that it lacks. */
  private boolean straddlesAnEnd(Reading reading) {
    Optional<AgeGroup> written = writtenAges.of(reading);
    if (written.isEmpty()) {
      return false;
    }
    AgeGroup ages = written.get();
    Axis axis = quantity.axes().get(ageAxis);
    int oldestSingle =
        plusGroup
            .filter(plus -> plus.axis() == ageAxis)
            .map(plus -> plus.first() - 1)
            .orElse(axis.last());
    if (ages.first() < axis.first() && ages.last() >= axis.first()) {
      return !leaveOut(
          reading, Severity.WARNING, "of ages " + ages + ", which begin below the model's " + axis);
    }
    if (ages.isRange() && ages.first() <= oldestSingle && ages.last() > oldestSingle) {
      error(
          reading,
          "ages %s lie only partly within the model's single ages, which end at %s; if they are all the older fish, write them as %s+"
              .formatted(ages, oldestSingle, ages.first()));
      return true;
    }
    return false;
  }

  private static int compare(Reading a, Reading b) {
    for (Map.Entry<String, String> key : a.keys().entrySet()) {
      String other = b.text(key.getKey());
      if (!key.getValue().equals(other)) {
        return Labels.compare(key.getValue(), other);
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
    error(reading, source.column() + " " + Numbers.format(value) + " " + fault);
    return false;
  }

  private Optional<Reading> withKeys(Reading reading, List<String> others) {
    Reading keyed = reading;
    if (grouping.isPresent()) {
      GroupMembership by = grouping.get();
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
          source.table().file()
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
        if (reported.isEmpty()) {
          refuseMixedGroups(reading);
        }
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
              ? reading.inEvent(
                  source.name() + " " + Messages.keysBut(AGE, reading.keys()) + " " + same.size())
              : reading);
    }
    return marked;
  }

  private void refuseMixedGroups(Reading repeated) {
    Table table = source.table();
    Optional<Column> group = table.columnThatTellsApart(List.copyOf(repeated.keys().keySet()));
    if (group.isPresent()) {
      String name = group.get().name();
      throw new InputException(
          table.location(),
          "the table holds several series, which column %s tells apart (%s); give each an item of its own with `where: {%s: ...}`, or set `replicates: true` if they are repeated samples"
              .formatted(Names.quote(name), Messages.list(group.get().distinct()), name));
    }
  }

  private boolean isUsable(Reading reading) {
    for (int k = 0; k < quantity.axes().size(); k++) {
      Axis axis = quantity.axes().get(k);
      if (axis.name().equals(time.name())) {
        axis = time.fitted().orElse(axis);
      }
      if (!summed.contains(k) && axis.find(reading.text(axis.name())).isEmpty()) {
        int position = reading.integer(axis.name());
        long away = Math.max((long) axis.first() - position, (long) position - axis.last());
        return away > FAR
            ? leaveOut(reading, Severity.WARNING, "far outside the model's " + axis + "; mistyped?")
            : leaveOut(reading, Severity.NOTE, "outside the model's " + axis);
      }
    }
    List<int[]> cells = cells(reading);
    if (values != ObservationPlugin.Values.ANY) {
      cells.removeIf(at -> quantity.get(at).is(0));
    }
    if (cells.isEmpty()) {
      return leaveOut(reading, Severity.WARNING, "where the model has no " + quantity.alias());
    }
    if (values == ObservationPlugin.Values.POSITIVE && reading.value() == 0) {
      return leaveOut(
          reading, Severity.WARNING, "of zero, which `" + settings.type() + "` cannot observe");
    }
    return true;
  }

  private boolean leaveOut(Reading reading, Severity severity, String why) {
    leftOut.add(reading, severity, why);
    source.leaveOut(reading, why);
    return false;
  }

  /** The cells whose sum a reading observes. */
  List<int[]> cells(Reading reading) {
    List<int[]> cells = new ArrayList<>(1);
    cells.add(new int[quantity.axes().size()]);
    for (int k = 0; k < quantity.axes().size(); k++) {
      Axis axis = quantity.axes().get(k);
      int from = summed.contains(k) ? axis.first() : position(reading, axis);
      boolean isPlus = plusGroup.isPresent() && plusGroup.get().beginsAt(k, from);
      int to = summed.contains(k) || isPlus ? axis.last() : from;
      if (k == ageAxis) {
        to =
            Math.max(
                to, Math.min(axis.last(), writtenAges.of(reading).map(AgeGroup::last).orElse(to)));
      }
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
      context.problems().error(reading.location(), message);
    }
  }
}
