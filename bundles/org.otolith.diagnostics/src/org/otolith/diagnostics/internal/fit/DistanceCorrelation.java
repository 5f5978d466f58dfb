package org.otolith.diagnostics.internal.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.otolith.core.diagnostic.Diagnostic;
import org.otolith.core.diagnostic.StatisticalTests;
import org.otolith.core.figure.Exhibit;
import org.otolith.core.figure.Figure;
import org.otolith.core.figure.Finding;
import org.otolith.core.figure.Mark;
import org.otolith.core.figure.ResultTable;
import org.otolith.core.figure.Scale;
import org.otolith.core.figure.Tone;
import org.otolith.core.run.Run;
import org.otolith.diagnostics.internal.numerics.DecayCurves;
import org.otolith.diagnostics.internal.numerics.DecayCurves.Curve;
import org.otolith.diagnostics.internal.numerics.SampleStatistics;
import org.otolith.diagnostics.internal.shared.FittedData;
import org.otolith.diagnostics.internal.shared.Phrases;
import org.otolith.diagnostics.internal.shared.PredictiveReplicates;
import org.otolith.diagnostics.internal.shared.SplitObservationSet;
import org.otolith.diagnostics.internal.shared.WarningThreshold;

/**
 * Rogers et al.'s check: whether correlations between stations fall with distance as replicated.
 */
public final class DistanceCorrelation implements Diagnostic {

  private static final int FEWEST_PAIRS = 10;
  private static final int FEWEST_REPLICATES = 40;
  private static final int MOST_REPLICATES = 100;
  private static final int MOST_CURVES = 60;
  private static final int MOST_DOTS = 3000;
  private static final int STEPS = 36;

  @Override
  public Section section() {
    return Section.FIT;
  }

  @Override
  public int order() {
    return 50;
  }

  @Override
  public boolean appliesTo(Run run) {
    return !Networks.of(run).all().isEmpty()
        && run.draws().chains() * run.draws().perChain() >= FEWEST_REPLICATES;
  }

  /** The surveys with enough pairs of stations, at more than one distance. */
  private record Networks(List<StationSeries> all) {

    static Networks of(Run run) {
      return run.shared(Networks.class, Networks::find);
    }

    private static Networks find(Run run) {
      List<StationSeries> found = new ArrayList<>();
      for (SplitObservationSet survey : FittedData.of(run).surveys()) {
        StationSeries.of(run.model(), survey).ifPresent(found::add);
      }
      found.removeIf(
          series ->
              series.distances().length < FEWEST_PAIRS
                  || SampleStatistics.sd(series.distances()) == 0);
      return new Networks(found);
    }
  }

  @Override
  public List<Exhibit> compute(Run run) {
    List<Exhibit> exhibits = new ArrayList<>();
    List<double[]> sets = PredictiveReplicates.of(run).sets();
    for (StationSeries series : Networks.of(run).all()) {
      DecayCurves curves = new DecayCurves(series.distances());
      double[] correlations = series.correlations(FittedData.of(run).values());
      if (SampleStatistics.finite(correlations).length < FEWEST_PAIRS) {
        continue;
      }
      Curve observed = curves.fit(correlations);
      List<Curve> replicated = new ArrayList<>();
      int count = Math.min(MOST_REPLICATES, sets.size());
      for (int s = 0; s < count; s++) {
        replicated.add(curves.fit(series.correlations(sets.get(s * sets.size() / count))));
      }
      List<Exhibit> judged = judge(series, observed, replicated);
      exhibits.addAll(
          List.of(
              judged.get(0), figure(series, correlations, observed, replicated), judged.get(1)));
    }
    return exhibits;
  }

