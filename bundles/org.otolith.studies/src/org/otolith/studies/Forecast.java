package org.otolith.studies;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.commons.math3.stat.StatUtils;
import org.otolith.base.InputException;
import org.otolith.base.Location;
import org.otolith.base.Names;
import org.otolith.base.Numbers;
import org.otolith.core.figure.Finding;
import org.otolith.core.model.Model;
import org.otolith.core.model.Quantity;
import org.otolith.core.run.Run;
import org.otolith.core.stats.Band;
import org.otolith.core.stats.Quantiles;
import org.otolith.studies.internal.forecast.FitDraws;
import org.otolith.studies.internal.forecast.ForecastDraws;
import org.otolith.studies.internal.forecast.Projection;
import org.otolith.studies.internal.forecast.ScenarioEffects;
import org.otolith.studies.internal.forecast.StartingYear;

/** Carries each draw of a fit into the years after its data. */
final class Forecast {
  private static final int MOST_YEARS = 500;

  private final StudyFolder work;
  private final Subject subject;
  private final ForecastOptions options;

  Forecast(StudyFolder work, Subject subject, ForecastOptions options) {
    this.work = work;
    this.subject = subject;
    this.options = options;
  }

  Finding run() {
    work.requireUnused("forecast.csv");
    requireUsableOptions();
    Model fitted = subject.model();
    int last = StudyFolder.years(fitted, "a forecast").last();
    Projection projection = projection(fitted, options.scenario());
    Run run = work.fitted(subject);
    ScenarioEffects.require(projection, run, scenario -> projection(fitted, scenario));
    long seed = subject.seed(fitted);
    ForecastDraws draws =
        new ForecastDraws(
            new FitDraws(run, seed),
            new StartingYear(run, OverlayFigures.mainResults(run.model())),
            projection,
            seed,
            work.monitor());
    ForecastExhibits exhibits =
        new ForecastExhibits(
            run, projection.model(), summarise(draws, run.isEstimated() ? 0.95 : 0.9));
    work.exhibits.addAll(exhibits.all());
    work.findings.addAll(draws.findings());
    exhibits.caution().ifPresent(work.findings::add);
    projection.model().problems().stream()
        .filter(
            problem ->
                problem.location().equals(Location.NONE) && !fitted.problems().contains(problem))
        .forEach(problem -> work.findings.add(Finding.note(problem.message() + ".")));
    return conclusion(last, projection);
  }

  private void requireUsableOptions() {
    int years = options.years();
    StudyFolder.requireWithin("years", years, 1, MOST_YEARS);
    options
        .scenario()
        .forEach(
            (name, values) -> {
              if (values.isEmpty()
                  || values.size() > years
                  || !values.stream().allMatch(Double::isFinite)) {
                throw new InputException(
                    Names.quote(name)
                        + " needs from 1 to "
                        + years
                        + " finite values, one for each year");
              }
            });
  }

  private Projection projection(Model fitted, Map<String, List<Double>> scenario) {
    Model model = fitted.rebuild(fitted.options().withForecast(options.years(), scenario));
    Set<String> shown =
        OverlayFigures.mainResults(model).stream().map(Quantity::name).collect(Collectors.toSet());
    return new Projection(fitted.graph(), model, shown, options.recruitmentYears());
  }

  /** Writes {@code forecast.csv}, and returns the bands by name. */
  private Map<String, Band> summarise(ForecastDraws all, double share) {
    Map<String, Band> bands = new HashMap<>();
    List<List<Object>> rows = new ArrayList<>();
    all.forEach(
        (name, draws) -> {
          double[] quantiles =
              Quantiles.of(draws, 0.05, 0.5, 0.95, (1 - share) / 2, (1 + share) / 2);
          rows.add(
              List.of(
                  name,
                  StatUtils.mean(draws),
                  Math.sqrt(StatUtils.variance(draws)),
                  quantiles[0],
                  quantiles[1],
                  quantiles[2]));
          bands.put(name, new Band(quantiles[3], quantiles[1], quantiles[4]));
        });
    work.csv("forecast.csv", "variable,mean,sd,q5,q50,q95", rows);
    return bands;
  }

  private Finding conclusion(int last, Projection projection) {
    List<String> stated = new ArrayList<>();
    options
        .scenario()
        .forEach(
            (name, values) ->
                stated.add(
                    name
                        + " = "
                        + values.stream().map(Numbers::format).collect(Collectors.joining(", "))));
    projection.recruitment().ifPresent(recent -> stated.add(recent.describe()));
    String text =
        "The forecast "
            + (options.years() == 1 ? "is for " : "runs from " + (last + 1) + " to ")
            + (last + options.years())
            + (stated.isEmpty() ? "" : ", with " + String.join("; ", stated))
            + ". Its intervals hold the process noise and the uncertainty of the fit.";
    long warnings =
        work.findings.stream().filter(finding -> finding.level() == Finding.Level.WARNING).count();
    return warnings == 0
        ? Finding.note(text)
        : Finding.warning(text + " It comes with " + Numbers.count(warnings, "warning") + ".");
  }
}
