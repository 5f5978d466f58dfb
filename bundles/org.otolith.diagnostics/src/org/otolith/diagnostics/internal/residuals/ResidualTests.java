package org.otolith.diagnostics.internal.residuals;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Gamma;
import org.otolith.core.diagnostic.StatisticalTests;
import org.otolith.core.diagnostic.TestResult;
import org.otolith.core.figure.Finding;
import org.otolith.core.figure.ResultTable;
import org.otolith.diagnostics.internal.numerics.SampleStatistics;
import org.otolith.diagnostics.internal.shared.ObservationSeries;
import org.otolith.diagnostics.internal.shared.Phrases;
import org.otolith.diagnostics.internal.shared.WarningThreshold;

/** Tests every series of some residuals, and each set as a whole, allowing for their number. */
final class ResidualTests {

  private static final int FEWEST = 8;
  private static final double SUSPECT = 0.1;

  /** What can be wrong, in the order of a row's tests. */
  private static final List<String> FAULTS =
      List.of(
          "are not normal",
          "run in streaks, or alternate, from year to year",
          "hold an outlier",
          "rise and fall together across series",
          "lie mostly on one side of zero");

  private record Row(String name, int size, List<TestResult> tests) {}

  private final List<Row> rows = new ArrayList<>();
  private final double[] adjusted;

  ResidualTests(List<ResidualSet> sets) {
    for (ResidualSet set : sets) {
      if (set.groups().size() > 1) {
        add(set, set.name() + " (all)", set.groups());
      }
      for (ObservationSeries group : set.groups()) {
        add(set, set.name(group), List.of(group));
      }
    }
    adjusted =
        StatisticalTests.holm(
            rows.stream()
                .flatMap(row -> row.tests().stream())
                .mapToDouble(TestResult::p)
                .toArray());
  }

  private void add(ResidualSet set, String name, List<ObservationSeries> groups) {
    int size = SampleStatistics.finite(ObservationSeries.pick(groups, set.shown())).length;
    if (size >= FEWEST) {
      boolean timed = set.timed();
      rows.add(
          new Row(
              name,
              size,
              List.of(
                  typical(
                      set, z -> StatisticalTests.shapiroWilk(ObservationSeries.pick(groups, z))),
                  typical(set, z -> timed ? lagOne(groups, z) : TestResult.NONE),
                  typical(set, z -> StatisticalTests.grubbs(ObservationSeries.pick(groups, z))),
                  typical(set, z -> timed ? sharedYears(groups, z) : TestResult.NONE),
                  typical(
                      set,
                      z -> bias(SampleStatistics.finite(ObservationSeries.pick(groups, z)))))));
    }
  }

  /** The realisation with the median p, so that one unlucky draw decides nothing. */
  private static TestResult typical(ResidualSet set, Function<double[], TestResult> test) {
    List<TestResult> results = new ArrayList<>();
    for (double[] realisation : set.realisations()) {
      results.add(test.apply(realisation));
    }
    results.sort(Comparator.comparingDouble(TestResult::p));
    return results.get(results.size() / 2);
  }

  /** Whether the mean is zero. Residuals that are too wide are not also called biased. */
  private static TestResult bias(double[] residuals) {
    double mean = SampleStatistics.mean(residuals);
    double error = Math.max(1, SampleStatistics.sd(residuals)) / Math.sqrt(residuals.length);
    return new TestResult(mean, SampleStatistics.twoSided(mean / error));
  }

  /** The autocorrelation at lag 1 with Ljung and Box's p, of series set end to end with a gap. */
  private static TestResult lagOne(List<ObservationSeries> groups, double[] residuals) {
    List<double[]> parts = new ArrayList<>();
    int length = 0;
    for (ObservationSeries group : groups) {
      parts.add(group.withGaps(group.combined(residuals)));
      length += parts.get(parts.size() - 1).length + 1;
    }
    double[] series = new double[length];
    int next = 0;
    for (double[] part : parts) {
      System.arraycopy(part, 0, series, next, part.length);
      next += part.length;
      series[next++] = Double.NaN;
    }
    int pairs = 0;
    for (int t = 1; t < length; t++) {
      pairs += Double.isNaN(series[t] + series[t - 1]) ? 0 : 1;
    }
    if (pairs < FEWEST - 1) {
      return TestResult.NONE;
    }
    // Ljung and Box count values, but gaps leave fewer pairs than that, and a looser estimate.
    double correlation = StatisticalTests.autocorrelation(series, 1)[1];
    double n = SampleStatistics.finite(series).length;
    double q = StatisticalTests.ljungBox(series, 1).statistic() * (pairs + 1) / n;
    return new TestResult(correlation, SampleStatistics.twoSided(Math.sqrt(q)));
  }

