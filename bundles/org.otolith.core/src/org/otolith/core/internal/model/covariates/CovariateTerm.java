package org.otolith.core.internal.model.covariates;

import static org.otolith.graph.Distributions.normal;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.stat.StatUtils;
import org.otolith.base.InputException;
import org.otolith.base.Names;
import org.otolith.base.Numbers;
import org.otolith.core.internal.model.GraphDraft;
import org.otolith.core.internal.model.Labels;
import org.otolith.core.internal.model.Messages;
import org.otolith.core.internal.model.Quantities;
import org.otolith.core.model.Axis;
import org.otolith.core.model.Parameter;
import org.otolith.core.model.Reading;
import org.otolith.graph.Distribution;
import org.otolith.graph.Expr;
import org.otolith.graph.Variable;
import org.otolith.spec.Settings;

/** One item of {@code covariates}: where it acts, its effect, and the term that the two make. */
public final class CovariateTerm {
  /** What the key {@code affects} calls the catchability of a set of observations. */
  public static final String CATCHABILITY = "catchability";

  private final Settings settings;
  private final CovariateValues values;
  private final boolean logLink;
  private final Map<String, Predicate<String>> conditions = new LinkedHashMap<>();
  private double mean;
  private double sd = 1;
  private Optional<Parameter> effect = Optional.empty();

  CovariateTerm(Settings settings, CovariateValues values, boolean usualLog) {

    this.settings = settings;
    this.values = values;
    logLink = settings.isSet("link") ? settings.text("link").equals("log") : usualLog;
    settings.map("where").forEach((key, text) -> conditions.put(key, Labels.namedBy(text)));
    settings
        .optionalRange("ages")
        .ifPresent(a -> conditions.put("age", Labels.namedBy(a.toString())));
  }

  /** Refuses conditions on keys other than these. */
  void requireKeys(List<String> names) {
    List<String> needed = new ArrayList<>(conditions.keySet());
    settings.optionalText("by").ifPresent(needed::add);
    for (String key : needed) {
      if (!names.contains(key)) {
        throw new InputException(
            settings.location(),
            affects() + " does not vary by " + Names.quote(key) + Messages.choices(key, names));
      }
    }
  }

  /** Takes the mean and spread of the values that the fit uses. */
  void standardise(double[] used) {
    double[] sorted = DoubleStream.of(used).sorted().toArray();
    if (sorted.length == 0 || sorted[0] == sorted[sorted.length - 1]) {
      throw new InputException(
          settings.location(),
          "covariate "
              + Names.quote(name())
              + (sorted.length == 0 ? " has no values" : " is constant")
              + " over the model's years, so it can have no effect; check its table, or remove it");
    }
    mean = StatUtils.mean(sorted);
    sd = Math.sqrt(StatUtils.variance(sorted));
  }

  /** Declares the effect, with a default prior of this sd for each sd of the covariate. */
  void declareEffect(Quantities quantities, GraphDraft draft, List<Axis> axes, double scale) {
    for (Axis axis : axes) {
      if (axis.labels().stream().noneMatch(conditions.getOrDefault(axis.name(), label -> true))) {
        throw new InputException(
            settings.location(),
            "covariate "
                + Names.quote(name())
                + " acts nowhere in the model's "
                + axis
                + "; check its `ages` and `where`");
      }
    }
    String by = settings.optionalText("by").orElse("");
    List<Axis> own = axes.stream().filter(axis -> axis.name().equals(by)).toList();
    Parameter made =
        quantities.declareParameter(
            "effect_" + name(), "Effect of " + name() + " on " + affects().replace('-', ' '), own);
    effect = Optional.of(made);
    Distribution prior = normal(0, settings.flag("standardise") ? scale : scale / sd);
    if (own.isEmpty()) {
      start(draft, made.estimate(prior));
    }
    for (Axis axis : own) {
      axis.stream()
          .filter(i -> conditions.getOrDefault(by, label -> true).test(axis.label(i)))
          .forEach(i -> start(draft, made.estimate(prior, i)));
    }
  }

