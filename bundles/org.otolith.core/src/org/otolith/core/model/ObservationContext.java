package org.otolith.core.model;

import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import org.otolith.base.Names;
import org.otolith.graph.Distribution;
import org.otolith.graph.Expr;
import org.otolith.spec.Settings;

/** What an {@link ObservationPlugin} is given for one item of {@code observations}. */
public final class ObservationContext {
  private final Assembly assembly;
  private final ObservedTable source;
  private final List<Reading> readings;

  ObservationContext(Assembly assembly, ObservedTable source, List<Reading> readings) {
    this.assembly = assembly;
    this.source = source;
    this.readings = List.copyOf(readings);
  }

  /** The item's keys, the plug-in's own among them. */
  public Settings settings() {
    return source.settings;
  }

  /** The item's name, such as {@code survey}. */
  public String name() {
    return source.name;
  }

  /** What tells its parameters from those of other items, as {@code I} does in {@code sigma_I}. */
  public String symbol() {
    return source.symbol();
  }

  /** The values that will be observed. */
  public List<Reading> readings() {
    return readings;
  }

  /**
   * Declares a parameter with one value. Where another item could have one of the same name, the
   * {@link #symbol} is added to the name.
   */
  public Expr parameter(String name, String title, Distribution prior) {
    return declare(name, title, List.of(), hasTwin()).estimate(prior);
  }

  /**
   * Declares a parameter with a value for each label of a column, such as {@code age}; or with one
   * value, if the column's name is empty.
   *
   * @return the value that applies to a reading
   */
  public Function<Reading, Expr> parameter(
      String name, String title, Distribution prior, String column) {
    return parameter(name, title, prior, column, hasTwin());
  }

  Function<Reading, Expr> parameter(
      String name, String title, Distribution prior, String column, boolean suffixed) {
    if (column.isEmpty()) {
      Expr only = declare(name, title, List.of(), suffixed).estimate(prior);
      return reading -> only;
    }
    Axis axis = axis(column);
    Parameter parameter = declare(name, title, List.of(axis), suffixed);
    readings.stream()
        .mapToInt(reading -> reading.position(axis))
        .distinct()
        .sorted()
        .forEach(position -> parameter.estimate(prior, position));
    return reading -> parameter.get(reading.position(axis));
  }

  /** Adds a line to the methods section. */
  public void equation(String text) {
    assembly.equations.add(text);
  }

  /** The labels that the readings have in a column. */
  Axis axis(String column) {
    if (!readings.get(0).has(column)) {
      Selection.column(source.table, column, source.settings.location());
    }
    List<String> labels =
        readings.stream().map(reading -> reading.text(column)).distinct().toList();
    boolean counted = Names.same(column, "age") || Names.same(column, assembly.timeName);
    if (counted && labels.stream().allMatch(label -> Axis.whole(label).isPresent())) {
      int[] numbers = labels.stream().mapToInt(l -> Axis.whole(l).getAsInt()).sorted().toArray();
      return Axis.range(column, numbers[0], numbers[numbers.length - 1]);
    }
    return Axis.sorted(column, labels);
  }

  Parameter declare(String name, String title, List<Axis> axes, boolean suffixed) {
    String suffix = "_" + symbol();
    boolean taken = assembly.quantities.containsKey(name);
    String own = taken || suffixed && !name.endsWith(suffix) ? name + suffix : name;
    return assembly.parameter(own, title + " (" + name() + ")", axes);
  }

  private boolean hasTwin() {
    return hasTwin(other -> other.type().equals(settings().type()));
  }

  boolean hasTwin(Predicate<Settings> alike) {
    return assembly.settings.children("observations").stream().filter(alike).count() > 1;
  }
}
