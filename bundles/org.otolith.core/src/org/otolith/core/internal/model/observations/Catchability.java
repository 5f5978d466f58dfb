package org.otolith.core.internal.model.observations;

import static org.otolith.graph.Distributions.lognormal;
import static org.otolith.graph.Distributions.uniform;
import static org.otolith.graph.Functions.exp;
import static org.otolith.graph.Functions.log;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.otolith.base.InputException;
import org.otolith.base.Names;
import org.otolith.base.Numbers;
import org.otolith.core.internal.model.BuildContext;
import org.otolith.core.internal.model.Messages;
import org.otolith.core.internal.model.covariates.CovariateTerm;
import org.otolith.core.internal.model.covariates.Covariates;
import org.otolith.core.model.Axis;
import org.otolith.core.model.Parameter;
import org.otolith.core.model.Reading;
import org.otolith.graph.Expr;
import org.otolith.spec.Settings;

/** What stands between a quantity and its expected observation: effort, catchability and power. */
final class Catchability {
  private static final String KEY = "catchability";

  private static final String ESTIMATED = "estimated";
  private static final String BY = "by-";
  private static final Pattern NUMBER =
      Pattern.compile("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?");

  private final BuildContext context;
  private final CatchabilityStarts starts;
  private final ObservationParameters parameters;
  private final Settings settings;
  private final List<Function<Reading, Expr>> logTerms = new ArrayList<>();
  private final List<CovariateTerm> acting = new ArrayList<>();
  private final List<String> factors = new ArrayList<>();
  private final List<String> explanations = new ArrayList<>();
  private Function<Reading, Expr> power = reading -> Expr.ONE;
  private String powerText = "";

  Catchability(
      BuildContext context,
      Covariates covariates,
      CatchabilityStarts starts,
      CatchabilityPrior prior,
      ObservationParameters parameters,
      Optional<GroupMembership> grouping) {
    this.context = context;
    this.starts = starts;
    this.parameters = parameters;
    this.settings = parameters.settings();
    settings.optionalText("effort").ifPresent(this::effort);
    if (settings.isSet("reference-catchability")) {
      relative(grouping);
    } else if (settings.isSet("reference")) {
      throw new InputException(
          settings.location("reference"), "`reference` needs a `reference-catchability` too");
    } else if (isEstimated(settings, KEY)) {
      absolute(prior);
    } else {
      fixed(KEY).ifPresent(this::constant);
    }
    if (isEstimated(settings, "power")) {
      String column = column(settings, "power");
      boolean twin = parameters.hasTwin(other -> isEstimated(other, "power"));
      power =
          parameters.parameter("beta", "Power of abundance", any -> uniform(0.5, 3), column, twin);
      powerText = "^" + indexed("beta", column);
      parameters.readings().stream().map(power).distinct().forEach(starts::addPower);
    } else {
      fixed("power")
          .ifPresent(
              value -> {
                power = reading -> Expr.of(value);
                powerText = "^" + Numbers.format(value);
              });
    }
    covariates.itemsAffecting(CovariateTerm.CATCHABILITY).stream()
        .filter(this::actsHere)
        .forEach(
            item ->
                covariate(
                    covariates.onCatchability(item, parameters.readings(), parameters::axis)));
  }

  static OptionalDouble number(String text) {
    return NUMBER.matcher(text.strip()).matches()
        ? OptionalDouble.of(Double.parseDouble(text))
        : OptionalDouble.empty();
  }

  /** The column in a value such as {@code by-age}; empty for any other. */
  static String column(Settings settings, String key) {
    String text = settings.optionalText(key).orElse("");
    return text.startsWith(BY) ? text.substring(BY.length()) : "";
  }

  /** Whether an item estimates its catchability with no reference that fixes the level. */
  static boolean hasFreeLevel(Settings item) {
    return isEstimated(item, KEY) && !item.isSet("reference-catchability");
  }

  private static boolean isEstimated(Settings item, String key) {
    return !column(item, key).isEmpty() || item.optionalText(key).orElse("").equals(ESTIMATED);
  }

  private static String indexed(String name, String column) {
    return column.isEmpty() ? name : name + "[" + column + "]";
  }

  private OptionalDouble fixed(String key) {
    Optional<String> text = settings.optionalText(key);
    OptionalDouble value = number(text.orElse(""));
    if (text.isPresent() && !(value.orElse(0) > 0)) {
      throw new InputException(
          settings.location(key),
          "`"
              + key
              + "` cannot be "
              + Names.quote(text.get())
              + "; give a positive number, `estimated`, or `by-` and a column, such as `by-age`");
    }
    return value;
  }

  private void constant(double value) {
    Expr logarithm = Expr.of(Math.log(value));
    logTerms.add(reading -> logarithm);
    factors.add(Numbers.format(value));
  }

  private void effort(String column) {

    factors.add(column);
    logTerms.add(
        reading -> {
          double effort = reading.number(column);
          if (effort <= 0) {
            throw new InputException(
                reading.location(),
                column
                    + " "
                    + Numbers.format(effort)
                    + " is not positive; mend it or remove the row");
          }
          return Expr.of(Math.log(effort));
        });
  }

