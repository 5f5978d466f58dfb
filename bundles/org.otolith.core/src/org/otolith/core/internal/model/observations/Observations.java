package org.otolith.core.internal.model.observations;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.otolith.base.InputException;
import org.otolith.base.Names;
import org.otolith.core.internal.Lazy;
import org.otolith.core.internal.model.BuildContext;
import org.otolith.core.internal.model.GraphDraft;
import org.otolith.core.internal.model.tables.ModelFiles;
import org.otolith.core.internal.model.time.TimeAxis;
import org.otolith.core.model.ObservationPlugin;
import org.otolith.core.model.ObservationSet;
import org.otolith.core.model.Quantity;
import org.otolith.core.model.Reading;
import org.otolith.spec.Settings;

/** A model's observations: the tables that they come from, and the sets that they become. */
public final class Observations {
  private final BuildContext context;
  private final GraphDraft draft;
  private final ModelFiles files;
  private final ObservationAccess access;
  private final Supplier<List<ObservedTable>> tables = new Lazy<>(this::readTables);
  private final List<GroupMembership> memberships = new ArrayList<>();
  private final Map<String, ObservationSet> sets = new LinkedHashMap<>();
  private boolean centredOnZero;

  public Observations(
      BuildContext context, GraphDraft draft, ModelFiles files, ObservationAccess access) {
    this.context = context;
    this.draft = draft;
    this.files = files;
    this.access = access;
  }

  /** One table for each item of the specification's {@code observations}. */
  List<ObservedTable> tables() {
    return tables.get();
  }

  private List<ObservedTable> readTables() {
    List<ObservedTable> read = new ArrayList<>();
    List<Settings> items = context.settings().children("observations");
    for (Settings item : items) {
      context.attempt(() -> read.add(new ObservedTable(context, draft, files, access, item)));
    }
    if (read.size() < items.size()) {
      context.problems().throwIfErrors();
    }
    return read;
  }

  /** The values that observe any of these names, or all values if none is given. */
  public List<Reading> readings(List<String> observed) {
    return tables().stream()
        .filter(table -> observed.isEmpty() || table.observes(observed))
        .flatMap(table -> table.readings().stream())
        .toList();
  }

  public void centreCatchabilitiesOnZero() {
    centredOnZero = true;
  }

  boolean isCentredOnZero() {
    return centredOnZero;
  }

  public void addMembership(GroupMembership membership) {
    memberships.add(membership);
  }

  /** The join of a table to the quantity that it observes. */
  RowJoin join(
      ObservedTable table, Quantity quantity, TimeAxis time, ObservationPlugin.Values values) {
    return new RowJoin(context, time, access, memberships, table, quantity, values);
  }

  public ObservationSet declareSet(String name, String title, String unit) {
    draft.requireOpen();
    if (sets.containsKey(name)) {
      throw new InputException(
          context.settings().location("observations"),
          "two sets of observations are called "
              + Names.quote(name)
              + "; give each its own `name`");
    }
    ObservationSet set = access.newSet(name, title, unit);
    sets.put(name, set);
    return set;
  }

  ObservationAccess access() {
    return access;
  }

  /** The sets by name, in the order of their declaration. */
  public Map<String, ObservationSet> sets() {
    return Collections.unmodifiableMap(sets);
  }
}
