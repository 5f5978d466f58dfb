package org.otolith.core.internal.model.covariates;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.otolith.base.InputException;
import org.otolith.base.Names;
import org.otolith.core.internal.model.BuildContext;
import org.otolith.core.internal.model.EquationLines;
import org.otolith.core.internal.model.GraphDraft;
import org.otolith.core.internal.model.Messages;
import org.otolith.core.internal.model.Quantities;
import org.otolith.core.internal.model.tables.ModelFiles;
import org.otolith.core.internal.model.time.ForecastScenario;
import org.otolith.core.internal.model.time.TimeAxis;
import org.otolith.core.model.Axis;
import org.otolith.core.model.Reading;
import org.otolith.spec.Settings;

/** The specification's {@code covariates}, each made when what it acts on is declared. */
public final class Covariates {
  private final BuildContext context;
  private final GraphDraft draft;
  private final Quantities quantities;
  private final TimeAxis time;
  private final ForecastScenario scenario;
  private final ModelFiles files;
  private final Map<String, CovariateTerm> terms = new LinkedHashMap<>();
  private final Set<String> rateNames = new LinkedHashSet<>();

  public Covariates(
      BuildContext context,
      GraphDraft draft,
      Quantities quantities,
      TimeAxis time,
      ForecastScenario scenario,
      ModelFiles files) {
    this.context = context;
    this.draft = draft;
    this.quantities = quantities;
    this.time = time;
    this.scenario = scenario;
    this.files = files;
  }

  /** Those that have been made so far. */
  public List<CovariateTerm> all() {
    return List.copyOf(terms.values());
  }

  /**
   * Makes the covariates that act on a rate of the process.
   *
   * @param usualLog whether their link is the logarithm unless they say otherwise
   * @param effectScale the sd of the default prior of an effect that is added
   */
  public LinearPredictor onRate(
      String rate, List<Axis> axes, boolean usualLog, double effectScale, EquationLines equations) {
    List<String> keys = axes.stream().map(Axis::name).toList();
    List<CovariateTerm> acting = new ArrayList<>();
    for (Settings item : itemsAffecting(rate)) {
      CovariateValues values = values(item, keys);
      CovariateTerm term = new CovariateTerm(item, values, usualLog);
      term.requireKeys(keys);
      term.standardise(values.within(axes));
      term.declareEffect(quantities, draft, axes, term.hasLogLink() ? 1 : effectScale);
      acting.add(add(term));
    }
    rateNames.add(rate);
    LinearPredictor predictor = new LinearPredictor(time, rate, axes, acting);
    equations.addLast(predictor.wording()::definitions);
    return predictor;
  }

  /** The items of the specification that name this rate. */
  public List<Settings> itemsAffecting(String rate) {
    return context.settings().children("covariates").stream()
        .filter(item -> Names.same(item.optionalText("affects").orElse(""), rate))
        .toList();
  }

  /**
   * Makes a covariate that acts on the catchability of some readings.
   *
   * @param levels gives the labels that the readings have in a column
   */
  public CovariateTerm onCatchability(
      Settings item, List<Reading> readings, Function<String, Axis> levels) {
    List<String> keys = new ArrayList<>(readings.get(0).keys().keySet());
    CovariateValues values = values(item, keys);
    CovariateTerm term = new CovariateTerm(item, values, true);
    if (!term.hasLogLink()) {
      throw new InputException(item.location("link"), "catchability takes only the log link");
    }
    term.requireKeys(keys);
    term.standardise(values.of(readings.stream().filter(one -> term.actsAt(one.keys())).toList()));
    term.declareEffect(quantities, draft, item.optionalText("by").map(levels).stream().toList(), 1);
    return add(term);
  }

  /** Makes those that are only compared with states, and reports gaps and targets never met. */
  public void finish(Set<String> observationSets) {
    for (Settings item : context.settings().children("covariates")) {
      context.attempt(() -> settle(item, observationSets));
    }
    terms.values().forEach(CovariateTerm::reportGaps);
  }

  private void settle(Settings item, Set<String> observationSets) {
    if (terms.containsKey(item.text("name"))) {
      return;
    }
    String affects = item.optionalText("affects").orElse("");
    if (affects.isEmpty()) {
      CovariateValues values = values(item, List.of(time.name()));
      CovariateTerm term = new CovariateTerm(item, values, false);
      term.standardise(values.within(time.fitted().stream().toList()));
      add(term);
    } else if (Names.same(affects, CovariateTerm.CATCHABILITY)) {
      // Where the observations exist, a peel has left them empty.
      String of = item.optionalText("of").orElse("");
      if (!observationSets.contains(of)) {
        throw new InputException(
            item.location("of"),
            "there are no observations " + Names.quote(of) + Messages.choices(of, observationSets));
      }
    } else {
      List<String> rates = new ArrayList<>(rateNames);
      rates.add(CovariateTerm.CATCHABILITY);
      throw new InputException(
          item.location("affects"),
          "the model has no rate " + Names.quote(affects) + Messages.choices(affects, rates));
    }
  }

  private CovariateValues values(Settings item, List<String> possibleKeys) {
    return new CovariateValues(context, time, scenario, files, item, possibleKeys);
  }

  private CovariateTerm add(CovariateTerm term) {
    terms.put(term.name(), term);
    return term;
  }
}