  private void absolute(CatchabilityPrior prior) {
    String column = column(settings, KEY);
    boolean twin = parameters.hasTwin(Catchability::hasFreeLevel);
    OptionalDouble knownPower =
        isEstimated(settings, "power")
            ? OptionalDouble.empty()
            : OptionalDouble.of(fixed("power").orElse(1));
    Function<Reading, Expr> logQ =
        parameters.parameter(
            "log_q", "Log catchability", own -> prior.of(own, knownPower), column, twin);
    logTerms.add(logQ);
    parameters.readings().stream().map(logQ).forEach(starts::addLogCatchability);
    factors.add("exp(" + indexed("log_q", column) + ")");
    if (column.isEmpty()) {
      parameters
          .declareDerived("q", "Catchability", twin)
          .set(exp(logQ.apply(parameters.readings().get(0))));
    }
  }

  private void relative(Optional<GroupMembership> grouping) {
    String column = column(settings, KEY);
    double reference = settings.number("reference-catchability");
    if (column.isEmpty() || reference <= 0) {
      throw new InputException(
          settings.location("reference-catchability"),
          "`reference-catchability` must be positive, and needs a line such as `catchability: by-station`");
    }
    Axis levels = parameters.axis(column);
    Set<Integer> references =
        references(levels, grouping.filter(by -> Names.same(by.members().name(), column)));
    boolean twin = parameters.hasTwin(other -> other.isSet("reference-catchability"));
    Parameter relative =
        parameters.declare("q_rel", "Relative catchability", List.of(levels), twin);
    relative.within(0, Double.POSITIVE_INFINITY);
    Map<Integer, Expr> logs = new HashMap<>();
    for (int level : sampled(levels)) {
      // The reference defines the scale, so no prior on all of q_rel may free it.
      Expr value =
          references.contains(level)
              ? relative.set(Expr.ONE, level)
              : relative.estimate(lognormal(0, 2), level);
      logs.put(level, log(value));
    }
    constant(reference);
    logTerms.add(reading -> logs.getOrDefault(RowJoin.position(reading, levels), Expr.ZERO));
    factors.add(indexed(relative.name(), column));
    context
        .problems()
        .note(
            settings.location(),
            relative.name()
                + " is 1 at "
                + column
                + " "
                + references.stream().map(levels::label).collect(Collectors.joining(", "))
                + "; the key `reference` chooses others");
  }

  private SortedSet<Integer> sampled(Axis levels) {
    SortedSet<Integer> sampled = new TreeSet<>();
    parameters.readings().forEach(reading -> sampled.add(RowJoin.position(reading, levels)));
    return sampled;
  }

  /** One level for each group: the one that the specification names, or else the first listed. */
  private Set<Integer> references(Axis levels, Optional<GroupMembership> grouping) {
    Function<String, Integer> groupOf =
        label ->
            grouping
                .map(by -> by.groupOf().applyAsInt(by.members().find(label).orElseThrow()))
                .orElse(0);
    Map<Integer, Integer> byGroup = new TreeMap<>();
    for (String label : settings.texts("reference")) {
      OptionalInt level = levels.find(label);
      if (level.isPresent()) {
        if (byGroup.containsKey(groupOf.apply(label))) {
          throw new InputException(
              settings.location("reference"),
              Names.quote(label) + " is a second reference in its group; name one in each");
        }
        byGroup.put(groupOf.apply(label), level.getAsInt());
      } else if (!context.isPeeled()) {
        throw new InputException(
            settings.location("reference"),
            "there are no data from "
                + Names.quote(label)
                + Messages.choices(label, levels.labels()));
      }
    }
    for (String label : grouping.map(GroupMembership::members).orElse(levels).labels()) {
      levels.find(label).ifPresent(level -> byGroup.putIfAbsent(groupOf.apply(label), level));
    }
    return new LinkedHashSet<>(byGroup.values());
  }

  private boolean actsHere(Settings covariate) {

    if (!covariate.isSet("of") && parameters.hasTwin(other -> true)) {
      throw new InputException(
          covariate.location(),
          "say whose catchability, with a line such as `of: " + parameters.name() + "`");
    }
    return Names.same(covariate.optionalText("of").orElse(parameters.name()), parameters.name());
  }

  private void covariate(CovariateTerm covariate) {
    acting.add(covariate);
    factors.add("exp(" + covariate.written(key -> key) + ")");
    explanations.add(covariate.explanation("expected " + parameters.name()));
  }

  /**
   * Effort times catchability.
   *
   * @param when the same reading, or its series in a forecast year, in which the covariates are
   *     taken
   */
  Expr factor(Reading reading, Reading when) {
    Expr sum = Expr.ZERO;
    for (Function<Reading, Expr> term : logTerms) {
      sum = sum.plus(term.apply(reading));
    }
    for (CovariateTerm covariate : acting) {
      sum = sum.plus(covariate.term(reading, when));
    }
    return exp(sum);
  }

  Expr power(Expr seen, Reading reading) {
    Expr exponent = power.apply(reading);
    return exponent.is(1) ? seen : exp(exponent.times(log(seen)));
  }

  String formula(String quantity) {
    return (String.join(" ", factors) + " " + quantity + powerText).strip();
  }

  /** A sentence on each covariate of the {@link #formula}. */
  List<String> explanations() {
    return List.copyOf(explanations);
  }
}
