package org.otolith.studies;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.otolith.base.InputException;
import org.otolith.core.diagnostic.RunFigures;
import org.otolith.core.diagnostic.StatisticalTests;
import org.otolith.core.figure.Figure;
import org.otolith.core.figure.Finding;
import org.otolith.core.figure.Mark;
import org.otolith.core.figure.ResultTable;
import org.otolith.core.figure.Scale;
import org.otolith.core.fit.FitRequest;
import org.otolith.core.fit.Fits;
import org.otolith.core.model.Model;
import org.otolith.core.model.Quantity;
import org.otolith.core.run.Run;
import org.otolith.core.run.Status;
import org.otolith.core.sampler.Estimator;
import org.otolith.core.sampler.SamplerPlugin;
import org.otolith.core.stats.Band;
import org.otolith.graph.Distribution;
import org.otolith.graph.Distributions;
import org.otolith.graph.Expr;
import org.otolith.graph.Observation;

/** Simulates data, refits them, and reports bias and coverage or calibration. */
final class Recovery {
  private static final int MOST_REPLICATES = 10_000;
  private static final int MOST_ROWS = 40;
  private static final int MOST_PANELS = 20;
  private static final double FALSE_ALARMS = 0.01;

  private final StudyFolder work;
  private final Subject subject;
  private final Simulation simulation;

  private record Outcome(double truth, Band band) {
    boolean hasInterval() {
      return !Double.isNaN(band.lower() + band.upper());
    }

    boolean isCovered() {
      return truth >= band.lower() && truth <= band.upper();
    }
  }

  Recovery(StudyFolder work, Subject subject, Simulation simulation) {
    this.work = work;
    this.subject = subject;
    this.simulation = simulation;
  }

  Finding run(int count) {
    StudyFolder.requireWithin("replicates", count, 1, MOST_REPLICATES);
    Model model = subject.model();
    work.show(model);
    boolean fromPrior = simulation.truth() == Simulation.Truth.PRIOR;
    if (fromPrior && Fits.samplerOf(model).create(SamplerPlugin.class) instanceof Estimator) {
      throw new InputException(
          "calibration ranks the truth among posterior draws, which maximum likelihood does not give; choose another sampler");
    }
    DataSimulator source = new DataSimulator(work, subject, model, simulation);
    if (!names(source.model).equals(names(model))) {
      throw new InputException(
          "the model that simulates must have the same observations as the one that is fitted");
    }
    List<DataSimulator.Replicate> replicates =
        IntStream.range(0, count).mapToObj(source::get).toList();
    // A fit of other states is no guide to these.
    Optional<Run> warm =
        simulation.truth() == Simulation.Truth.STATES ? source.fitted : Optional.empty();
    Map<String, FitRequest> requests = new LinkedHashMap<>();
    for (DataSimulator.Replicate replicate : replicates) {
      requests.put(
          "replicate-" + (requests.size() + 1),
          StudyFolder.derived(subject, warm)
              .withGoal(StudyFolder.LIGHT_GOAL)
              .withSeed(subject.seed(model) + requests.size() + 1)
              .withOptions(
                  model
                      .options()
                      .withObservedValues(DoubleStream.of(replicate.data()).boxed().toList())));
    }
    List<Run> runs = work.fit(requests);
    Map<String, List<Outcome>> outcomes = outcomes(followed(model), replicates, runs);
    Finding conclusion;
    if (outcomes.isEmpty()) {
      conclusion = Finding.failure("No fit converged, so nothing can be said.");
    } else if (fromPrior) {
      conclusion =
          new Calibration(work, model, source.model)
              .run(List.copyOf(outcomes.keySet()), replicates, runs);
    } else {
      conclusion = summarise(outcomes, runs.stream().anyMatch(Run::isEstimated) ? 0.95 : 0.9);
    }
    source.reportRejections(work);
    work.reportUnconverged(runs, "They are left out, which can itself bias the results.");
    return conclusion;
  }

  private static List<String> names(Model model) {
    return model.graph().observations().stream().map(Observation::name).toList();
  }

  /** The reported parameters, and the main results in the last year. */
  private static Set<String> followed(Model model) {
    Set<String> names = new LinkedHashSet<>();
    model.parameters().stream()
        .filter(Quantity::isReported)
        .flatMap(parameter -> parameter.priors().stream())
        .filter(prior -> !prior.isFixed())
        .forEach(prior -> names.add(prior.name()));
    if (names.isEmpty()) {
      model.graph().reported().forEach(value -> names.add(value.name()));
    }
    for (Quantity quantity : OverlayFigures.mainResults(model)) {
      RunFigures.trajectories(model, quantity)
          .forEach(
              series -> names.add(quantity.name(series.cells().get(series.cells().size() - 1))));
    }
    return names;
  }

