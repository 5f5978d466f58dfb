package org.otolith.diagnostics.internal.residuals;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.otolith.base.Numbers;
import org.otolith.core.diagnostic.StatisticalTests;
import org.otolith.core.figure.Figure;
import org.otolith.core.figure.Figures;
import org.otolith.core.figure.Mark;
import org.otolith.core.figure.Scale;
import org.otolith.core.figure.Tone;
import org.otolith.diagnostics.internal.numerics.SampleStatistics;
import org.otolith.diagnostics.internal.shared.ObservationSeries;

/** The figures of residuals. */
final class ResidualFigures {

  private static final int MOST_PANELS = 24;
  private static final int MOST_BUBBLES = 4000;
  private static final int FEWEST = 8;
  private static final int LAGS = 10;
  private static final String QQ_CAPTION =
      "Normal residuals follow the line, and each stays in the band 95% of the time.";

  private ResidualFigures() {}

  /**
   * Bubbles by series and year for each set of several series, then the lone series as dots.
   *
   * @param draws the residuals at many draws; or the one set of them that depends on no draw
   * @param meaning a sentence that says what a residual is
   */
  static List<Figure> overTime(
      String title, List<ResidualSet> sets, List<double[]> draws, String meaning) {
    List<Figure> figures = new ArrayList<>();
    String reading =
        draws.size() == 1
            ? " About 95% should lie between the dashed lines, in no pattern."
            : " Each is the mean of "
                + Numbers.count(draws.size(), "draw")
                + ", with the range of the central 90%. Few means should lie outside the dashed lines.";
    Figure.Builder lone =
        Figure.titled(title).caption(meaning + reading).y(Scale.linear("Standardised residual"));
    int panels = 0;
    for (ResidualSet set : sets) {
      if (set.groups().size() > 1) {
        figures.add(bubbles(title + ": " + set.name(), set, draws, meaning));
      } else if (panels++ < MOST_PANELS) {
        lone.x(set.time())
            .panel(
                set.name(),
                Mark.horizontalRule(0),
                Mark.horizontalRule(-1.96).dashed(),
                Mark.horizontalRule(1.96).dashed(),
                dots(set.groups().get(0), draws).tone(Tone.MODEL));
      }
    }
    if (!lone.isEmpty()) {
      figures.add(panels == 1 ? lone.aspect(0.25).build() : lone.build());
    }
    return figures;
  }

  private static Mark dots(ObservationSeries series, List<double[]> draws) {
    StableResiduals stable = StableResiduals.of(series, draws);
    int length = Math.min(MOST_BUBBLES, series.times().length);
    double[] times = Arrays.copyOf(series.times(), length);
    double[] means = Arrays.copyOf(stable.mean(), length);
    return draws.size() == 1
        ? Mark.points(times, means)
        : Mark.intervals(
                times,
                means,
                Arrays.copyOf(stable.lower(), length),
                Arrays.copyOf(stable.upper(), length))
            .thin();
  }

  private static Figure bubbles(
      String title, ResidualSet set, List<double[]> draws, String meaning) {
    List<String> names = new ArrayList<>();
    List<double[]> agreed = new ArrayList<>();
    List<double[]> unsure = new ArrayList<>();
    for (int row = 0;
        row < set.groups().size() && agreed.size() + unsure.size() < MOST_BUBBLES;
        row++) {
      ObservationSeries group = set.groups().get(row);
      StableResiduals stable = StableResiduals.of(group, draws);
      names.add(group.label());
      for (int t = 0; t < group.times().length; t++) {
        if (!Double.isNaN(stable.mean()[t])) {
          (stable.agreement()[t] >= StableResiduals.AGREED ? agreed : unsure)
              .add(new double[] {group.times()[t], row, stable.mean()[t]});
        }
      }
    }
    List<Mark> marks = new ArrayList<>();
    if (!unsure.isEmpty()) {
      marks.add(
          Mark.points(column(unsure, 0), column(unsure, 1))
              .tone(Tone.MUTED)
              .thin()
              .named("Sign differs between draws"));
    }
    marks.add(Mark.bubbles(column(agreed, 0), column(agreed, 1), column(agreed, 2)));
    boolean pooled = set.groups().stream().anyMatch(g -> g.indices().length > g.times().length);
    String stability =
        draws.size() == 1
            ? ""
            : " A bubble is the mean of "
                + Numbers.count(draws.size(), "draw")
                + ", and is drawn where "
                + Math.round(100 * StableResiduals.AGREED)
                + "% of them agree on its sign: here for "
                + agreed.size()
                + " of "
                + (agreed.size() + unsure.size())
                + ". A grey dot marks each of the others.";
    return Figure.titled(title)
        .caption(
            meaning
                + stability
                + " Blue is above what the model expects, and orange below. Long rows, columns or diagonals of one colour suggest something that the model lacks; the tests below judge rows and columns."
                + (pooled ? " Several in one year are summed, over the root of their number." : "")
                + (names.size() < set.groups().size() ? " Only the first series are shown." : ""))
        .x(set.time())
        .y(Scale.categories("", names))
        .diverging(
            draws.size() == 1 ? "Standardised residual" : "Mean standardised residual", Double.NaN)
        .panel("", marks)
        .build();
  }

