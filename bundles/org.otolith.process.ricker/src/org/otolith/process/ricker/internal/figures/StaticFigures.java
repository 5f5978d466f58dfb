package org.otolith.process.ricker.internal.figures;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.otolith.core.diagnostic.Diagnostic;
import org.otolith.core.diagnostic.RunFigures;
import org.otolith.core.diagnostic.StatisticalTests;
import org.otolith.core.figure.Exhibit;
import org.otolith.core.figure.Figure;
import org.otolith.core.figure.Finding;
import org.otolith.core.figure.Mark;
import org.otolith.core.figure.ResultTable;
import org.otolith.core.figure.Scale;
import org.otolith.core.figure.Tone;
import org.otolith.core.run.Run;
import org.otolith.process.ricker.internal.model.StaticFit;

/** The constant Ricker curve, and what its residuals say about change and synchrony. */
public final class StaticFigures implements Diagnostic {
  private static final double LEVEL = 0.05;
  private static final int CURVE_POINTS = 40;

  @Override
  public boolean appliesTo(Run run) {
    return FittedStocks.isRicker(run);
  }

  @Override
  public Section section() {
    return Section.FIT;
  }

  @Override
  public int order() {
    return 110;
  }

  @Override
  public List<Exhibit> compute(Run run) {
    FittedStocks data = FittedStocks.of(run);
    double[][] residuals =
        data.fits().stream()
            .map(fit -> fit.residualsOver(data.years().first(), data.years().last()))
            .toArray(double[][]::new);
    boolean constant =
        run.model().find("sigma_a").isEmpty() && run.model().find("sigma_beta").isEmpty();
    List<Exhibit> exhibits =
        new ArrayList<>(List.of(curves(data), residuals(run, data, residuals)));
    exhibits.addAll(trends(data, residuals, constant));
    if (data.stocks().size() > 1) {
      exhibits.add(correlations(data, residuals));
    }
    return exhibits;
  }

  private static Figure curves(FittedStocks data) {
    Figure.Builder figure =
        Figure.titled("Constant Ricker curves")
            .caption(
                "Recruits, as the spawner biomass that they would give without fishing, with the least-squares Ricker curve.")
            .sequential("Year class")
            .x(Scale.linear("Spawners").including(0).free())
            .y(Scale.linear("Recruits × spr").including(0).free());
    for (int j : data.order()) {
      StaticFit fit = data.fits().get(j);
      double most = StatUtils.max(fit.spawners);
      double[] grid =
          IntStream.rangeClosed(0, CURVE_POINTS)
              .mapToDouble(i -> most * i / CURVE_POINTS)
              .toArray();
      double[] recruits =
          IntStream.range(0, fit.years.length)
              .mapToDouble(i -> fit.spawners[i] * Math.exp(fit.logSurvival[i]))
              .toArray();
      figure.panel(
          data.stocks().label(j),
          Mark.points(fit.spawners, recruits).colouredBy(fit.years),
          Mark.line(
                  grid, Arrays.stream(grid).map(s -> s * Math.exp(fit.a - fit.beta * s)).toArray())
              .tone(Tone.MODEL));
    }
    return figure.build();
  }

  private static Figure residuals(Run run, FittedStocks data, double[][] residuals) {
    Figure.Builder figure =
        Figure.titled("Residuals of the constant curves")
            .caption(
                "Log survival less the constant curve, with its linear trend. Long runs on one side of 0 mean that productivity has changed.")
            .x(RunFigures.time(run.model()))
            .y(Scale.linear("Residual"));
    double[] years = data.years().stream().asDoubleStream().toArray();
    for (int j : data.order()) {
      StaticFit fit = data.fits().get(j);
      double[] ends = {fit.years[0], fit.years[fit.years.length - 1]};
      figure.panel(
          data.stocks().label(j),
          Mark.horizontalRule(0),
          Mark.line(years, residuals[j]).tone(Tone.DATA).thin(),
          Mark.points(years, residuals[j]).tone(Tone.DATA).thin(),
          Mark.line(ends, Arrays.stream(ends).map(trend(fit)::predict).toArray()).tone(Tone.MODEL));
    }
    return figure.build();
  }

  private static List<Exhibit> trends(FittedStocks data, double[][] residuals, boolean constant) {
    double[] p =
        StatisticalTests.holm(
            Arrays.stream(residuals)
                .mapToDouble(series -> StatisticalTests.ljungBox(series, 1).p())
                .toArray());
    ResultTable.Builder table =
        ResultTable.titled(
                "The constant curves",
                "Stock",
                "a",
                "beta",
                "Residual sd",
                "Trend per decade",
                "Lag-1 autocorrelation",
                "Ljung-Box p")
            .caption(
                "Least-squares fits, and the long-term trend and short-term persistence of their residuals. p is adjusted for the number of stocks (Holm).");
    List<String> persistent = new ArrayList<>();
    for (int j : data.order()) {
      StaticFit fit = data.fits().get(j);
      double lagOne = StatisticalTests.autocorrelation(residuals[j], 1)[1];
      table
          .row(
              data.stocks().label(j),
              fit.a,
              fit.beta,
              fit.residualSd(),
              10 * trend(fit).getSlope(),
              lagOne,
              p[j])
          .flagIf(p[j] < LEVEL);
      if (p[j] < LEVEL && lagOne > 0) {
        persistent.add(data.stocks().label(j));
      }
    }
    String text =
        "The residuals of a constant Ricker curve persist from year to year in "
            + String.join(", ", persistent);
    Finding finding =
        persistent.isEmpty()
            ? Finding.pass(
                "The residuals of a constant Ricker curve show no persistence from year to year.")
            : constant
                ? Finding.warning(
                    text
                        + ", so its intervals are too narrow. Try the structure varying-productivity.")
                : Finding.note(text + ", which speaks for letting the curve vary.");
    return List.of(finding, table.build());
  }

  private static Figure correlations(FittedStocks data, double[][] residuals) {
    return data.correlationMatrix(
            "Correlation of the constant curves' residuals",
            (j, k) -> StatisticalTests.correlation(residuals[j], residuals[k]).statistic())
        .caption(
            "Pearson correlations over the year classes that both stocks have. A star marks one beyond 1.96 / √overlap, which persistent residuals pass too easily.")
        .build();
  }

  private static SimpleRegression trend(StaticFit fit) {
    SimpleRegression line = new SimpleRegression();
    double[] residuals = fit.residuals();
    IntStream.range(0, residuals.length).forEach(i -> line.addData(fit.years[i], residuals[i]));
    return line;
  }
}
