package org.otolith.testkit;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.otolith.core.fit.FitRequest;
import org.otolith.core.fit.Fits;
import org.otolith.core.model.Prior;
import org.otolith.core.run.Monitor;
import org.otolith.core.run.Run;
import org.otolith.core.task.Execution;
import org.otolith.data.ReadOptions;
import org.otolith.data.Row;
import org.otolith.data.Tables;
import org.otolith.graph.Distribution;
import org.otolith.graph.Variable;
import org.otolith.studies.Folds;
import org.otolith.studies.Simulation;
import org.otolith.studies.Study;
import org.otolith.studies.StudyResult;
import org.otolith.studies.Subject;

/** The numbers that a fit and its studies give, each with what chance or rounding may do to it. */
final class InvariantResults {
  static final int FORECAST_YEARS = 2;

  /** Monte Carlo errors; thousands of results are compared, so a chance miss must be rare. */
  private static final double CHANCE = 5;

  /** The share of a standard error within which a search finds an estimate. */
  private static final double SEARCHED = 0.01;

  /** The same for a value that is summarised from a few thousand independent draws. */
  private static final double SIMULATED = 0.12;

  /** The same for a quantile from chains that have just converged. */
  private static final double SAMPLED = 0.4;

  /** The width of a 90% interval, in standard deviations. */
  private static final double WIDTH = 3.3;

  private static final String TRUTH = "the simulated truth";
  private static final String RECOVERED = "the recovered value";

  /** How a number follows its variable. */
  enum Follows {
    /** As the variable does. */
    VALUE,
    /** As its standard deviation does. */
    SPREAD,
    /** Not at all. */
    NOTHING,
    /** As minus a log density does, if its datum is one of those rescaled. */
    DENSITY
  }

  /** Names a number, such as the standard error of a variable. */
  record Key(String what, String variable) {}

  record Result(double value, double allowed, Follows follows) {}

  final Map<Key, Result> all = new LinkedHashMap<>();

  private final Run run;
  private final double drawn;

  /** Fits a model. */
  InvariantResults(FitRequest request) {
    run = Fits.fit(request, Monitor.NONE);
    drawn = run.isEstimated() ? SIMULATED : SAMPLED;
    if (run.isEstimated()) {
      addEstimates();
    } else {
      run.summary()
          .forEach(
              (name, summary) ->
                  put(
                      "the mean",
                      name,
                      summary.mean(),
                      CHANCE * summary.mcseMean(),
                      Follows.VALUE));
      addPriors();
    }
  }

  Run run() {
    return run;
  }

  private void put(String what, String variable, double value, double allowed, Follows follows) {
    all.put(new Key(what, variable), new Result(value, allowed, follows));
  }

  private Stream<Prior> priors() {
    return run.model().parameters().stream().flatMap(parameter -> parameter.priors().stream());
  }

  private void addEstimates() {
    Set<String> parameters = priors().map(Prior::name).collect(Collectors.toSet());
    run.estimates()
        .forEach(
            (name, row) -> {
              double allowed = row.se() * (parameters.contains(name) ? SEARCHED : SIMULATED);
              put("the standard error", name, row.se(), allowed, Follows.SPREAD);
              if (row.se() > 0) {
                put("the estimate", name, row.estimate(), allowed, Follows.VALUE);
              }
            });
  }

  /** A prior that depends on the units may move a posterior by less than chance, but shows here. */
  private void addPriors() {
    for (Prior prior : priors().toList()) {
      if (prior.value() instanceof Variable variable
          && variable.distribution().isConstant()
          && !variable.distribution().isFlat()) {
        Distribution own = variable.distribution();
        double spread =
            own.quantile(0.75, own.constantInputs()) - own.quantile(0.25, own.constantInputs());
        double allowed = SEARCHED * SEARCHED * spread;
        put(
            "the prior median",
            prior.name(),
            own.quantile(0.5, own.constantInputs()),
            allowed,
            Follows.VALUE);
        put("the prior spread", prior.name(), spread, allowed, Follows.SPREAD);
      }
    }
  }

  /** Adds the studies whose results do not hang on the random numbers. */
  void addStudies(String variation) {
    Subject subject = Subject.of(run);
    for (Row row : rows(study("retrospective").retrospective(subject, 1), "rho.csv")) {
      double rho = row.number("rho");
      put(
          "Mohn's rho",
          row.text("quantity") + "[" + row.text("series") + "]",
          rho,
          (run.isEstimated() ? SEARCHED : SAMPLED / 2) * (1 + Math.abs(rho)),
          Follows.NOTHING);
    }
    for (Row row :
        rows(study("forecast").forecast(subject, FORECAST_YEARS, Map.of()), "forecast.csv")) {
      double width = row.number("q95") - row.number("q5");
      // A quantile of counts moves in steps.
      double step = row.number("q50") % 1 == 0 && width % 1 == 0 ? 1 : 0;
      put(
          "the forecast",
          row.text("variable"),
          row.number("q50"),
          drawn * width / WIDTH + step,
          Follows.VALUE);
      put(
          "the width of the forecast",
          row.text("variable"),
          width,
          drawn * width + step,
          Follows.SPREAD);
    }
    for (Row row :
        rows(study("sensitivity").sensitivity(subject, List.of(variation)), "sensitivity.csv")) {
      double sd = (row.number("upper") - row.number("lower")) / WIDTH;
      if (sd > 0) {
        put(
            "the result with " + row.text("variant"),
            row.text("variable"),
            row.number("centre"),
            drawn * sd,
            Follows.VALUE);
      }
    }
    StudyResult scores =
        study("scores").crossValidate(List.of(subject), new Folds(1, Folds.By.FUTURE));
    // Only the fold's Monte Carlo error is reported, so it stands for that of each value.
    double chance = CHANCE * rows(scores, "folds.csv").get(0).number("mcse");
    for (Row row : rows(scores, "pointwise.csv")) {
      put("the score", row.text("observation"), row.number("score"), chance, Follows.DENSITY);
    }
  }

  /** Adds the studies that simulate. Only the very same model draws the same data from a seed. */
  void addSimulations() {
    Subject subject = Subject.of(run);
    Simulation simulation = new Simulation(Simulation.Truth.STATES, List.of());
    for (Row row : rows(study("simulation").simulate(subject, simulation), "truth.csv")) {
      put(TRUTH, row.text("variable"), row.number("value"), 0, Follows.VALUE);
    }
    for (Row row : rows(study("recovery").recover(subject, 1, simulation), "replicates.csv")) {
      put(RECOVERED, row.text("variable"), row.number("centre"), 0, Follows.VALUE);
    }
  }

  static boolean isSimulated(Key key) {
    return List.of(TRUTH, RECOVERED).contains(key.what());
  }

  private Study study(String name) {
    return new Study(run.folder().resolveSibling(name), false, Execution.LOCAL, Monitor.NONE);
  }

  private static List<Row> rows(StudyResult result, String file) {
    return Tables.read(result.folder().resolve(file), ReadOptions.DEFAULT).rows();
  }
}
