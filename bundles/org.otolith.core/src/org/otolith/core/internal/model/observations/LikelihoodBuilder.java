package org.otolith.core.internal.model.observations;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BinaryOperator;
import java.util.function.Supplier;
import org.otolith.base.Location;
import org.otolith.base.Names;
import org.otolith.core.internal.Lazy;
import org.otolith.core.internal.model.BuildContext;
import org.otolith.core.internal.model.EquationLines;
import org.otolith.core.internal.model.GraphDraft;
import org.otolith.core.internal.model.Messages;
import org.otolith.core.internal.model.Quantities;
import org.otolith.core.internal.model.UsedPlugins;
import org.otolith.core.internal.model.covariates.Covariates;
import org.otolith.core.internal.model.time.TimeAxis;
import org.otolith.core.model.ObservationPlugin;
import org.otolith.core.model.ObservationSet;
import org.otolith.core.model.Reading;
import org.otolith.core.plugin.Contribution;
import org.otolith.core.plugin.ExtensionPoint;
import org.otolith.graph.Expr;
import org.otolith.spec.Settings;

/** Turns the specification's {@code observations} into observations of the graph. */
public final class LikelihoodBuilder {
  private final BuildContext context;
  private final Quantities quantities;
  private final TimeAxis time;
  private final Covariates covariates;
  private final Observations observations;
  private final EquationLines equations;
  private final CatchabilityStarts starts;
  private final Supplier<RoughValues> rough;

  public LikelihoodBuilder(
      BuildContext context,
      GraphDraft draft,
      Quantities quantities,
      TimeAxis time,
      Covariates covariates,
      Observations observations,
      EquationLines equations) {
    this.context = context;
    this.quantities = quantities;
    this.time = time;
    this.covariates = covariates;
    this.observations = observations;
    this.equations = equations;
    starts = new CatchabilityStarts(draft);
    rough = new Lazy<>(() -> new RoughValues(draft, Set.of()));
  }

  /** Adds the observations of every item, each by the observation model that it names. */
  public void observeAll(UsedPlugins plugins) {
    List<ObservedTable> joined = new ArrayList<>();
    for (ObservedTable table : observations.tables()) {
      context.attempt(
          () -> {
            Contribution noise =
                plugins.installed().get(ExtensionPoint.OBSERVATION_MODELS, table.settings().type());
            ObservationPlugin plugin = noise.create(ObservationPlugin.class);
            plugins.run(noise, () -> observe(table, plugin));
            joined.add(table);
          });
    }
    if (joined.size() < observations.tables().size()) {
      context.problems().throwIfErrors();
    }
  }

  /** Starts the catchabilities at the level of the data, once all else has its start. */
  public void startCatchabilities() {
    starts.matchToData(observations.sets().values());
  }

  private void observe(ObservedTable source, ObservationPlugin plugin) {
    Settings settings = source.settings();
    ObservedQuantity observed = new ObservedQuantity(source, quantities);
    RowJoin join = observations.join(source, observed.quantity(), time, plugin.values(settings));
    List<Reading> readings = join.readings();
    ObservationSet set =
        observations
            .declareSet(
                source.name(),
                settings.optionalText("value").orElse(source.name()),
                settings.optionalText("unit").orElse(""))
            .observing(observed.quantity());
    if (readings.isEmpty()) {
      reportEmpty(source);
      return;
    }
    ObservationParameters parameters =
        new ObservationParameters(context, quantities, time, source, readings);
    CatchabilityPrior prior =
        new CatchabilityPrior(
            context,
            settings,
            observations.isCentredOnZero(),
            readings,
            one -> rough.get().of(observed.seen(join.cells(one), one)));
    Catchability catchability =
        new Catchability(context, covariates, starts, prior, parameters, join.grouping());
    equations.add("expected " + source.name() + " = " + catchability.formula(observed.formula()));
    equations.addLast(catchability::explanations);
    ObservationAccess access = observations.access();
    ObservationPlugin.Likelihood likelihood = plugin.define(access.contextOf(parameters));
    for (Reading reading : readings) {
      Expr seen = observed.seen(join.cells(reading), reading);
      Expr factor = catchability.factor(reading, reading);
      Expr expected = ObservedQuantity.product(factor, catchability.power(seen, reading));
      access.add(set, reading, likelihood.of(reading, expected), expected, factor);
    }
    for (Reading latest : latestOfEachSeries(readings)) {
      if (time.forecastYears().stream()
          .noneMatch(year -> join.cells(inYear(latest, year)).isEmpty())) {
        set.forecast(
            source.name(),
            latest,
            year -> {
              Reading later = inYear(latest, year);
              Expr seen = catchability.power(observed.seen(join.cells(later), latest), latest);
              return likelihood.of(
                  latest, ObservedQuantity.product(catchability.factor(latest, later), seen));
            });
      }
    }
  }

  /**
   * A series is the readings whose keys differ only in the year. None is needed without a forecast.
   */
  private Collection<Reading> latestOfEachSeries(List<Reading> readings) {
    Map<String, Reading> latest = new LinkedHashMap<>();
    if (!time.forecastYears().isEmpty() && time.stepOf(readings.get(0).keys()).isPresent()) {
      for (Reading reading : readings) {
        latest.merge(
            Messages.keysBut(time.name(), reading.keys()),
            reading,
            BinaryOperator.maxBy(Comparator.comparingInt(one -> one.integer(time.name()))));
      }
    }
    return latest.values();
  }

  private Reading inYear(Reading reading, int year) {
    return reading.at(time.name(), Integer.toString(year));
  }

  private void reportEmpty(ObservedTable source) {
    String what = Names.quote(source.name()) + " has no usable values in " + source.table().file();
    Location where = source.settings().location();
    if (context.isPeeled()) {
      context.problems().note(where, what + " up to " + context.options().lastYear());
    } else {
      context
          .problems()
          .error(where, what + "; check `value`, `where`, and the model's years and ages");
    }
  }
}
