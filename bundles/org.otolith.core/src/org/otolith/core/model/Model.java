package org.otolith.core.model;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.otolith.base.Problem;
import org.otolith.base.Release;
import org.otolith.core.internal.Lazy;
import org.otolith.core.internal.model.tables.MapPositions;
import org.otolith.core.internal.model.validation.RuleChanges;
import org.otolith.core.plugin.Contribution;
import org.otolith.data.Table;
import org.otolith.graph.Graph;
import org.otolith.spec.Settings;
import org.otolith.spec.SpecificationFile;

/** A specification and its tables, assembled into a graph. It is immutable. */
public final class Model {
  private final SpecificationFile specification;
  private final Assembly assembly;
  private final Species species;
  private final List<Rate> rates;
  private final List<Covariate> covariates;
  private final List<Object> attachments;
  private final Supplier<Optional<String>> whyOutdated =
      new Lazy<>(() -> RuleChanges.of(this, this::rebuild));

  Model(SpecificationFile specification, Assembly assembly, ModelBuilder builder) {
    this.specification = specification;
    this.assembly = assembly;
    species = builder.species();
    rates = builder.rates();
    covariates = assembly.covariates().all().stream().map(builder::shown).toList();
    attachments = builder.attachments();
  }

  /** The graph, with the held-out and replaced values of the {@link #options}. */
  public Graph graph() {
    return assembly.draft().graph();
  }

  /** The specification, with its overrides applied. */
  public SpecificationFile specification() {
    return specification;
  }

  /** How it departs from the specification. */
  public BuildOptions options() {
    return assembly.context().options();
  }

  /** The specification's title, or else the name of its process model. */
  public String title() {
    return assembly.context().settings().optionalText("title").orElseGet(() -> process().name());
  }

  /** Its process model. */
  public Contribution process() {
    return contributions().get(0);
  }

  /** The plug-ins that made it, the process model first. */
  public List<Contribution> contributions() {
    return assembly.plugins().list();
  }

  /** The keys under {@code sampler}; those of the default sampler if there are none. */
  public Settings sampler() {
    return assembly.context().settings().child("sampler");
  }

  /** Its species. */
  public Species species() {
    return species;
  }

  /** Its axis of time, forecast years included; empty if it has none. */
  public Optional<Axis> years() {
    return assembly.time().all();
  }

  /** Its axis of time without the years of a forecast. */
  public Optional<Axis> fittedYears() {
    return assembly.time().fitted();
  }

  /** Its states and derived quantities. */
  public List<Quantity> quantities() {
    return assembly.quantities().all().stream().filter(q -> !(q instanceof Parameter)).toList();
  }

  /** Its parameters, fixed ones included. */
  public List<Parameter> parameters() {
    return assembly.quantities().parameters();
  }

  /** The quantity or parameter of this name. */
  public Optional<Quantity> find(String name) {
    return assembly.quantities().find(name);
  }

  /**
   * The quantity or parameter of this name.
   *
   * @throws IllegalArgumentException if there is none
   */
  public Quantity quantity(String name) {
    return find(name).orElseThrow(() -> new IllegalArgumentException("no quantity " + name));
  }

  /** The rates that accept covariates. */
  public List<Rate> rates() {
    return rates;
  }

  /** The covariates, those that act on nothing included. */
  public List<Covariate> covariates() {
    return covariates;
  }

  /** The sets of observations. */
  public List<ObservationSet> observationSets() {
    return List.copyOf(assembly.observations().sets().values());
  }

  /** The observations of all sets, in the order of the graph's. */
  public List<Datum> data() {
    return assembly.observations().sets().values().stream()
        .flatMap(set -> set.data().stream())
        .sorted(Comparator.comparingInt(datum -> datum.observation().index()))
        .toList();
  }

  /**
   * The values of its forecast's scenario that may be missed.
   *
   * @since 1.1
   */
  public List<ScenarioTarget> scenarioTargets() {
    return assembly.scenario().targets();
  }

  /** The table that the process read under a key, such as {@code stations}. */
  public Optional<Table> table(String key) {
    return Optional.ofNullable(assembly.files().processTables().get(key));
  }

  /**
   * Latitude and longitude by label, from a table of the process that has a column of this name and
   * the columns {@code lat} and {@code lon}, or {@code latitude} and {@code longitude}.
   *
   * @return a map that takes labels in any spelling; empty if no table has positions
   */
  public Map<String, double[]> positions(String column) {
    return MapPositions.of(assembly.files().processTables().values(), column);
  }

  /** Every table that it read, once for each place in the specification that names one. */
  public List<InputTable> inputTables() {
    return assembly.files().inputTables();
  }

  /**
   * What became of the rows and columns of each table.
   *
   * @since 1.1
   */
  public List<TableAccount> tableAccounts() {
    return assembly.files().ledger().accounts();
  }

  /** Every file that it read, by the name that the {@link FileResolver} was given. */
  public Map<String, Path> inputFiles() {
    return assembly.files().paths();
  }

  /** The object of this class that its process model attached. */
  public <T> Optional<T> attachment(Class<T> type) {
    return attachments.stream().filter(type::isInstance).map(type::cast).findFirst();
  }

  /** Its equations, in plain text. */
  public List<String> equations() {
    return assembly.equations().list();
  }

  /** Warnings, and notes on what was understood. */
  public List<Problem> problems() {
    return assembly.context().problems().list();
  }

  /**
   * The model of the same specification and files, with other options and the same rules. Variables
   * keep their names.
   */
  public Model rebuild(BuildOptions options) {
    return rebuild(options, rules());
  }

  /**
   * The release by whose rules it was built: the current one, unless it belongs to an older run.
   *
   * @since 1.1
   */
  public Release rules() {
    return assembly.context().rules();
  }

  /**
   * What to tell the user if the current release would refuse the same files, or make another model
   * of them. It is empty for a model of the current {@link #rules}, and where they change nothing.
   *
   * @since 1.1
   */
  public Optional<String> whyOutdated() {
    return whyOutdated.get();
  }

  private Model rebuild(BuildOptions options, Release rules) {
    return Models.assemble(
        specification(), name -> inputFiles().getOrDefault(name, Path.of(name)), options, rules);
  }
}
