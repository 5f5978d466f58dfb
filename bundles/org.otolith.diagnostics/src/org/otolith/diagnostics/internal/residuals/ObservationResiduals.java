package org.otolith.diagnostics.internal.residuals;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.otolith.core.diagnostic.Diagnostic;
import org.otolith.core.figure.Exhibit;
import org.otolith.core.figure.ResultTable;
import org.otolith.core.model.Datum;
import org.otolith.core.run.Run;
import org.otolith.diagnostics.internal.numerics.SampleStatistics;
import org.otolith.diagnostics.internal.shared.FittedData;
import org.otolith.diagnostics.internal.shared.PredictiveReplicates;
import org.otolith.diagnostics.internal.shared.SplitObservationSet;
import org.otolith.diagnostics.internal.shared.ThinnedDraws;
import org.otolith.gaussian.Innovation;
import org.otolith.gaussian.LinearGaussian;
import org.otolith.graph.Expr;
import org.otolith.graph.Observation;
import org.otolith.graph.Predictive;
import org.otolith.graph.Rng;
import org.otolith.graph.Variable;
import org.otolith.likelihood.LaplaceResiduals;

/**
 * The observations' residuals: one step ahead where the states can be integrated out, else
 * quantile.
 */
public final class ObservationResiduals implements Diagnostic {

  private static final long STREAM = 0x5EED_0002L;
  private static final int MOST_LISTED = 10;

  @Override
  public Section section() {
    return Section.FIT;
  }

  @Override
  public int order() {
    return 20;
  }

  @Override
  public boolean appliesTo(Run run) {
    return !FittedData.of(run).surveys().isEmpty();
  }

  @Override
  public List<Exhibit> compute(Run run) {
    Optional<LinearGaussian> filter = LinearGaussian.find(run.model().graph());
    Optional<double[]> predicted =
        filter.map(found -> oneStepAhead(run, found)).or(() -> byLaplace(run));
    List<double[]> realisations =
        predicted.map(found -> List.<double[]>of(found)).orElseGet(() -> atDraws(run));
    List<ResidualSet> sets = new ArrayList<>();
    for (SplitObservationSet survey : FittedData.of(run).surveys()) {
      sets.add(
          new ResidualSet(
              survey.name(), survey.groups(), survey.timed(), survey.time(), realisations));
    }
    String title = predicted.isPresent() ? "One-step-ahead residuals" : "Residuals";
    List<double[]> draws =
        realisations.size() == 1 ? realisations : DrawnResiduals.ofObservations(run).draws();
    List<ResultTable> largest = largest(FittedData.of(run), draws);
    ResidualTests tests = new ResidualTests(sets);
    List<Exhibit> exhibits = new ArrayList<>();
    if (!tests.isEmpty()) {
      exhibits.addAll(tests.findings("The residuals", farthest(largest)));
    }
    exhibits.addAll(
        ResidualFigures.overTime(title, sets, draws, meaning(run, predicted.isPresent())));
    exhibits.add(ResidualFigures.qq("QQ plots of the residuals", sets, predicted.isPresent()));
    if (predicted.isPresent()) {
      exhibits.addAll(ResidualFigures.autocorrelation(sets));
    }
    if (!tests.isEmpty()) {
      exhibits.add(
          tests.table(
              "Tests of the residuals", method(run, predicted.isPresent(), realisations.size())));
    }
    exhibits.addAll(largest);
    return exhibits;
  }

  private static String farthest(List<ResultTable> largest) {
    if (largest.isEmpty()) {
      return "Find it in the figures, and check the data of that year.";
    }
    List<Object> cells = largest.get(0).rows().get(0).cells();
    String place = "".equals(cells.get(1)) ? "" : " (" + cells.get(1) + ")";
    return "The farthest is " + cells.get(0) + place + ": check it, and refit without it.";
  }

  private static String meaning(Run run, boolean filtered) {
    return filtered
        ? "Each observation against its prediction from the earlier ones, at the parameters'"
            + (run.isEstimated() ? " estimates." : " posterior medians.")
        : "Each observation against its fitted distribution, as a standard normal quantile.";
  }

  private static String method(Run run, boolean filtered, int draws) {
    return meaning(run, filtered)
        + (draws == 1
            ? ""
            : " Each test is made at " + draws + " single draws, and the median is given.");
  }

