package org.otolith.core.internal.model.observations;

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
import org.otolith.core.internal.model.Messages;
import org.otolith.core.internal.model.Quantities;
import org.otolith.core.internal.model.tables.RowSelection;
import org.otolith.core.model.Axis;
import org.otolith.core.model.Quantity;
import org.otolith.core.model.Reading;
import org.otolith.graph.Expr;
import org.otolith.graph.Functions;
import org.otolith.graph.Op;
import org.otolith.spec.Settings;

/**
 * The quantity that an item of {@code observations} observes, and how much of it a reading sees.
 */
final class ObservedQuantity {
  private final ObservedTable source;
  private final Settings settings;
  private final Optional<String> timing;
  private final Quantity quantity;
  private final Optional<Quantity> decayRate;

  ObservedQuantity(ObservedTable source, Quantities quantities) {
    this.source = source;
    settings = source.settings();
    timing = settings.optionalText("timing");
    quantity = choose(quantities.all());
    decayRate = quantities.decayRate(quantity);
  }

  Quantity quantity() {
    return quantity;
  }

  private Quantity choose(List<Quantity> all) {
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

  String formula() {
    String axes = quantity.axes().stream().map(Axis::name).collect(Collectors.joining(","));
    String text = quantity.name() + (axes.isEmpty() ? "" : "[" + axes + "]");
    if (settings.isSet("timing")) {
      text = "(" + text + " exp(-" + settings.text("timing") + " Z))";
    }
    List<String> summed = settings.texts("sum-over");
    return summed.isEmpty() ? text : "(sum over " + String.join(", ", summed) + " of " + text + ")";
  }

  /** The sum of some cells, as they are at the time of year of the reading. */
  Expr seen(List<int[]> cells, Reading reading) {
    double time = timing(reading);
    List<Expr> parts = new ArrayList<>();
    for (int[] at : cells) {
      Expr value = quantity.get(at);
      if (time != 0) {
        Quantity decay =
            decayRate.orElseThrow(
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
      RowSelection.column(source.table(), timing.get(), settings.location("timing"));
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

  /** Two exponentials become one, whose logarithm costs an observation model nothing. */
  static Expr product(Expr a, Expr b) {
    return a.op() == Op.EXP && b.op() == Op.EXP
        ? exp(a.argument(0).plus(b.argument(0)))
        : a.times(b);
  }
}
