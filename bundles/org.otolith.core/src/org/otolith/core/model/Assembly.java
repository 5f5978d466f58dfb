package org.otolith.core.model;

import java.util.List;
import org.otolith.core.internal.model.BuildContext;
import org.otolith.core.internal.model.EquationLines;
import org.otolith.core.internal.model.GraphDraft;
import org.otolith.core.internal.model.Quantities;
import org.otolith.core.internal.model.UsedPlugins;
import org.otolith.core.internal.model.covariates.Covariates;
import org.otolith.core.internal.model.observations.LikelihoodBuilder;
import org.otolith.core.internal.model.observations.Observations;
import org.otolith.core.internal.model.priors.PriorEntries;
import org.otolith.core.internal.model.tables.ModelFiles;
import org.otolith.core.internal.model.tables.SpeciesFile;
import org.otolith.core.internal.model.time.ForecastScenario;
import org.otolith.core.internal.model.time.TimeAxis;
import org.otolith.core.internal.model.validation.ModelValidator;
import org.otolith.core.plugin.Contribution;
import org.otolith.graph.Graph;
import org.otolith.spec.SpecificationFile;

/**
 * Connects the parts of one model, and runs them in order. Each part owns its state and is given
 * only the parts that it needs; {@link ModelBuilder} and {@link Model} show them to plug-ins.
 */
final class Assembly {
  private final BuildContext context;
  private final UsedPlugins plugins;
  private final GraphDraft draft;
  private final EquationLines equations = new EquationLines();
  private final TimeAxis time;
  private final ForecastScenario scenario;
  private final ModelFiles files;
  private final Quantities quantities;
  private final PriorEntries priors;
  private final Covariates covariates;
  private final Observations observations;

  Assembly(BuildContext context, UsedPlugins plugins, FileResolver resolver, String timeName) {
    this.context = context;
    this.plugins = plugins;
    draft = new GraphDraft(context);
    time = new TimeAxis(context, timeName);
    scenario = new ForecastScenario(context, time);
    files = new ModelFiles(context, time, plugins.installed(), resolver);
    quantities = new Quantities(context, draft, new QuantityTypes());
    priors = new PriorEntries(context, draft, quantities);
    covariates = new Covariates(context, draft, quantities, time, scenario, files);
    observations =
        new Observations(context, draft, files, new ObservationTypes(draft, time, equations));
  }

  /**
   * Has the process model write its part, adds the observations, and checks the whole.
   *
   * @throws InputException at a mistake that leaves no sense in going on; lesser ones are gathered
   *     in the context
   */
  Model assemble(
      SpecificationFile specification, Contribution contribution, ProcessPlugin process) {
    Species species =
        new Species(SpeciesFile.complete(context.settings().child("species"), plugins, files));
    ModelBuilder builder = new ModelBuilder(this, species);
    plugins.run(contribution, () -> process.define(builder));
    LikelihoodBuilder likelihood =
        new LikelihoodBuilder(
            context, draft, quantities, time, covariates, observations, equations);
    likelihood.observeAll(plugins);

    covariates.finish(observations.sets().keySet());
    priors.reportUnused();
    scenario.reportUnused();
    files.checkCoordinates();
    context.problems().throwIfErrors();

    quantities.report();
    likelihood.startCatchabilities();
    Graph graph = draft.builder().build();
    new ModelValidator(context, draft, quantities).validate(graph);
    draft.close(graph);
    observations
        .sets()
        .values()
        .forEach(set -> set.data().forEach(datum -> files.ledger().fit(datum.reading())));
    files.ledger().close(context.problems());
    return new Model(specification, this, builder);
  }

  BuildContext context() {
    return context;
  }

  UsedPlugins plugins() {
    return plugins;
  }

  GraphDraft draft() {
    return draft;
  }

  EquationLines equations() {
    return equations;
  }

  TimeAxis time() {
    return time;
  }

  ForecastScenario scenario() {
    return scenario;
  }

  ModelFiles files() {
    return files;
  }

  Quantities quantities() {
    return quantities;
  }

  Covariates covariates() {
    return covariates;
  }

  Observations observations() {
    return observations;
  }

  private final class QuantityTypes implements Quantities.Factory {
    @Override
    public Quantity quantity(String name, String title, List<Axis> axes) {
      return new Quantity(draft, quantities, name, title, axes);
    }

    @Override
    public Parameter parameter(String name, String title, List<Axis> axes) {
      return new Parameter(draft, quantities, priors, name, title, axes);
    }
  }
}