  private static Optional<double[]> byLaplace(Run run) {
    return LaplaceResiduals.of(
        run, ThinnedDraws.of(run).all().get(0), Rng.of(run.info().recipe().seed(), STREAM));
  }

  private static List<double[]> atDraws(Run run) {
    List<Observation> observations = run.model().graph().observations();
    Rng random = Rng.of(run.info().recipe().seed(), STREAM);
    List<double[]> points =
        run.isEstimated() && !hasStates(run)
            ? List.of(run.bestPoint().orElseThrow())
            : ResidualPoints.of(run, QuantileResiduals.draws(observations.size()));
    List<double[]> realisations = new ArrayList<>();
    for (double[] point : points) {
      realisations.add(quantileResiduals(run, observations, point, random));
    }
    return realisations;
  }

  private static boolean hasStates(Run run) {
    return run.model().graph().variables().stream().anyMatch(v -> v.role() == Variable.Role.STATE);
  }

  private static double[] quantileResiduals(
      Run run, List<Observation> chosen, double[] point, Rng random) {
    double[] residuals = new double[run.model().graph().observations().size()];
    Arrays.fill(residuals, Double.NaN);
    Predictive predictive = PredictiveReplicates.of(run).predictive();
    synchronized (predictive) {
      predictive.moveTo(point);
      for (Observation one : chosen) {
        boolean discrete = one.distribution().family().isDiscrete();
        if (!one.heldOut()) {
          residuals[one.index()] =
              QuantileResiduals.of(predictive, one.index(), one.value(), discrete, random);
        }
      }
    }
    return residuals;
  }

  private static double[] oneStepAhead(Run run, LinearGaussian filter) {
    double[] point = run.bestPoint().orElseGet(() -> medians(run, filter));
    List<Observation> stateless = new ArrayList<>();
    for (Observation observation : run.model().graph().observations()) {
      boolean free = true;
      for (Expr input : observation.distribution().inputs()) {
        free = free && filter.isFreeOfStates(input);
      }
      if (free) {
        stateless.add(observation);
      }
    }
    Rng random = Rng.of(run.info().recipe().seed(), STREAM);
    double[] residuals = quantileResiduals(run, stateless, point, random);
    FittedData observed = FittedData.of(run);
    for (Innovation innovation : filter.innovations(point, one -> year(observed, one))) {
      residuals[innovation.observation().index()] = innovation.standardised();
    }
    return residuals;
  }

  private static double year(FittedData observed, Observation observation) {
    int index = observation.index();
    return observed.has(index) ? observed.datum(index).year().orElse(0) : 0;
  }

  static double[] medians(Run run, LinearGaussian filter) {
    double[] point = ThinnedDraws.of(run).all().get(0).clone();
    for (Variable variable : filter.kept()) {
      point[variable.index()] =
          SampleStatistics.quantile(ThinnedDraws.of(run).column(variable.index()), 0.5);
    }
    return point;
  }

  /** The observations further out than the largest of so many normal values usually is. */
  private static List<ResultTable> largest(FittedData observed, List<double[]> realisations) {
    double[] mean = new double[observed.values().length];
    for (double[] realisation : realisations) {
      for (int i = 0; i < mean.length; i++) {
        mean[i] += realisation[i] / realisations.size();
      }
    }
    double limit = Math.max(3, -SampleStatistics.normalScore(0.25 / mean.length));
    List<Integer> far = new ArrayList<>();
    for (int i = 0; i < mean.length; i++) {
      if (Math.abs(mean[i]) > limit && observed.has(i) && observed.datum(i).set().isChecked()) {
        far.add(i);
      }
    }
    far.sort(Comparator.comparingDouble(i -> -Math.abs(mean[i])));
    ResultTable.Builder table =
        ResultTable.titled("The largest residuals", "Observation", "Where", "Value", "Residual")
            .caption("Look these up first if a test finds an outlier.");
    for (int index : far.subList(0, Math.min(MOST_LISTED, far.size()))) {
      Datum datum = observed.datum(index);
      double value = datum.reading().toData(observed.values()[index]);
      table.row(datum.observation().name(), SourceRows.place(datum), value, mean[index]);
    }
    return table.isEmpty() ? List.of() : List.of(table.build());
  }
}
