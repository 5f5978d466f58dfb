package org.otolith.diagnostics.internal.residuals;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;
import org.otolith.core.diagnostic.Diagnostic;
import org.otolith.core.diagnostic.StatisticalTests;
import org.otolith.core.diagnostic.TestResult;
import org.otolith.core.figure.Exhibit;
import org.otolith.core.figure.Figure;
import org.otolith.core.figure.Figures;
import org.otolith.core.figure.Finding;
import org.otolith.core.figure.ResultTable;
import org.otolith.core.model.Datum;
import org.otolith.core.run.Run;
import org.otolith.diagnostics.internal.numerics.SampleStatistics;
import org.otolith.diagnostics.internal.shared.Expectations;
import org.otolith.diagnostics.internal.shared.FittedData;
import org.otolith.diagnostics.internal.shared.ObservationSeries;
import org.otolith.diagnostics.internal.shared.Phrases;
import org.otolith.diagnostics.internal.shared.SplitObservationSet;
import org.otolith.gaussian.LinearGaussian;

/** Stige et al.'s check: Grubbs' test of each observation less its state's posterior median. */
public final class Outliers implements Diagnostic {

  private static final double LEVEL = 0.05;
  private static final int FEWEST = 6;
  private static final int MOST_PANELS = 24;

  private record Row(String series, double[] residuals, TestResult test, Datum farthest) {}

  @Override
  public Section section() {
    return Section.FIT;
  }

  @Override
  public int order() {
    return 30;
  }

  @Override
  public boolean appliesTo(Run run) {
    return run.isSampled() && LinearGaussian.find(run.model().graph()).isPresent();
  }

  @Override
  public List<Exhibit> compute(Run run) {
    List<Row> rows = new ArrayList<>();
    for (SplitObservationSet survey : FittedData.of(run).surveys()) {
      for (ObservationSeries group : survey.groups()) {
        if (group.indices().length >= FEWEST && survey.kind() != SplitObservationSet.Kind.COUNTS) {
          rows.add(row(run, survey, group));
        }
      }
    }
    rows.removeIf(row -> Double.isNaN(row.test().p()));
    if (rows.isEmpty()) {
      return List.of();
    }
    Figure.Builder figure = ResidualFigures.qq("QQ plots of departures from the fitted states");
    ResultTable.Builder table =
        ResultTable.titled("Grubbs' test", "Series", "n", "G", "p", "Farthest", "Where")
            .caption(
                "Each observation less the posterior median of its expected value, as Stige et al."
                    + " (2019) define residuals. Rows with p below 0.05 are marked.");
    for (Row row : rows) {
      if (rows.indexOf(row) < MOST_PANELS) {
        figure.panel(row.series(), Figures.qq(row.residuals()));
      }
      table.row(
          row.series(),
          row.residuals().length,
          row.test().statistic(),
          row.test().p(),
          keys(row.farthest()),
          SourceRows.place(row.farthest()));
      table.flagIf(row.test().p() < LEVEL);
    }
    return List.of(finding(rows), figure.build(), table.build());
  }

  private static Row row(Run run, SplitObservationSet survey, ObservationSeries group) {
    FittedData observed = FittedData.of(run);
    List<double[]> expected = Expectations.of(run).sets();
    int[] indices = group.indices();
    double[] residuals = new double[indices.length];
    double[] draws = new double[expected.size()];
    for (int i = 0; i < indices.length; i++) {
      for (int s = 0; s < draws.length; s++) {
        draws[s] = expected.get(s)[indices[i]];
      }
      residuals[i] =
          survey.kind().stabilised(observed.values()[indices[i]])
              - survey.kind().stabilised(SampleStatistics.quantile(draws, 0.5));
    }
    double mean = SampleStatistics.mean(residuals);
    double sd = SampleStatistics.sd(residuals);
    Arrays.setAll(residuals, i -> (residuals[i] - mean) / sd);
    int farthest = 0;
    for (int i = 0; i < residuals.length; i++) {
      farthest = Math.abs(residuals[i]) > Math.abs(residuals[farthest]) ? i : farthest;
    }
    TestResult test = StatisticalTests.grubbs(residuals);
    return new Row(survey.name(group), residuals, test, observed.datum(indices[farthest]));
  }

  private static String keys(Datum datum) {
    StringJoiner text = new StringJoiner(", ");
    datum.keys().forEach((key, label) -> text.add(key + "=" + label));
    return text.length() == 0 ? datum.observation().name() : text.toString();
  }

  /** Only a note: these residuals are neither independent nor of equal variance. */
  private static Finding finding(List<Row> rows) {
    List<String> outliers = new ArrayList<>();
    for (Row row : rows) {
      if (row.test().p() < LEVEL) {
        outliers.add(row.farthest().observation().name());
      }
    }
    return outliers.isEmpty()
        ? Finding.pass("Grubbs' test finds no outlier in any series.")
        : Finding.note(
            "Grubbs' test marks "
                + Phrases.list(outliers)
                + " at the 5% level; among "
                + rows.size()
                + " series, "
                + Phrases.rounded(rows.size() * LEVEL, 1)
                + " would be marked by chance. To see whether they matter, list them under"
                + "  `exclude` in the specification, and refit.");
  }
}
