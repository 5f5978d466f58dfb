package org.otolith.diagnostics.internal.results;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SortedMap;
import org.apache.commons.math3.special.Beta;
import org.otolith.core.diagnostic.Diagnostic;
import org.otolith.core.diagnostic.RunFigures;
import org.otolith.core.diagnostic.RunFigures.Trajectory;
import org.otolith.core.diagnostic.StatisticalTests;
import org.otolith.core.diagnostic.TestResult;
import org.otolith.core.figure.Exhibit;
import org.otolith.core.figure.Figure;
import org.otolith.core.figure.Finding;
import org.otolith.core.figure.ResultTable;
import org.otolith.core.figure.Scale;
import org.otolith.core.model.Covariate;
import org.otolith.core.model.Model;
import org.otolith.core.model.Quantity;
import org.otolith.core.run.Run;
import org.otolith.core.stats.Band;
import org.otolith.diagnostics.internal.numerics.SampleStatistics;
import org.otolith.diagnostics.internal.shared.Phrases;
import org.otolith.diagnostics.internal.shared.ThinnedDraws;
import org.otolith.diagnostics.internal.shared.TimeSeriesQuantities;
import org.otolith.graph.Evaluator;

/** Year effects against the covariates that act on nothing, as Rogers et al. used temperature. */
public final class UnlinkedCovariates implements Diagnostic {

  private static final int FEWEST_YEARS = 5;
  private static final double LEVEL = 0.05;

  private record Pairing(
      String effect, String series, int years, TestResult plain, double p, Band overDraws) {}

  @Override
  public int order() {
    return 50;
  }

  @Override
  public boolean appliesTo(Run run) {
    return run.model().covariates().stream().anyMatch(covariate -> covariate.affects().isEmpty());
  }

  /** The states that are one series over the years; if there are none, the main quantities. */
  private static List<Quantity> effects(Model model) {
    List<Quantity> effects = new ArrayList<>(model.quantities());
    effects.removeIf(
        quantity -> !quantity.isState() || RunFigures.trajectories(model, quantity).size() != 1);
    return effects.isEmpty() ? TimeSeriesQuantities.main(model) : effects;
  }

  @Override
  public List<Exhibit> compute(Run run) {
    Figure.Builder figure =
        Figure.titled("Year effects against outside series")
            .caption(RunFigures.bandWords(run) + " in each year.");
    List<Pairing> pairings = new ArrayList<>();
    for (Quantity quantity : effects(run.model())) {
      for (Trajectory trajectory : RunFigures.trajectories(run.model(), quantity)) {
        for (Covariate covariate : run.model().covariates()) {
          double[] x = values(covariate, trajectory.years());
          if (covariate.affects().isEmpty() && SampleStatistics.finite(x).length >= FEWEST_YEARS) {
            String name =
                quantity.name()
                    + (trajectory.label().isEmpty() ? "" : " (" + trajectory.label() + ")");
            List<Band> bands = RunFigures.bands(run, quantity, trajectory.cells());
            figure
                .x(Scale.linear(Phrases.capitalised(covariate.name())).unit(covariate.unit()))
                .y(Scale.linear(quantity.title()).unit(quantity.unit()))
                .panel(name, RunFigures.intervals(x, bands).thin());
            double[] y = bands.stream().mapToDouble(Band::centre).toArray();
            TestResult plain = StatisticalTests.correlation(x, y);
            Band overDraws = overDraws(run, quantity, trajectory, x);
            int years = SampleStatistics.finite(x).length;
            double p = allowingForAutocorrelation(plain.statistic(), x, y);
            pairings.add(new Pairing(name, covariate.name(), years, plain, p, overDraws));
          }
        }
      }
    }
    return pairings.isEmpty()
        ? List.of()
        : List.of(finding(pairings), figure.build(), table(pairings));
  }

  private static double[] values(Covariate covariate, double[] years) {
    SortedMap<Integer, Double> byYear = covariate.byYear();
    return Arrays.stream(years).map(year -> byYear.getOrDefault((int) year, Double.NaN)).toArray();
  }

  private static Band overDraws(Run run, Quantity quantity, Trajectory trajectory, double[] x) {
    Evaluator evaluator =
        Evaluator.of(run.model().graph(), trajectory.cells().stream().map(quantity::get).toList());
    return Band.of(
        ThinnedDraws.of(run).thinned(400).stream()
            .mapToDouble(at -> StatisticalTests.correlation(x, evaluator.evaluate(at)).statistic())
            .toArray(),
        0.9);
  }

  /** Two smooth series correlate by chance, so they count as fewer years (Bartlett 1935). */
  static double allowingForAutocorrelation(double r, double[] x, double[] y) {
    double both =
        StatisticalTests.autocorrelation(x, 1)[1] * StatisticalTests.autocorrelation(y, 1)[1];
    double persistence = both > 0 ? both : 0;
    double degrees = SampleStatistics.finite(x).length * (1 - persistence) / (1 + persistence) - 2;
    return degrees > 0 ? Beta.regularizedBeta(1 - r * r, degrees / 2, 0.5) : 1;
  }

  private static Finding finding(List<Pairing> pairings) {
    double[] adjusted = StatisticalTests.holm(pairings.stream().mapToDouble(Pairing::p).toArray());
    List<String> found = new ArrayList<>();
    for (int i = 0; i < adjusted.length; i++) {
      Pairing pairing = pairings.get(i);
      if (adjusted[i] < LEVEL) {
        String r = Phrases.rounded(pairing.plain().statistic(), 2);
        found.add(
            pairing.effect()
                + " goes with "
                + pairing.series()
                + " (r = "
                + r
                + ", "
                + Phrases.chance(pairing.p())
                + ")");
      }
    }
    return found.isEmpty()
        ? Finding.note("No year effect is clearly correlated with an outside series.")
        : Finding.note(
            Phrases.list(found) + ". To estimate the effect, let the covariate affect a rate.");
  }

  private static ResultTable table(List<Pairing> pairings) {
    ResultTable.Builder table =
        ResultTable.titled(
                "Correlations with outside series",
                "Effect",
                "Series",
                "Years",
                "r",
                "p",
                "p, adjusted",
                "r by draw: 5%",
                "95%")
            .caption(
                "Pearson's r of the central estimates. The adjusted p allows for autocorrelation"
                    + " in both series; the last columns give r over the draws.");
    for (Pairing one : pairings) {
      table.row(
          one.effect(),
          one.series(),
          one.years(),
          one.plain().statistic(),
          one.plain().p(),
          one.p(),
          one.overDraws().lower(),
          one.overDraws().upper());
    }
    return table.build();
  }
}