  private Map<String, List<Outcome>> outcomes(
      Set<String> names, List<DataSimulator.Replicate> replicates, List<Run> runs) {
    Map<String, List<Outcome>> outcomes = new LinkedHashMap<>();
    List<List<Object>> rows = new ArrayList<>();
    for (int r = 0; r < runs.size(); r++) {
      Run run = Run.open(runs.get(r).folder());
      for (String name : names) {
        Optional<Band> band = run.status().isFinished() ? run.band(name) : Optional.empty();
        double truth = replicates.get(r).truth().getOrDefault(name, Double.NaN);
        if (band.isPresent() && !Double.isNaN(truth)) {
          rows.add(
              List.of(
                  r + 1,
                  name,
                  truth,
                  band.get().centre(),
                  band.get().lower(),
                  band.get().upper(),
                  run.status().word()));
          if (run.status() == Status.CONVERGED) {
            outcomes
                .computeIfAbsent(name, key -> new ArrayList<>())
                .add(new Outcome(truth, band.get()));
          }
        }
      }
    }
    work.csv("replicates.csv", "replicate,variable,truth,centre,lower,upper,status", rows);
    return outcomes;
  }

  private Finding summarise(Map<String, List<Outcome>> outcomes, double nominal) {
    List<String> names = new ArrayList<>(outcomes.keySet());
    double[] raw =
        outcomes.values().stream().mapToDouble(own -> undercoverage(own, nominal)).toArray();
    double[] adjusted = StatisticalTests.holm(raw);
    String percent = Math.round(100 * nominal) + "%";
    ResultTable.Builder table =
        ResultTable.titled(
                "Bias and coverage",
                "Variable",
                "Mean truth",
                "Bias",
                "SE of bias",
                "RMSE",
                "Coverage",
                "Fits")
            .caption(
                "Bias is the mean of estimate minus truth; coverage is the share of "
                    + percent
                    + " intervals that hold the truth. The worst covered come first.");
    Figure.Builder figure =
        Figure.titled("Estimates against the truth")
            .caption("Each replicate's estimate with its " + percent + " interval.")
            .x(Scale.linear("Truth").free())
            .y(Scale.linear("Estimate").free());
    List<List<Object>> rows = new ArrayList<>();
    List<String> missed = new ArrayList<>();
    for (int i :
        IntStream.range(0, raw.length)
            .boxed()
            .sorted(Comparator.comparingDouble(k -> raw[k]))
            .toList()) {
      List<Outcome> own = outcomes.getOrDefault(names.get(i), List.of());
      List<Object> row = row(names.get(i), own);
      rows.add(row);
      if (adjusted[i] < FALSE_ALARMS) {
        missed.add(names.get(i));
      }
      if (rows.size() <= MOST_ROWS) {
        table.row(row.toArray()).flagIf(adjusted[i] < FALSE_ALARMS);
      }
      if (rows.size() <= MOST_PANELS) {
        figure.panel(
            names.get(i),
            Mark.diagonal(),
            RunFigures.intervals(
                    own.stream().mapToDouble(Outcome::truth).toArray(),
                    own.stream().map(Outcome::band).toList())
                .thin());
      }
    }
    work.csv("recovery.csv", "variable,truth,bias,se_bias,rmse,coverage,fits", rows);
    work.exhibits.addAll(List.of(table.build(), figure.build()));
    double coverage = coverage(outcomes.values().stream().flatMap(List::stream).toList());
    String overall =
        "Of all " + percent + " intervals, " + Math.round(100 * coverage) + "% hold the truth.";
    return missed.isEmpty()
        ? Finding.pass(overall + " No variable is missed more often than chance explains.")
        : Finding.warning(
            overall
                + " Those of "
                + String.join(", ", missed)
                + " miss it too often, so they are narrower or further off than they look.");
  }

  private static List<Object> row(String name, List<Outcome> own) {
    double[] errors = own.stream().mapToDouble(one -> one.band.centre() - one.truth).toArray();
    int n = errors.length;
    double bias = DoubleStream.of(errors).sum() / n;
    double variance = DoubleStream.of(errors).map(e -> (e - bias) * (e - bias)).sum() / (n - 1);
    double rmse = Math.sqrt(DoubleStream.of(errors).map(e -> e * e).sum() / n);
    return List.of(
        name,
        own.stream().mapToDouble(Outcome::truth).sum() / n,
        bias,
        Math.sqrt(variance / n),
        rmse,
        coverage(own),
        n);
  }

  private static double coverage(List<Outcome> own) {
    return own.stream()
        .filter(Outcome::hasInterval)
        .mapToDouble(one -> one.isCovered() ? 1 : 0)
        .average()
        .orElse(Double.NaN);
  }

  /** The chance of so few intervals holding the truth, were they right. */
  private static double undercoverage(List<Outcome> own, double nominal) {
    long trials = own.stream().filter(Outcome::hasInterval).count();
    Distribution covered = Distributions.binomial(Expr.of(trials), Expr.of(nominal));
    return trials == 0
        ? Double.NaN
        : covered.cdf(own.stream().filter(Outcome::isCovered).count(), covered.constantInputs());
  }
}
