package org.otolith.core.internal.model.observations;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.otolith.base.Names;
import org.otolith.core.internal.model.BuildContext;
import org.otolith.core.internal.model.Labels;
import org.otolith.core.internal.model.Quantities;
import org.otolith.core.internal.model.tables.RowSelection;
import org.otolith.core.internal.model.time.TimeAxis;
import org.otolith.core.model.Axis;
import org.otolith.core.model.Parameter;
import org.otolith.core.model.Quantity;
import org.otolith.core.model.Reading;
import org.otolith.graph.Distribution;
import org.otolith.graph.Expr;
import org.otolith.spec.Settings;

/** Declares the parameters of one item of {@code observations}, under names that no other has. */
public final class ObservationParameters {
  private final BuildContext context;
  private final Quantities quantities;
  private final TimeAxis time;
  private final ObservedTable source;
  private final List<Reading> readings;

  ObservationParameters(
      BuildContext context,
      Quantities quantities,
      TimeAxis time,
      ObservedTable source,
      List<Reading> readings) {
    this.context = context;
    this.quantities = quantities;
    this.time = time;
    this.source = source;
    this.readings = List.copyOf(readings);
  }

  public Settings settings() {
    return source.settings();
  }

  public String name() {
    return source.name();
  }

  public String symbol() {
    return source.symbol();
  }

  public List<Reading> readings() {
    return readings;
  }

  public Expr parameter(String name, String title, Distribution prior) {
    return declare(name, title, List.of(), hasTwin()).estimate(prior);
  }

  public Function<Reading, Expr> parameter(
      String name, String title, Distribution prior, String column) {
    return parameter(name, title, any -> prior, column, hasTwin());
  }

  /** Declares a parameter whose every value has a prior made from the readings that share it. */
  Function<Reading, Expr> parameter(
      String name,
      String title,
      Function<List<Reading>, Distribution> prior,
      String column,
      boolean suffixed) {
    if (column.isEmpty()) {
      Expr only = declare(name, title, List.of(), suffixed).estimate(prior.apply(readings));
      return reading -> only;
    }
    Axis axis = axis(column);
    Parameter parameter = declare(name, title, List.of(axis), suffixed);
    Map<Integer, List<Reading>> byPosition =
        readings.stream()
            .collect(Collectors.groupingBy(reading -> RowJoin.position(reading, axis)));
    new TreeMap<>(byPosition)
        .forEach((position, own) -> parameter.estimate(prior.apply(own), position));
    return reading -> parameter.get(RowJoin.position(reading, axis));
  }

  /** The labels that the readings have in a column. */
  Axis axis(String column) {
    if (!readings.get(0).has(column)) {
      RowSelection.column(source.table(), column, source.settings().location());
    }
    List<String> labels =
        readings.stream().map(reading -> reading.text(column)).distinct().toList();
    boolean counted = Names.same(column, "age") || Names.same(column, time.name());
    if (counted && labels.stream().allMatch(label -> Labels.whole(label).isPresent())) {
      int[] numbers = labels.stream().mapToInt(l -> Labels.whole(l).getAsInt()).sorted().toArray();
      return Axis.range(column, numbers[0], numbers[numbers.length - 1]);
    }
    return Axis.sorted(column, labels);
  }

  Parameter declare(String name, String title, List<Axis> axes, boolean suffixed) {
    String suffix = "_" + symbol();
    boolean taken = quantities.find(name).isPresent();
    String own = taken || suffixed && !name.endsWith(suffix) ? name + suffix : name;
    return quantities.declareParameter(own, title + " (" + name() + ")", axes);
  }

  /** Declares a single derived value, whose name takes the symbol where it could be another's. */
  Quantity declareDerived(String name, String title, boolean suffixed) {
    String own = suffixed || quantities.find(name).isPresent() ? name + "_" + symbol() : name;
    return quantities.declareQuantity(own, title + " (" + name() + ")", List.of());
  }

  private boolean hasTwin() {
    return hasTwin(other -> other.type().equals(settings().type()));
  }

  /** Whether more than one item of {@code observations} is of this kind. */
  boolean hasTwin(Predicate<Settings> alike) {
    return context.settings().children("observations").stream().filter(alike).count() > 1;
  }
}
