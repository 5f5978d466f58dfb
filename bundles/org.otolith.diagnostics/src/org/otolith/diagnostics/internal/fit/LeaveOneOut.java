package org.otolith.diagnostics.internal.fit;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.otolith.base.Numbers;
import org.otolith.core.diagnostic.Diagnostic;
import org.otolith.core.figure.Exhibit;
import org.otolith.core.figure.Figure;
import org.otolith.core.figure.Finding;
import org.otolith.core.figure.Mark;
import org.otolith.core.figure.ResultTable;
import org.otolith.core.figure.Scale;
import org.otolith.core.figure.Tone;
import org.otolith.core.run.Run;
import org.otolith.diagnostics.internal.numerics.Psis;
import org.otolith.diagnostics.internal.numerics.SampleStatistics;
import org.otolith.diagnostics.internal.shared.FittedData;
import org.otolith.diagnostics.internal.shared.LogDensities;
import org.otolith.diagnostics.internal.shared.Phrases;
import org.otolith.gaussian.LinearGaussian;

/** How well each observation is predicted from the others: PSIS-LOO, with WAIC beside it. */
public final class LeaveOneOut implements Diagnostic {

  private static final int MOST_DOTS = 1000;

  @Override
  public Section section() {
    return Section.CHECKS;
  }

  @Override
  public int order() {
    return 70;
  }

  @Override
  public boolean appliesTo(Run run) {
    return LogDensities.canScore(run);
  }

  @Override
  public List<Exhibit> compute(Run run) {
    LogDensities densities = LogDensities.of(run);
    Map<String, List<Integer>> sets = new LinkedHashMap<>();
    FittedData observed = FittedData.of(run);
    for (int i = 0; i < densities.observations().size(); i++) {
      int index = densities.observations().get(i).index();
      String name = observed.has(index) ? observed.datum(index).set().name() : "others";
      sets.computeIfAbsent(name, any -> new ArrayList<>()).add(i);
    }
    ResultTable.Builder table =
        ResultTable.titled(
                "Predictive accuracy",
                "Data",
                "Values",
                "elpd LOO",
                "se",
                "p LOO",
                "elpd WAIC",
                "se",
                "p WAIC",
                "k > 0.7")
            .caption(
                "Expected log predictive density (higher is better) and the effective number of"
                    + " parameters, from "
                    + Numbers.count(densities.draws(), "draw")
                    + (LinearGaussian.find(run.model().graph()).isPresent()
                        ? ", with the states integrated out."
                        : ", given the states.")
                    + " LOOIC and WAIC are −2 times elpd.");
    addRow(table, "All", densities.pointwise());
    if (sets.size() > 1) {
      sets.forEach(
          (name, rows) ->
              addRow(table, name, rows.stream().map(densities.pointwise()::get).toList()));
    }
    return List.of(finding(densities), table.build(), figure(densities, sets));
  }

  private static void addRow(ResultTable.Builder table, String name, List<Psis.Point> points) {
    double[] loo = new double[points.size()];
    double[] waic = new double[points.size()];
    double lppd = 0;
    int unreliable = 0;
    for (int i = 0; i < loo.length; i++) {
      Psis.Point point = points.get(i);
      loo[i] = point.elpdLoo();
      waic[i] = point.lppd() - point.pWaic();
      lppd += point.lppd();
      unreliable += point.isReliable() ? 0 : 1;
    }
    table.row(
        name,
        loo.length,
        SampleStatistics.sum(loo),
        SampleStatistics.errorOfSum(loo),
        lppd - SampleStatistics.sum(loo),
        SampleStatistics.sum(waic),
        SampleStatistics.errorOfSum(waic),
        lppd - SampleStatistics.sum(waic),
        unreliable);
  }

  private static Finding finding(LogDensities densities) {
    List<Psis.Point> points = densities.pointwise();
    List<String> worst =
        IntStream.range(0, points.size())
            .filter(i -> !points.get(i).isReliable())
            .boxed()
            .sorted(Comparator.comparingDouble(i -> -points.get(i).paretoK()))
            .map(i -> densities.observations().get(i).name())
            .toList();
    if (worst.isEmpty()) {
      return Finding.pass("Every Pareto k is below 0.7, so the leave-one-out score is reliable.");
    }
    // This limits the approximation. It is no evidence against the model, so it is only a note.
    return Finding.note(
        "Pareto k is above 0.7 for "
            + worst.size()
            + " of "
            + Numbers.count(points.size(), "observation")
            + ": "
            + Phrases.list(worst)
            + ". Each has much say over some unknown, as the only observation of a state has, and"
            + " its score is likely too good. Settle a close comparison with `otolith"
            + " cross-validate`.");
  }

  private static Figure figure(LogDensities densities, Map<String, List<Integer>> sets) {
    List<Psis.Point> points = densities.pointwise();
    double[] all = points.stream().mapToDouble(Psis.Point::paretoK).toArray();
    boolean cut = all.length > MOST_DOTS;
    double least =
        cut
            ? SampleStatistics.select(all.clone(), all.length - MOST_DOTS)
            : Double.NEGATIVE_INFINITY;
    List<Mark> marks = new ArrayList<>();
    sets.forEach(
        (name, rows) -> {
          List<Integer> shown =
              rows.stream().filter(i -> all[i] >= least).limit(MOST_DOTS).toList();
          marks.add(
              Mark.points(
                      shown.stream().mapToDouble(i -> i + 1).toArray(),
                      shown.stream().mapToDouble(i -> all[i]).toArray())
                  .labelled(
                      shown.stream().map(i -> densities.observations().get(i).name()).toList())
                  .named(name));
        });
    marks.add(Mark.horizontalRule(Psis.RELIABLE_K).dashed().tone(Tone.ALERT));
    return Figure.titled("Pareto k")
        .caption(
            "Above the line, leaving an observation out changes the posterior too much for"
                + " importance sampling."
                + (cut ? " The largest " + MOST_DOTS + " are shown." : ""))
        .x(Scale.linear("Observation, in order"))
        .y(Scale.linear("Pareto k"))
        .aspect(0.25)
        .panel("", marks)
        .build();
  }
}