  /** Whether the sums over series in each year vary more than sums of independent values do. */
  private static TestResult sharedYears(List<ObservationSeries> groups, double[] residuals) {
    Map<Double, double[]> years = new HashMap<>();
    double squares = 0;
    int count = 0;
    for (ObservationSeries group : groups) {
      double[] combined = group.combined(residuals);
      for (int t = 0; t < combined.length; t++) {
        if (!Double.isNaN(combined[t])) {
          double[] year = years.computeIfAbsent(group.times()[t], any -> new double[2]);
          year[0] += combined[t];
          year[1]++;
          squares += combined[t] * combined[t];
          count++;
        }
      }
    }
    if (count < years.size() + FEWEST || squares == 0) {
      return TestResult.NONE;
    }
    double chiSquare = 0;
    for (double[] year : years.values()) {
      chiSquare += year[0] * year[0] / year[1] / (squares / count);
    }
    return new TestResult(chiSquare, Gamma.regularizedGammaQ(years.size() / 2.0, chiSquare / 2));
  }

  boolean isEmpty() {
    return rows.isEmpty();
  }

  private double adjusted(int row, int test) {
    return adjusted[row * FAULTS.size() + test];
  }

  private boolean fails(int row, int test) {
    return adjusted(row, test) < WarningThreshold.LEVEL;
  }

  /** One warning for each kind of fault found, a note for each suspected, or else one pass. */
  List<Finding> findings(String subject, String outlierAdvice) {
    List<String> advice =
        List.of(
            "Try a distribution with other tails.",
            "Look for a trend or a change of regime that the model lacks; its intervals are"
                + " probably too narrow.",
            outlierAdvice,
            "Look for an effect of the year, such as a covariate, that the model lacks.",
            "Look for a trend, or a level of that series, that the model lacks.");
    List<Finding> findings = new ArrayList<>();
    for (int test = 0; test < FAULTS.size(); test++) {
      List<String> failed = new ArrayList<>();
      List<String> suspect = new ArrayList<>();
      for (int row = 0; row < rows.size(); row++) {
        if (adjusted(row, test) < SUSPECT) {
          (fails(row, test) ? failed : suspect).add(rows.get(row).name());
        }
      }
      String claim =
          subject
              + " of "
              + Phrases.list(failed.isEmpty() ? suspect : failed)
              + " "
              + FAULTS.get(test);
      if (!failed.isEmpty()) {
        findings.add(Finding.warning(claim + ". " + advice.get(test)));
      } else if (!suspect.isEmpty()) {
        findings.add(Finding.note(claim + ", though among so many tests this could be chance."));
      }
    }
    if (findings.isEmpty()) {
      findings.add(
          Finding.pass(
              subject + " pass every test below, once the number of tests is allowed for."));
    }
    return findings;
  }

  ResultTable table(String title, String method) {
    ResultTable.Builder table =
        ResultTable.titled(
                title,
                "Series",
                "n",
                "Shapiro-Wilk W",
                "p",
                "Lag-1 correlation",
                "Ljung-Box p",
                "Grubbs G",
                "p",
                "Shared years p",
                "Zero mean p")
            .caption(
                method
                    + " Each p is that of one test, so about one in twenty falls below 0.05 by"
                    + " chance. A row is marked if it falls below 0.01 after Holm's adjustment.");
    for (int i = 0; i < rows.size(); i++) {
      Row row = rows.get(i);
      List<TestResult> tests = row.tests();
      table.row(
          row.name(),
          row.size(),
          tests.get(0).statistic(),
          tests.get(0).p(),
          tests.get(1).statistic(),
          tests.get(1).p(),
          tests.get(2).statistic(),
          tests.get(2).p(),
          tests.get(3).p(),
          tests.get(4).p());
      int place = i;
      table.flagIf(IntStream.range(0, FAULTS.size()).anyMatch(test -> fails(place, test)));
    }
    return table.build();
  }
}
