package org.otolith.core.model;

import java.nio.file.Path;
import java.util.List;
import java.util.OptionalDouble;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import org.otolith.base.InputException;
import org.otolith.base.Location;
import org.otolith.base.Problems;
import org.otolith.data.Table;
import org.otolith.graph.Distribution;
import org.otolith.graph.Expr;
import org.otolith.graph.GraphBuilder;
import org.otolith.graph.Op;
import org.otolith.graph.Variable;
import org.otolith.spec.Settings;

/**
 * What a {@link ProcessPlugin} writes its model with. A random walk, to which a specification can
 * add observations and covariates, and which can be peeled and forecast, is:
 *
 * <pre>{@code
 * Axis years = model.years(model.readings("biomass"));
 * Expr sigma = model.parameter("sigma", "Process noise", gamma(2, 1));
 * Rate growth = model.rate("growth", years);
 * Quantity b = model.quantity("B", "Biomass", years).observedAs("biomass").featured();
 * b.logState(normal(5, 2), years.first());
 * for (int y = years.first() + 1; y <= years.last(); y++) {
 *   b.logState(normal(growth.applyToLog(log(b.get(y - 1)), y), sigma), y);
 * }
 * }</pre>
 */
public final class ModelBuilder {
  private final Assembly assembly;

  ModelBuilder(Assembly assembly) {
    this.assembly = assembly;
  }

  /** The keys under {@code process}. */
  public Settings settings() {
    return assembly.settings.child("process");
  }

  /** The specification's species. */
  public Species species() {
    return assembly.species();
  }

  /**
   * The table that a key of the process names, without the years that a peel hides. Figures find it
   * again by {@link Model#table}.
   */
  public Table table(String key) {
    return table(key, "");
  }

  /** As {@link #table(String)}, with the values in one column even where the file is wide. */
  public Table table(String key, String valueColumn) {
    Settings source = settings().child(key);
    if (source.optionalText("file").isEmpty()) {
      throw new InputException(
          settings().location(key),
          "the process needs a table; add a line such as `" + key + ": " + key + ".csv`");
    }
    Table table = assembly.inputs.table(source, valueColumn);
    assembly.tables.put(key, table);
    return table;
  }

  /** A file that is part of the model, which lies beside the specification. Runs keep a copy. */
  public Path file(String name, Location namedAt) {
    return assembly.inputs.file(name, false, namedAt);
  }

  /** A file of data that the plug-in reads by itself, from the data folder. Runs keep a copy. */
  public Path dataFile(String name, Location namedAt) {
    return assembly.inputs.file(name, true, namedAt);
  }

  /**
   * The values in the specification's {@code observations} that observe any of these names, or all
   * of them if none is given. They serve to find the model's years, and rough starts.
   */
  public List<Reading> readings(String... observed) {
    return assembly.observedTables().stream()
        .filter(table -> observed.length == 0 || table.observes(List.of(observed)))
        .flatMap(table -> table.readings.stream())
        .toList();
  }

  /** The axis of time from first to last: cut short for a peel, and extended for a forecast. */
  public Axis years(int first, int last) {
    return assembly.years.define(first, last);
  }

  /** As {@link #years(int, int)}, over a table's years. A stray one is an error naming its row. */
  public Axis years(Table table) {
    SortedMap<Integer, Location> seen = new TreeMap<>();
    table.rows().forEach(row -> seen.putIfAbsent(row.integer(assembly.timeName), row.location()));
    return assembly.years.define(seen, table.location());
  }

  /** As {@link #years(Table)}, over the years of readings. */
  public Axis years(List<Reading> readings) {
    SortedMap<Integer, Location> seen = new TreeMap<>();
    readings.forEach(one -> seen.putIfAbsent(one.integer(assembly.timeName), one.location()));
    return assembly.years.define(seen, assembly.settings.location("observations"));
  }

  /** The {@code years} without those of a forecast. */
  public Axis fittedYears() {
    return assembly.years.fitted().orElseThrow(() -> new IllegalStateException("no years yet"));
  }

  /** How the model departs from its specification, for a plug-in that must know. */
  public BuildOptions options() {
    return assembly.options;
  }

  /** What a forecast's scenario gives for a name, such as {@code catch}; empty in fitted years. */
  public OptionalDouble scenario(String name, int year) {
    return assembly.years.scenario(name, year);
  }

  /** A parameter with one value, and the prior that holds unless the specification replaces it. */
  public Expr parameter(String name, String title, Distribution prior) {
    return parameters(name, title).estimate(prior);
  }

  /** A parameter with a value, and a default prior, at each position of an axis. */
  public Parameter parameter(
      String name, String title, Axis axis, IntFunction<Distribution> prior) {
    Parameter parameter = parameters(name, title, axis);
    axis.forEach(position -> parameter.estimate(prior.apply(position), position));
    return parameter;
  }

  /** A parameter over any axes, whose cells the caller fills by {@link Parameter#estimate}. */
  public Parameter parameters(String name, String title, Axis... axes) {
    return assembly.parameter(name, title, List.of(axes));
  }

  /** A quantity with empty cells: states, or values derived from them. */
  public Quantity quantity(String name, String title, Axis... axes) {
    return assembly.register(new Quantity(assembly, name, title, List.of(axes)));
  }

  /** A rate on which the specification's covariates can act, by default through a log link. */
  public Rate rate(String name, Axis... axes) {
    return assembly.rate(name, List.of(axes), true, 1);
  }

  /** As {@link #rate}, for a term to which covariates' effects are by default added. */
  public Rate additiveRate(String name, Axis... axes) {
    return additiveRate(name, 1, axes);
  }

  /** As {@link #additiveRate(String, Axis...)}, with the sd of the default prior of the effects. */
  public Rate additiveRate(String name, double effectScale, Axis... axes) {
    return assembly.rate(name, List.of(axes), false, effectScale);
  }

  /**
   * Says which group each member belongs to, so that rows which name a member, such as a station,
   * can observe quantities over the groups.
   *
   * @param members in the order listed: the first of a group is its reference for catchability
   * @param file what messages call the table that lists them
   */
  public void group(Axis members, Axis groups, IntUnaryOperator groupOf, String file) {
    assembly.groupings.add(new Grouping(members, groups, groupOf, file));
  }

  /** A set of observations that the process itself adds, where the join by keys does not serve. */
  public ObservationSet observations(String name, String title, String unit) {
    return assembly.observationSet(name, title, unit);
  }

  /** Suggests a rough start for a parameter or state. It is ignored where the value is fixed. */
  public void start(Expr unknown, double value) {
    if (unknown instanceof Variable variable && Double.isFinite(value)) {
      assembly.builder.start(variable, value);
      assembly.startedByData.add(variable);
    } else if (unknown.op() == Op.EXP) {
      start(unknown.argument(0), Math.log(value));
    }
  }

  /** Adds a line, in plain text, to the methods section. */
  public void equation(String text) {
    assembly.equations.add(text);
  }

  /** Keeps an immutable object for the plug-in's own figures; see {@link Model#attachment}. */
  public void attach(Object attachment) {
    assembly.attachments.add(attachment);
  }

  /** Takes errors, which are shown together; warnings; and notes, which {@code check} prints. */
  public Problems problems() {
    return assembly.problems;
  }

  /**
   * The graph itself, for variables, factors and results that belong to no quantity. Observations
   * go through {@link #observations}, so that checks and studies know them.
   */
  public GraphBuilder graph() {
    return assembly.builder;
  }
}
