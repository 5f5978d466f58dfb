package org.otolith.core.model;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.function.ToIntFunction;
import org.otolith.base.Location;
import org.otolith.base.Problems;
import org.otolith.base.Release;
import org.otolith.core.internal.model.covariates.CovariateTerm;
import org.otolith.core.internal.model.covariates.LinearPredictor;
import org.otolith.core.internal.model.observations.GroupMembership;
import org.otolith.core.internal.model.tables.ExclusionLists;
import org.otolith.data.Row;
import org.otolith.data.Table;
import org.otolith.graph.Distribution;
import org.otolith.graph.Expr;
import org.otolith.graph.GraphBuilder;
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
  private final Species species;
  private final Map<String, Rate> rates = new LinkedHashMap<>();
  private final Map<CovariateTerm, Covariate> covariates = new HashMap<>();
  private final List<Object> attachments = new ArrayList<>();

  ModelBuilder(Assembly assembly, Species species) {
    this.species = species;
    this.assembly = assembly;
  }

  /** The keys under {@code process}. */
  public Settings settings() {
    return assembly.context().settings().child("process");
  }

  /** The specification's species. */
  public Species species() {
    return species;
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
    return assembly.files().readProcessTable(key, valueColumn);
  }

  /**
   * Says why a row of a table is not used, for the account that {@code check} and the report give.
   * The rows of observations count as used by themselves, as do all of a table that gives none.
   *
   * @param why completes "left out 3 rows", such as "outside the model's years"
   * @since 1.1
   */
  public void leaveOut(Row row, String why) {
    assembly.files().ledger().leaveOut(row, why);
  }

  /**
   * Says that a row is used, though other rows of its table give the observations.
   *
   * @since 1.1
   */
  public void keep(Row row) {
    assembly.files().ledger().keep(row);
  }

  /**
   * Adds to the account of a table something that the process takes for granted, such as a unit.
   *
   * @since 1.1
   */
  public void assume(Table table, String what) {
    table.rows().stream().findFirst().ifPresent(row -> assembly.files().ledger().assume(row, what));
  }

  /**
   * Accounts for a table that the plug-in read by itself.
   *
   * @since 1.1
   */
  public void account(TableAccount account) {
    assembly.files().ledger().add(account);
  }

  /**
   * Warns if the process's own list {@code exclude} seems to have been split by a comma that was
   * meant to join two conditions.
   *
   * @param leftOut for an item of the list, how many rows it leaves out
   * @since 1.1
   */
  public void checkExclusions(ToIntFunction<String> leftOut) {
    ExclusionLists.warnIfSplit(assembly.context(), settings(), leftOut);
  }

  /**
   * Refuses at once a model that is about to get more unknowns or observations than the limits
   * allow, which spares the time and memory of building it up to them.
   *
   * @since 1.1
   */
  public void requireRoom(long unknowns, long observations) {
    assembly.draft().requireRoom(unknowns, observations);
  }

  /** A file that is part of the model, which lies beside the specification. Runs keep a copy. */
  public Path file(String name, Location namedAt) {
    return assembly.files().file(name, false, namedAt);
  }

  /** A file of data that the plug-in reads by itself, from the data folder. Runs keep a copy. */
  public Path dataFile(String name, Location namedAt) {
    return assembly.files().file(name, true, namedAt);
  }

  /**
   * The values in the specification's {@code observations} that observe any of these names, or all
   * of them if none is given. They serve to find the model's years, and rough starts.
   */
  public List<Reading> readings(String... observed) {
    return assembly.observations().readings(List.of(observed));
  }

  /** The axis of time from first to last: cut short for a peel, and extended for a forecast. */
  public Axis years(int first, int last) {
    return assembly.time().define(first, last);
  }

  /** As {@link #years(int, int)}, over a table's years. A stray one is an error naming its row. */
  public Axis years(Table table) {
    return assembly.time().define(table);
  }

  /** As {@link #years(Table)}, over the years of readings. */
  public Axis years(List<Reading> readings) {
    return assembly.time().define(readings);
  }

  /** The {@code years} without those of a forecast. */
  public Axis fittedYears() {
    return assembly.time().fitted().orElseThrow(() -> new IllegalStateException("no years yet"));
  }

  /** How the model departs from its specification, for a plug-in that must know. */
  public BuildOptions options() {
    return assembly.context().options();
  }

  /**
   * The release whose rules apply. It is an older one where a stored run is opened, whose model
   * must come out as it did then, with the same defaults and from input that may now be refused.
   *
   * @since 1.1
   */
  public Release rules() {
    return assembly.context().rules();
  }

  /** What a forecast's scenario gives for a name, such as {@code catch}; empty in fitted years. */
  public OptionalDouble scenario(String name, int year) {
    return assembly.scenario().value(name, year);
  }

  /**
   * Gives what the model reaches of a {@link #scenario} value that may be impossible, such as a
   * catch that the stock cannot give. A forecast then says how often it is missed. It is ignored
   * where the scenario states no value.
   *
   * @since 1.1
   */
  public void scenarioOutcome(String name, int year, Expr reached) {
    assembly.scenario().addOutcome(name, year, reached);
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
    return assembly.quantities().declareParameter(name, title, List.of(axes));
  }

  /** A quantity with empty cells: states, or values derived from them. */
  public Quantity quantity(String name, String title, Axis... axes) {
    return assembly.quantities().declareQuantity(name, title, List.of(axes));
  }

  /** A rate on which the specification's covariates can act, by default through a log link. */
  public Rate rate(String name, Axis... axes) {
    return declareRate(name, List.of(axes), true, 1);
  }

  /** As {@link #rate}, for a term to which covariates' effects are by default added. */
  public Rate additiveRate(String name, Axis... axes) {
    return additiveRate(name, 1, axes);
  }

  /** As {@link #additiveRate(String, Axis...)}, with the sd of the default prior of the effects. */
  public Rate additiveRate(String name, double effectScale, Axis... axes) {
    return declareRate(name, List.of(axes), false, effectScale);
  }

  /**
   * Says which group each member belongs to, so that rows which name a member, such as a station,
   * can observe quantities over the groups.
   *
   * @param members in the order listed: the first of a group is its reference for catchability
   * @param file what messages call the table that lists them
   */
  public void group(Axis members, Axis groups, IntUnaryOperator groupOf, String file) {
    assembly.observations().addMembership(new GroupMembership(members, groups, groupOf, file));
  }

  /** A set of observations that the process itself adds, where the join by keys does not serve. */
  public ObservationSet observations(String name, String title, String unit) {
    return assembly.observations().declareSet(name, title, unit);
  }

  /**
   * Centres the default priors of log catchabilities on 0, and not on the data. It is for matching
   * a published model, since results then depend on the unit of each index.
   *
   * @since 1.1
   */
  public void centreCatchabilitiesOnZero() {
    assembly.observations().centreCatchabilitiesOnZero();
  }

  /** Suggests a rough start for a parameter or state. It is ignored where the value is fixed. */
  public void start(Expr unknown, double value) {
    assembly.draft().startFromData(unknown, value);
  }

  /** Adds a line, in plain text, to the methods section. */
  public void equation(String text) {
    assembly.equations().add(text);
  }

  /** Keeps an immutable object for the plug-in's own figures; see {@link Model#attachment}. */
  public void attach(Object attachment) {
    attachments.add(attachment);
  }

  /** Takes errors, which are shown together; warnings; and notes, which {@code check} prints. */
  public Problems problems() {
    return assembly.context().problems();
  }

  /**
   * The graph itself, for variables, factors and results that belong to no quantity. Observations
   * go through {@link #observations}, so that checks and studies know them.
   */
  public GraphBuilder graph() {
    return assembly.draft().builder();
  }

  private Rate declareRate(String name, List<Axis> axes, boolean usualLog, double effectScale) {
    LinearPredictor predictor =
        assembly.covariates().onRate(name, axes, usualLog, effectScale, assembly.equations());
    Rate rate = new Rate(predictor, predictor.covariates().stream().map(this::shown).toList());
    rates.put(name, rate);
    return rate;
  }

  /** One object for each covariate, whether a plug-in finds it through a rate or the model. */
  Covariate shown(CovariateTerm term) {
    return covariates.computeIfAbsent(term, Covariate::new);
  }

  List<Rate> rates() {
    return List.copyOf(rates.values());
  }

  List<Object> attachments() {
    return Collections.unmodifiableList(attachments);
  }
}
