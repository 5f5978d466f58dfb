package org.otolith.core.model;

import static org.otolith.graph.Functions.exp;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.otolith.base.InputException;
import org.otolith.base.Names;
import org.otolith.base.Numbers;
import org.otolith.core.plugin.Contribution;
import org.otolith.graph.Expr;
import org.otolith.graph.Functions;
import org.otolith.graph.Op;
import org.otolith.spec.Settings;

/** Turns one item of {@code observations} into observations of the graph. */
final class Observer {
  private final Assembly assembly;
  private final ObservedTable source;
  private final Settings settings;
  private final ObservationPlugin plugin;
  private final Optional<String> timing;

  Observer(Assembly assembly, ObservedTable source, Contribution noise) {
    this.assembly = assembly;
    this.source = source;
    this.settings = source.settings;
    this.plugin = noise.create(ObservationPlugin.class);
    this.timing = settings.optionalText("timing");
  }

  void observe() {
    Quantity quantity = observed();
    Join join = new Join(assembly, source, quantity, plugin.values(settings));
    List<Reading> readings = join.readings();
    ObservationSet set =
        assembly
            .observationSet(
                source.name,
                settings.optionalText("value").orElse(source.name),
                settings.optionalText("unit").orElse(""))
            .observing(quantity);
    if (readings.isEmpty()) {
      reportEmpty();
      return;
    }
    ObservationContext context = new ObservationContext(assembly, source, readings);
    Catchability catchability = new Catchability(assembly, context, join.grouping());
    assembly.equations.add(
        "expected " + source.name + " = " + catchability.formula(formula(quantity)));
    ObservationPlugin.Likelihood likelihood = plugin.define(context);
    for (Reading reading : readings) {
      Expr seen = seen(quantity, join.cells(reading), reading);
      Expr factor = catchability.factor(reading);
      Expr expected = product(factor, catchability.power(seen, reading));
      set.add(reading, likelihood.of(reading, expected), expected, factor);
    }
  }

  /** Two exponentials become one, whose logarithm costs an observation model nothing. */
  private static Expr product(Expr a, Expr b) {
    return a.op() == Op.EXP && b.op() == Op.EXP
        ? exp(a.argument(0).plus(b.argument(0)))
        : a.times(b);
  }

  private void reportEmpty() {
    String what = Names.quote(source.name) + " has no usable values in " + source.table.file();
    if (assembly.options.lastYear() == null) {
      assembly.problems.error(
          settings.location(), what + "; check `value`, `where`, and the model's years and ages");
    } else {
      assembly.problems.note(settings.location(), what + " up to " + assembly.options.lastYear());
    }
  }

  private Quantity observed() {
    List<Quantity> all = List.copyOf(assembly.quantities.values());
    List<Quantity> offered = all.stream().filter(q -> !q.alias().equals(q.name())).toList();
    List<String> names = (offered.isEmpty() ? all : offered).stream().map(Quantity::alias).toList();
    Optional<String> given = settings.optionalText("observes");
    if (given.isEmpty()) {
      if (offered.size() == 1) {
        return offered.get(0);
      }
      throw new InputException(
          settings.location(),
          "say what is observed, with `observes`; there are: " + Messages.list(names));
    }
    String word = given.get();
    return Stream.concat(
            all.stream().filter(q -> q.name().equals(word)),
            offered.stream().filter(q -> Names.same(q.alias(), word)))
        .findFirst()
        .orElseThrow(
            () ->
                new InputException(
                    settings.location("observes"),
                    "the model has no quantity "
                        + Names.quote(word)
                        + Messages.choices(word, names)));
  }

  private String formula(Quantity quantity) {
    String axes = quantity.axes().stream().map(Axis::name).collect(Collectors.joining(","));
    String text = quantity.name() + (axes.isEmpty() ? "" : "[" + axes + "]");
    if (settings.isSet("timing")) {
      text = "(" + text + " exp(-" + settings.text("timing") + " Z))";
    }
    List<String> summed = settings.texts("sum-over");
    return summed.isEmpty() ? text : "(sum over " + String.join(", ", summed) + " of " + text + ")";
  }

  private Expr seen(Quantity quantity, List<int[]> cells, Reading reading) {
    double time = timing(reading);
    List<Expr> parts = new ArrayList<>();
    for (int[] at : cells) {
      Expr value = quantity.get(at);
      if (time != 0) {
        Quantity decay =
            quantity
                .decay()
                .orElseThrow(
                    () ->
                        new InputException(
                            settings.location("timing"),
                            Names.quote(quantity.alias())
                                + " does not change within a year; remove `timing`"));
        value = product(value, exp(decay.get(at).times(-time)));
      }
      parts.add(value);
    }
    return parts.size() == 1 ? parts.get(0) : Functions.sum(parts);
  }

  private double timing(Reading reading) {
    if (timing.isEmpty()) {
      return 0;
    }
    OptionalDouble given = Catchability.number(timing.get());
    if (given.isEmpty()) {
      Selection.column(source.table, timing.get(), settings.location("timing"));
    }
    double time = given.orElseGet(() -> reading.number(timing.get()));
    if (time < 0 || time > 1) {
      throw new InputException(
          given.isPresent() ? settings.location("timing") : reading.location(),
          "a timing of "
              + Numbers.format(time)
              + " is not a fraction of the year; give one from 0 to 1");
    }
    return time;
  }
}
