package org.otolith.bugs.internal.model;

import static org.otolith.graph.Functions.exp;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.otolith.base.Location;
import org.otolith.bugs.internal.compile.ObservedNode;
import org.otolith.bugs.internal.data.NumberArray;
import org.otolith.bugs.internal.family.FiniteDifferenceFunction;
import org.otolith.core.model.ModelBuilder;
import org.otolith.core.model.ObservationSet;
import org.otolith.core.model.Reading;
import org.otolith.data.Row;
import org.otolith.data.Table;
import org.otolith.graph.Distribution;
import org.otolith.graph.Expr;
import org.otolith.graph.Family;
import org.otolith.graph.Functions;
import org.otolith.graph.Primitive;

/** Gives the platform a model's observations, one set for each array. */
final class Responses {
  private static final Pattern ONE_INDEX = Pattern.compile("\\[([1-9]\\d*)]$");

  private final ModelBuilder target;
  private final Map<String, NumberArray> data;
  private final List<Table> tables;
  private final Map<String, ObservationSet> sets = new HashMap<>();
  private final Map<String, Primitive> medians = new HashMap<>();

  Responses(ModelBuilder target, Map<String, NumberArray> data, List<Table> tables) {
    this.target = target;
    this.data = data;
    this.tables = tables;
  }

  Map<String, ObservationSet> sets() {
    return sets;
  }

  void add(ObservedNode observed, Distribution distribution) {
    Reading reading = Reading.of(observed.value()).from(source(observed)).inEvent(observed.event());
    int bracket = observed.name().indexOf('[');
    if (bracket >= 0) {
      String[] indices =
          observed.name().substring(bracket + 1, observed.name().length() - 1).split(",");
      for (int d = 0; d < indices.length; d++) {
        reading = reading.at(Publisher.axisName(d, indices.length), indices[d]);
      }
    }
    sets.computeIfAbsent(observed.array(), name -> target.observations(name, name, ""))
        .add(reading, distribution, expected(distribution));
  }

  /**
   * Where the value was typed: its row of a table, or else the start of its array in a data file,
   * or else the model's line that observes it.
   */
  private Location source(ObservedNode observed) {
    NumberArray array = data.get(observed.array());
    if (array == null) {
      return observed.location();
    }
    Matcher index = ONE_INDEX.matcher(observed.name());
    for (Table table : tables) {
      if (table.location().equals(array.location()) && index.find()) {
        int row = Integer.parseInt(index.group(1)) - 1;
        return row < table.size() ? new Row(table, row).location() : array.location();
      }
    }
    return array.location();
  }

  /** What figures draw through the values: the mean where that is simple, else the median. */
  private Expr expected(Distribution distribution) {
    Family family = distribution.family();
    List<Expr> inputs = distribution.inputs();
    return switch (distribution.isTruncated() ? "" : family.name()) {
      case "normal", "poisson", "negative-binomial", "logistic", "laplace" -> inputs.get(0);
      case "lognormal", "poisson-lognormal", "event" -> exp(inputs.get(0));
      case "student-t" -> inputs.get(1);
      case "binomial" -> inputs.get(0).times(inputs.get(1));
      case "gamma" -> inputs.get(0).over(inputs.get(1));
      case "beta" -> inputs.get(0).over(inputs.get(0).plus(inputs.get(1)));
      default ->
          Functions.call(
              medians.computeIfAbsent(
                  family.name() + distribution.isTruncated(),
                  key ->
                      new FiniteDifferenceFunction(
                          "median", values -> distribution.quantile(0.5, values))),
              inputs.toArray(new Expr[0]));
    };
  }
}
