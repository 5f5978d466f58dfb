package org.otolith.process.earlylife.internal.figures;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.otolith.core.diagnostic.Diagnostic;
import org.otolith.core.diagnostic.StatisticalTests;
import org.otolith.core.diagnostic.TestResult;
import org.otolith.core.figure.Exhibit;
import org.otolith.core.figure.Figure;
import org.otolith.core.figure.Mark;
import org.otolith.core.figure.ResultTable;
import org.otolith.core.figure.Scale;
import org.otolith.core.figure.Tone;
import org.otolith.core.model.Axis;
import org.otolith.core.model.Datum;
import org.otolith.core.model.Model;
import org.otolith.core.run.Run;
import org.otolith.process.earlylife.internal.model.EarlyLife;
import org.otolith.process.earlylife.internal.tables.Measure;

/** What the data alone say of the links between stages. */
public final class ScatterFigures implements Diagnostic {
  /** The logged values of one measure at one stage, by year class; the mean of several indices. */
  private record Values(Measure measure, String stage, double[] byYear) {
    String name() {
      return measure.column + " at " + stage;
    }
  }

  @Override
  public boolean appliesTo(Run run) {
    return EarlyLife.ID.equals(run.model().process().id()) && stages(run.model()).size() > 1;
  }

  @Override
  public int order() {
    return Diagnostic.super.order() + 1;
  }

  @Override
  public List<Exhibit> compute(Run run) {
    Model model = run.model();
    Axis years = model.years().orElseThrow();
    List<List<Values>> byStage =
        stages(model).labels().stream().map(stage -> values(model, years, stage)).toList();
    Figure.Builder figure =
        Figure.titled("Stage against stage")
            .caption(
                "The logged data of each stage against those of the stage before; each point is a year class. Observation error flattens these slopes, which the model allows for.")
            .columns(4);
    for (int j = 1; j < byStage.size(); j++) {
      for (Values later : byStage.get(j)) {
        for (Values earlier : byStage.get(j - 1)) {
          figure
              .x(Scale.linear("ln " + earlier.name()).free())
              .y(Scale.linear("ln " + later.name()).free())
              .panel(
                  later.measure().symbol
                      + " "
                      + later.stage()
                      + " on "
                      + earlier.measure().symbol
                      + " "
                      + earlier.stage(),
                  Mark.points(earlier.byYear(), later.byYear())
                      .labelled(years.labels())
                      .tone(Tone.DATA)
                      .thin());
        }
      }
    }
    return List.of(correlations(byStage.get(0), byStage.get(byStage.size() - 1)), figure.build());
  }

  private static ResultTable correlations(List<Values> first, List<Values> last) {
    ResultTable.Builder table =
        ResultTable.titled("First stage against last", "First", "Last", "Year classes", "r", "p")
            .caption(
                "Pearson correlations of the logged data. Marked rows have p below 0.05, with no allowance for autocorrelation.");
    for (Values later : last) {
      for (Values earlier : first) {
        TestResult test = StatisticalTests.correlation(earlier.byYear(), later.byYear());
        long pairs =
            IntStream.range(0, later.byYear().length)
                .filter(i -> !Double.isNaN(earlier.byYear()[i] + later.byYear()[i]))
                .count();
        table
            .row(earlier.name(), later.name(), pairs, test.statistic(), test.p())
            .flagIf(test.p() < 0.05);
      }
    }
    return table.build();
  }

  private static Axis stages(Model model) {
    return model.quantity("log_N").axes().get(1);
  }

  private static List<Values> values(Model model, Axis years, String stage) {
    List<Values> values = new ArrayList<>();
    for (Measure measure : Measure.values()) {
      List<Datum> data =
          model.data().stream()
              .filter(
                  one ->
                      measure.column.equals(one.set().name())
                          && stage.equals(one.keys().get("stage")))
              .toList();
      double[] sums = new double[years.size()];
      double[] counts = new double[years.size()];
      for (Datum datum : data) {
        sums[datum.year().orElseThrow() - years.first()] += datum.observation().value();
        counts[datum.year().orElseThrow() - years.first()]++;
      }
      if (!data.isEmpty()) {
        values.add(
            new Values(
                measure,
                stage,
                IntStream.range(0, sums.length).mapToDouble(i -> sums[i] / counts[i]).toArray()));
      }
    }
    return values;
  }
}