  private static double[] column(List<double[]> rows, int k) {
    return rows.stream().mapToDouble(row -> row[k]).toArray();
  }

  /** A QQ plot of each series if asked and there are few enough, and else of each set. */
  static Figure qq(String title, List<ResidualSet> sets, boolean bySeries) {
    Figure.Builder figure = qq(title);
    if (sets.get(0).realisations().size() > 1) {
      figure.caption(
          QQ_CAPTION
              + " These are the residuals of one draw, since means over draws are not normal; another draw moves each point a little.");
    }
    int series = sets.stream().mapToInt(set -> set.groups().size()).sum();
    for (ResidualSet set : sets.subList(0, Math.min(MOST_PANELS, sets.size()))) {
      if (bySeries && series <= MOST_PANELS) {
        for (ObservationSeries group : set.groups()) {
          figure.panel(
              name(sets, set, group),
              Figures.qq(ObservationSeries.pick(List.of(group), set.shown())));
        }
      } else {
        figure.panel(set.name(), Figures.qq(ObservationSeries.pick(set.groups(), set.shown())));
      }
    }
    return figure.build();
  }

  static Figure.Builder qq(String title) {
    return Figure.titled(title)
        .caption(QQ_CAPTION)
        .x(Scale.linear("Normal quantile"))
        .y(Scale.linear("Standardised residual"));
  }

  /** The autocorrelation of each series that is long enough; no figure if none is. */
  static List<Figure> autocorrelation(List<ResidualSet> sets) {
    Figure.Builder figure =
        Figure.titled("Autocorrelation of the residuals")
            .caption("Without autocorrelation, about 95% of the bars end between the dashed lines.")
            .x(Scale.linear("Lag").unit("years"))
            .y(Scale.linear("Autocorrelation").range(-1, 1));
    int panels = 0;
    for (ResidualSet set : sets) {
      for (ObservationSeries group : set.groups()) {
        double[] series = group.withGaps(group.combined(set.shown()));
        int n = SampleStatistics.finite(series).length;
        if (set.timed() && n >= FEWEST && panels++ < MOST_PANELS) {
          int lags = Math.min(LAGS, n / 2);
          double[] correlation = StatisticalTests.autocorrelation(series, lags);
          figure.panel(
              name(sets, set, group),
              Mark.horizontalRule(0),
              Mark.horizontalRule(1.96 / Math.sqrt(n)).dashed(),
              Mark.horizontalRule(-1.96 / Math.sqrt(n)).dashed(),
              Mark.bars(
                      Arrays.copyOfRange(Figures.positions(lags + 1), 1, lags + 1),
                      Arrays.copyOfRange(correlation, 1, lags + 1))
                  .thin());
        }
      }
    }
    return panels == 0 ? List.of() : List.of((panels == 1 ? figure.aspect(0.2) : figure).build());
  }

  private static String name(List<ResidualSet> sets, ResidualSet set, ObservationSeries group) {
    return sets.size() == 1 && !group.label().isEmpty() ? group.label() : set.name(group);
  }
}
