package org.otolith.diagnostics.internal.fit;

import java.util.ArrayList;
import java.util.List;
import org.otolith.core.diagnostic.Diagnostic;
import org.otolith.core.diagnostic.StatisticalTests;
import org.otolith.core.figure.Exhibit;
import org.otolith.core.figure.Figure;
import org.otolith.core.figure.Finding;
import org.otolith.core.figure.Mark;
import org.otolith.core.figure.Scale;
import org.otolith.core.figure.Tone;
import org.otolith.core.run.Run;
import org.otolith.diagnostics.internal.numerics.SampleStatistics;
import org.otolith.diagnostics.internal.shared.Expectations;
import org.otolith.diagnostics.internal.shared.FittedData;
import org.otolith.diagnostics.internal.shared.ObservationSeries;
import org.otolith.diagnostics.internal.shared.Phrases;
import org.otolith.diagnostics.internal.shared.PredictiveReplicates;
import org.otolith.diagnostics.internal.shared.SplitObservationSet;
import org.otolith.diagnostics.internal.shared.WarningThreshold;

/** Whether replicated data have the mean, spread and share of zeros of each observed series. */
public final class PredictiveChecks implements Diagnostic {

  private static final int FEWEST_VALUES = 8;
  private static final int FEWEST_REPLICATES = 40;
  private static final int MOST_ROWS = 60;
  private static final List<String> STATISTICS =
      List.of("mean", "spread", "misfit", "share of zeros");

  private record Row(
      SplitObservationSet survey, ObservationSeries group, List<Discrepancy> statistics) {}

  @Override
  public Section section() {
    return Section.FIT;
  }

  @Override
  public int order() {
    return 40;
  }

  @Override
  public boolean appliesTo(Run run) {
    return !FittedData.of(run).surveys().isEmpty()
        && run.draws().chains() * run.draws().perChain() >= FEWEST_REPLICATES;
  }

  @Override
  public List<Exhibit> compute(Run run) {
    List<Exhibit> exhibits = new ArrayList<>();
    List<Row> all = new ArrayList<>();
    for (SplitObservationSet survey : FittedData.of(run).surveys()) {
      for (ObservationSeries group : survey.groups()) {
        if (group.indices().length >= FEWEST_VALUES) {
          all.add(new Row(survey, group, compare(run, survey.kind(), group.indices())));
        }
      }
    }
    all.removeIf(PredictiveChecks::isFittedExactly);
    if (!all.isEmpty()) {
      exhibits.add(finding(all));
    }
    for (SplitObservationSet survey : FittedData.of(run).surveys()) {
      List<Row> rows = all.stream().filter(row -> row.survey() == survey).limit(MOST_ROWS).toList();
      if (!rows.isEmpty()) {
        exhibits.add(figure(survey, rows, PredictiveReplicates.of(run).sets().size()));
      }
    }
    return exhibits;
  }

  /** With no observation error the replicates are the data, and differ by rounding alone. */
  private static boolean isFittedExactly(Row row) {
    Discrepancy mean = row.statistics().get(0);
    return mean.upper() - mean.lower() < 1e-4 * row.statistics().get(1).observed()
        && Math.abs(mean.observed() - mean.median()) < 1e-4 * row.statistics().get(1).observed();
  }

  private static List<Discrepancy> compare(Run run, SplitObservationSet.Kind kind, int[] indices) {
    List<double[]> sets = PredictiveReplicates.of(run).sets();
    double[] values = FittedData.of(run).values();
    double[] observed = kind.stabilised(values, indices);
    double[][] replicated = new double[STATISTICS.size()][sets.size()];
    for (int s = 0; s < sets.size(); s++) {
      double[] replicate = kind.stabilised(sets.get(s), indices);
      double[] expected = kind.stabilised(Expectations.of(run).sets().get(s), indices);
      replicated[0][s] = SampleStatistics.mean(replicate);
      replicated[1][s] = SampleStatistics.sd(replicate);
      // The data's misfit changes from draw to draw too, so the two are compared at each.
      replicated[2][s] = Math.log(distance(replicate, expected) / distance(observed, expected));
      replicated[3][s] = shareOfZeros(sets.get(s), indices);
    }
    double[] own = {
      SampleStatistics.mean(observed),
      SampleStatistics.sd(observed),
      0,
      shareOfZeros(values, indices)
    };
    List<Discrepancy> found = new ArrayList<>();
    for (int k = 0; k < (kind == SplitObservationSet.Kind.COUNTS ? 4 : 3); k++) {
      found.add(Discrepancy.of(own[k], replicated[k]));
    }
    return found;
  }

  private static double distance(double[] values, double[] expected) {
    double squares = 0;
    for (int i = 0; i < values.length; i++) {
      squares += (values[i] - expected[i]) * (values[i] - expected[i]);
    }
    return Math.sqrt(squares);
  }

  private static double shareOfZeros(double[] values, int[] indices) {
    double zeros = 0;
    for (int index : indices) {
      zeros += values[index] == 0 ? 1 : 0;
    }
    return zeros / indices.length;
  }

  private static Finding finding(List<Row> rows) {
    double[] adjusted =
        StatisticalTests.holm(
            rows.stream()
                .flatMap(row -> row.statistics().stream())
                .mapToDouble(Discrepancy::p)
                .toArray());
    List<String> misses = new ArrayList<>();
    int next = 0;
    for (Row row : rows) {
      for (int k = 0; k < row.statistics().size(); k++) {
        if (adjusted[next++] < WarningThreshold.LEVEL) {
          String side = row.statistics().get(k).z() > 0 ? "larger " : "smaller ";
          misses.add("a " + side + STATISTICS.get(k) + " in " + row.survey().name(row.group()));
        }
      }
    }
    return misses.isEmpty()
        ? Finding.pass("Data simulated from the fit resemble the observed data in every series.")
        : Finding.warning(
            "Compared with data simulated from the fit, the observed data have "
                + Phrases.list(misses)
                + ". Try another observation model, or let its parameters differ between series.");
  }

  private static Figure figure(SplitObservationSet survey, List<Row> rows, int replicates) {
    List<String> names = new ArrayList<>();
    rows.forEach(
        row -> names.add(survey.groups().size() > 1 ? row.group().label() : survey.name()));
    Figure.Builder figure =
        Figure.titled("Predictive checks: " + survey.name())
            .caption(
                "Each series against "
                    + replicates
                    + " replicates, simulated from the fitted states and parameters. Mean and"
                    + " spread (standard deviation) are of "
                    + survey.kind().words()
                    + "; misfit is the log of their distance from the expected values.")
            .y(Scale.categories("", names))
            .columns(4);
    for (int k = 0; k < rows.get(0).statistics().size(); k++) {
      double[][] columns = new double[4][rows.size()];
      for (int i = 0; i < rows.size(); i++) {
        Discrepancy one = rows.get(i).statistics().get(k);
        columns[0][i] = i;
        columns[1][i] = one.lower() - one.median();
        columns[2][i] = one.upper() - one.median();
        columns[3][i] = one.observed() - one.median();
      }
      Mark replicated = Mark.intervals(columns[0], new double[rows.size()], columns[1], columns[2]);
      figure
          .x(Scale.linear("Difference from the replicates' median"))
          .panel(
              Phrases.capitalised(STATISTICS.get(k)),
              replicated.horizontal().named("95% of replicates").tone(Tone.MUTED),
              Mark.points(columns[3], columns[0]).named("Observed").tone(Tone.MODEL));
    }
    return figure.build();
  }
}