  private static void start(GraphDraft draft, Expr value) {
    if (value instanceof Variable variable
        && variable.distribution().isNormal()
        && variable.distribution().argument(0).is(0)) {
      draft.builder().start(variable, 0);
    }
  }

  public String name() {
    return settings.text("name");
  }

  public String affects() {
    return settings.optionalText("affects").orElse("");
  }

  public String unit() {
    String unit = settings.optionalText("unit").orElse("");
    return settings.flag("log") ? ("ln " + unit).strip() : unit;
  }

  public boolean hasLogLink() {
    return logLink;
  }

  public boolean isStandardised() {
    return settings.flag("standardise");
  }

  public Optional<Parameter> effect() {
    return effect;
  }

  public double mean() {
    return mean;
  }

  public SortedMap<Integer, Double> byYear() {
    return values.byYear();
  }

  public boolean actsAt(Map<String, String> keys) {
    return keys.entrySet().stream()
        .allMatch(key -> conditions.getOrDefault(key.getKey(), label -> true).test(key.getValue()));
  }

  boolean hasMeanOne() {
    return logLink && settings.flag("mean-one");
  }

  boolean isKnown(Map<String, String> keys) {
    return !actsAt(keys) || values.has(keys);
  }

  Expr term(Map<String, String> keys) {
    return actsAt(keys) ? term(keys, values.at(keys, mean)) : Expr.ZERO;
  }

  /**
   * The effect that holds for a reading, times the covariate's value at the same or a later one.
   */
  public Expr term(Reading reading, Reading when) {
    return actsAt(when.keys()) ? term(reading.keys(), values.at(when, mean)) : Expr.ZERO;
  }

  Expr term(Map<String, String> keys, double value) {
    if (!actsAt(keys)) {
      return Expr.ZERO;
    }
    Parameter by = effect().orElseThrow();
    int[] at =
        by.axes().stream()
            .mapToInt(a -> a.find(keys.getOrDefault(a.name(), "")).orElseThrow())
            .toArray();
    return by.get(at).times(settings.flag("standardise") ? (value - mean) / sd : value);
  }

  /** Its term in an equation, given what stands there for each key, such as {@code a} for age. */
  public String written(UnaryOperator<String> index) {
    return "effect_"
        + name()
        + indexed(settings.optionalText("by").stream().toList(), index)
        + " "
        + name()
        + indexed(values.keyNames(), index);
  }

  private static String indexed(List<String> keys, UnaryOperator<String> index) {
    return keys.isEmpty()
        ? ""
        : keys.stream().map(index).collect(Collectors.joining(",", "[", "]"));
  }

  /** A sentence on the term that it acts on, where it does so, and how its values were prepared. */
  public String explanation(String target) {
    List<String> places = new ArrayList<>();
    settings.optionalRange("ages").ifPresent(range -> places.add("age is " + range));
    settings.map("where").forEach((key, text) -> places.add(key + " is " + text));
    List<String> steps = new ArrayList<>();
    int lag = settings.integer("lag");
    if (lag != 0) {
      steps.add(
          "taken from " + Numbers.count(Math.abs(lag), "year") + (lag > 0 ? " earlier" : " later"));
    }
    if (settings.flag("log")) {
      steps.add("logged");
    }
    if (isStandardised()) {
      steps.add(
          "standardised (mean " + Numbers.format(mean, 6) + ", sd " + Numbers.format(sd, 6) + ")");
    }
    return "the effect of "
        + name()
        + (logLink ? " multiplies " : " is added to ")
        + target
        + (places.isEmpty() ? "" : ", only where " + String.join(" and ", places))
        + (steps.isEmpty() ? "" : "; " + name() + " is " + String.join(", then ", steps));
  }

  void reportGaps() {
    values.reportGaps();
  }
}
