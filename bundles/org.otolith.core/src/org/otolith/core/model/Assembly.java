package org.otolith.core.model;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.eclipse.jdt.annotation.Nullable;
import org.otolith.base.InputException;
import org.otolith.base.Names;
import org.otolith.base.Problems;
import org.otolith.core.plugin.Contribution;
import org.otolith.core.plugin.Plugins;
import org.otolith.data.Table;
import org.otolith.graph.Distribution;
import org.otolith.graph.Expr;
import org.otolith.graph.Graph;
import org.otolith.graph.GraphBuilder;
import org.otolith.graph.Variable;
import org.otolith.spec.Settings;
import org.otolith.spec.SpecificationFile;

/** Everything about one model: gathered while it is defined, and fixed once it is closed. */
final class Assembly {
  private static final int MAX_VARIABLES = 200_000;
  private static final int MAX_OBSERVATIONS = 1_000_000;

  final Plugins plugins;
  final SpecificationFile specification;
  final Settings settings;
  final BuildOptions options;
  final String timeName;
  final Problems problems;
  final GraphBuilder builder = new GraphBuilder();
  final Set<Contribution> contributions = new LinkedHashSet<>();
  final Map<String, Table> tables = new LinkedHashMap<>();
  final Map<String, Quantity> quantities = new LinkedHashMap<>();
  final Map<String, Rate> rates = new LinkedHashMap<>();
  final Map<String, Covariate> covariates = new LinkedHashMap<>();
  final Map<String, ObservationSet> sets = new LinkedHashMap<>();
  final List<Grouping> groupings = new ArrayList<>();
  final List<String> equations = new ArrayList<>();
  final List<Object> attachments = new ArrayList<>();
  final Set<Variable> startedByData = new HashSet<>();
  final Set<Expr> logCatchabilities = new HashSet<>();
  final Years years = new Years(this);
  final Inputs inputs;
  final PriorEntries priors;

  private @Nullable Species species;
  private @Nullable List<ObservedTable> observedTables;
  private @Nullable Graph graph;

  Assembly(
      Plugins plugins,
      SpecificationFile specification,
      FileResolver files,
      BuildOptions options,
      String timeName,
      Problems problems) {
    this.plugins = plugins;
    this.specification = specification;
    this.settings = specification.settings();
    this.options = options;
    this.timeName = timeName;
    this.problems = problems;
    inputs = new Inputs(this, files);
    priors = new PriorEntries(this, settings.children("priors"));
  }

  Species species() {
    Species known = species;
    if (known == null) {
      known = Species.of(this);
      species = known;
    }
    return known;
  }

  List<ObservedTable> observedTables() {
    List<ObservedTable> known = observedTables;
    if (known == null) {
      List<ObservedTable> read = new ArrayList<>();
      List<Settings> items = settings.children("observations");
      items.forEach(item -> attempt(() -> read.add(new ObservedTable(this, item))));
      if (read.size() < items.size()) {
        problems.throwIfErrors();
      }
      known = read;
      observedTables = known;
    }
    return known;
  }

  /** Runs a step whose mistakes need not hide those of the next. */
  void attempt(Runnable step) {
    try {
      step.run();
    } catch (InputException e) {
      problems.addAll(e.problems());
    }
  }

  <T extends Quantity> T register(T quantity) {
    requireOpen();
    if (quantities.containsKey(quantity.name())) {
      throw new InputException(
          settings.location(),
          "the model has two things named "
              + Names.quote(quantity.name())
              + "; give each covariate its own `name`, and each set of observations its own `symbol`");
    }
    quantities.put(quantity.name(), quantity);
    return quantity;
  }

  Parameter parameter(String name, String title, List<Axis> axes) {
    return register(new Parameter(this, name, title, axes));
  }

  Rate rate(String name, List<Axis> axes, boolean logLink, double effectScale) {
    List<Covariate> acting = new ArrayList<>();
    for (Settings item : settings.children("covariates")) {
      if (Names.same(item.optionalText("affects").orElse(""), name)) {
        acting.add(add(Covariate.onRate(this, item, axes, logLink, effectScale)));
      }
    }
    Rate rate = new Rate(this, name, axes, acting);
    rates.put(name, rate);
    return rate;
  }

  Covariate add(Covariate covariate) {
    covariates.put(covariate.name(), covariate);
    return covariate;
  }

  ObservationSet observationSet(String name, String title, String unit) {
    requireOpen();
    ObservationSet set = new ObservationSet(this, name, title, unit);
    if (sets.containsKey(name)) {
      throw new InputException(
          settings.location("observations"),
          "two sets of observations are called "
              + Names.quote(name)
              + "; give each its own `name`");
    }
    sets.put(name, set);
    return set;
  }

  Expr state(String name, Distribution distribution) {
    return distribution.isNormal() && distribution.argument(1).is(0)
        ? distribution.argument(0)
        : variable(name, Variable.Role.STATE, distribution);
  }

  Variable variable(String name, Variable.Role role, Distribution distribution) {
    requireOpen();
    requireRoom(builder.size(), MAX_VARIABLES, "unknowns");
    return builder.variable(name, role, distribution);
  }

  int observe(String name, Reading reading, Distribution distribution) {
    int index = builder.observe(name, reading.value(), distribution).index();
    requireRoom(index, MAX_OBSERVATIONS, "observations");
    return index;
  }

  private void requireRoom(int count, int limit, String what) {
    if (count >= limit) {
      throw new InputException(
          settings.location("process"),
          "the model has more than "
              + limit
              + " "
              + what
              + ", which is the limit; look for a mistyped year or age");
    }
  }

  List<Parameter> parameters() {
    return quantities.values().stream()
        .filter(Parameter.class::isInstance)
        .map(Parameter.class::cast)
        .toList();
  }

  void close(Graph finished) {
    graph = finished;
  }

  void requireOpen() {
    if (graph != null) {
      throw new IllegalStateException("the model is already assembled");
    }
  }

  Graph graph() {
    Graph finished = graph;
    if (finished == null) {
      throw new IllegalStateException("the model is not yet assembled");
    }
    return finished;
  }
}