  private static List<Exhibit> judge(StationSeries series, Curve observed, List<Curve> replicated) {
    double near = SampleStatistics.quantile(series.distances(), 0.02);
    double far = SampleStatistics.quantile(series.distances(), 0.9);
    String atNear = Phrases.number(near) + " km";
    String atFar = Phrases.number(far) + " km";
    List<String> names =
        List.of("Correlation at " + atNear, "Correlation at " + atFar, "Fall between the two");
    List<ToDoubleFunction<Curve>> features =
        List.of(c -> c.at(near), c -> c.at(far), c -> c.at(near) - c.at(far));
    List<Discrepancy> found = new ArrayList<>();
    for (ToDoubleFunction<Curve> feature : features) {
      double[] values = replicated.stream().mapToDouble(feature).toArray();
      found.add(Discrepancy.of(feature.applyAsDouble(observed), values));
    }
    double[] adjusted = StatisticalTests.holm(found.stream().mapToDouble(Discrepancy::p).toArray());
    ResultTable.Builder table =
        ResultTable.titled(
                "The fitted curves: " + series.name(),
                "Feature",
                "Observed",
                "Replicates: 2.5%",
                "Median",
                "97.5%",
                "Distance (sd)")
            .caption(
                "The observed curve has a regional correlation of "
                    + Phrases.rounded(observed.regional(), 2)
                    + ", a local part of "
                    + Phrases.rounded(observed.local(), 2)
                    + " and a range of "
                    + Phrases.number(observed.range())
                    + " km.");
    boolean rejected = false;
    for (int k = 0; k < found.size(); k++) {
      Discrepancy one = found.get(k);
      table.row(names.get(k), one.observed(), one.lower(), one.median(), one.upper(), one.z());
      table.flagIf(adjusted[k] < WarningThreshold.LEVEL);
      rejected |= adjusted[k] < WarningThreshold.LEVEL;
    }
    String detail =
        " the correlation between stations for "
            + series.name()
            + ": from "
            + atNear
            + " to "
            + atFar
            + " it goes from "
            + Phrases.rounded(found.get(0).observed(), 2)
            + " to "
            + Phrases.rounded(found.get(1).observed(), 2)
            + " in the data, and from "
            + Phrases.rounded(found.get(0).median(), 2)
            + " to "
            + Phrases.rounded(found.get(1).median(), 2)
            + " in replicates.";
    String advice = " Try another grouping of the stations into populations.";
    return List.of(
        rejected
            ? Finding.warning("The model does not reproduce" + detail + advice)
            : Finding.pass("The model reproduces" + detail),
        table.build());
  }

  private static Figure figure(
      StationSeries series, double[] correlations, Curve observed, List<Curve> replicated) {
    double[] distances = series.distances();
    int stride = (distances.length + MOST_DOTS - 1) / MOST_DOTS;
    double[] x = new double[distances.length / stride];
    double[] y = new double[x.length];
    Arrays.setAll(x, i -> distances[i * stride]);
    Arrays.setAll(y, i -> correlations[i * stride]);
    double shortest = SampleStatistics.quantile(series.distances(), 0);
    double span = SampleStatistics.quantile(series.distances(), 1) - shortest;
    double[] grid = new double[STEPS + 1];
    Arrays.setAll(grid, i -> shortest + span * i * i / STEPS / STEPS);
    List<Mark> marks = new ArrayList<>();
    marks.add(Mark.points(x, y).named("Pairs of stations").tone(Tone.MUTED));
    for (Curve curve : replicated.subList(0, Math.min(MOST_CURVES, replicated.size()))) {
      marks.add(line(grid, curve).thin().named("Curves of replicated data").tone(Tone.MODEL));
    }
    marks.add(line(grid, observed).named("Curve of the data").tone(Tone.ALERT));
    return Figure.titled("Correlation against distance: " + series.name())
        .caption(
            "Pearson correlations of "
                + series.survey().kind().words()
                + " between stations that share "
                + StationSeries.FEWEST_SHARED_YEARS
                + " years or more, fitted by regional + local × exp(−distance / range)."
                + (stride > 1 ? " One pair in " + stride + " is drawn; all are fitted." : ""))
        .x(Scale.linear("Great-circle distance").unit("km").including(0))
        .y(Scale.linear("Correlation"))
        .aspect(0.45)
        .panel("", marks)
        .build();
  }

  private static Mark line(double[] grid, Curve curve) {
    double[] y = new double[grid.length];
    for (int i = 0; i < y.length; i++) {
      y[i] = curve.at(grid[i]);
    }
    return Mark.line(grid, y);
  }
}
