package org.otolith.core.model;

import static org.otolith.graph.Distributions.normal;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.stat.StatUtils;
import org.otolith.base.InputException;
import org.otolith.base.Names;
import org.otolith.base.Numbers;
import org.otolith.graph.Distribution;
import org.otolith.graph.Expr;
import org.otolith.graph.Variable;
import org.otolith.spec.Settings;

/**
 * An outside series that acts on a rate or on catchability, or that is only compared with states.
 */
public final class Covariate {
  private final Assembly assembly;
  private final Settings settings;
  private final CovariateValues values;
  private final boolean logLink;
  private final Map<String, Predicate<String>> conditions = new LinkedHashMap<>();
  private double mean;
  private double sd = 1;
  private Optional<Parameter> effect = Optional.empty();

  private Covariate(
      Assembly assembly, Settings settings, CovariateValues values, boolean usualLog) {
    this.assembly = assembly;
    this.settings = settings;
    this.values = values;
    logLink = settings.isSet("link") ? settings.text("link").equals("log") : usualLog;
    settings.map("where").forEach((key, text) -> conditions.put(key, Selection.labels(text)));
    settings
        .optionalRange("ages")
        .ifPresent(a -> conditions.put("age", Selection.labels(a.toString())));
  }

  static Covariate onRate(
      Assembly assembly, Settings item, List<Axis> axes, boolean usualLog, double effectScale) {
    List<String> names = axes.stream().map(Axis::name).toList();
    Covariate covariate =
        new Covariate(assembly, item, new CovariateValues(assembly, item, names), usualLog);
    covariate.requireKeys(names);
    covariate.standardise(covariate.values.within(axes));
    covariate.declareEffect(axes, covariate.logLink ? 1 : effectScale);
    return covariate;
  }

  static Covariate onReadings(Assembly assembly, Settings item, ObservationContext context) {
    List<Reading> readings = context.readings();
    List<String> names = new ArrayList<>(readings.get(0).keys().keySet());
    Covariate covariate =
        new Covariate(assembly, item, new CovariateValues(assembly, item, names), true);
    if (!covariate.logLink) {
      throw new InputException(item.location("link"), "catchability takes only the log link");
    }
    covariate.requireKeys(names);
    covariate.standardise(
        covariate.values.of(
            readings.stream().filter(one -> covariate.actsAt(one.keys())).toList()));
    covariate.declareEffect(item.optionalText("by").map(context::axis).stream().toList(), 1);
    return covariate;
  }

  static Covariate compared(Assembly assembly, Settings item) {
    CovariateValues values = new CovariateValues(assembly, item, List.of(assembly.timeName));
    Covariate covariate = new Covariate(assembly, item, values, false);
    covariate.standardise(values.within(assembly.years.fitted().stream().toList()));
    return covariate;
  }

  private void requireKeys(List<String> names) {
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

  private void standardise(double[] used) {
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

  private void declareEffect(List<Axis> axes, double scale) {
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
        assembly.parameter(
            "effect_" + name(), "Effect of " + name() + " on " + affects().replace('-', ' '), own);
    effect = Optional.of(made);
    Distribution prior = normal(0, settings.flag("standardise") ? scale : scale / sd);
    if (own.isEmpty()) {
      start(made.estimate(prior));
    }
    for (Axis axis : own) {
      axis.stream()
          .filter(i -> conditions.getOrDefault(by, label -> true).test(axis.label(i)))
          .forEach(i -> start(made.estimate(prior, i)));
    }
  }

  private void start(Expr value) {
    if (value instanceof Variable variable
        && variable.distribution().isNormal()
        && variable.distribution().argument(0).is(0)) {
      assembly.builder.start(variable, 0);
    }
  }

  /** Its name; its effect is called {@code effect_} and this. */
  public String name() {
    return settings.text("name");
  }

  /** The rate on which it acts; empty if it is only compared. */
  public String affects() {
    return settings.optionalText("affects").orElse("");
  }

  /** The unit of its values; empty if unknown. */
  public String unit() {
    String unit = settings.optionalText("unit").orElse("");
    return settings.flag("log") ? ("ln " + unit).strip() : unit;
  }

  /** Whether its effect multiplies the rate; otherwise it is added. */
  public boolean hasLogLink() {
    return logLink;
  }

  /** Whether it is centred and scaled before it acts. */
  public boolean isStandardised() {
    return settings.flag("standardise");
  }

  /** Its effect, with one value or one for each position of its {@code by} axis. */
  public Optional<Parameter> effect() {
    return effect;
  }

  /** The mean of the values that the fit used. */
  public double mean() {
    return mean;
  }

  /**
   * Its values in the fitted years in which they act, after any lag and logarithm and before
   * standardising; the mean, where a year has several.
   */
  public SortedMap<Integer, Double> byYear() {
    return values.byYear();
  }

  /** Whether it acts where the keys are these. Its conditions on other keys are not tested. */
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

  Expr term(Reading reading) {
    Map<String, String> keys = reading.keys();
    return actsAt(keys) ? term(keys, values.at(reading, mean)) : Expr.ZERO;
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

  String equation(String rate) {
    String by = settings.optionalText("by").map(axis -> "[" + axis + "]").orElse("");
    String term = "effect_" + name() + by + " " + name();
    String ages = settings.optionalRange("ages").map(range -> " at ages " + range).orElse("");
    return rate
        + ages
        + (logLink ? " is multiplied by exp(" + term + ")" : " has " + term + " added")
        + (hasMeanOne()
            ? ", with the product of such factors scaled to a mean of 1 over the years"
            : "")
        + (settings.flag("standardise")
            ? "; "
                + name()
                + " is standardised (mean "
                + Numbers.format(mean, 4)
                + ", sd "
                + Numbers.format(sd, 4)
                + ")"
            : "");
  }

  void reportGaps() {
    values.reportGaps();
  }
}
