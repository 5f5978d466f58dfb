package org.otolith.diagnostics.internal.residuals;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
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

  private ResidualFigures() {}

  /** Bubbles by series and year for each set of several series, then the lone series as dots. */
  static List<Figure> overTime(String title, List<ResidualSet> sets) {
    List<Figure> figures = new ArrayList<>();
    Figure.Builder lone =
        Figure.titled(title)
            .caption("About 95% should lie between the dashed lines, in no pattern.")
            .y(Scale.linear("Standardised residual"));
    int panels = 0;
    for (ResidualSet set : sets) {
      if (set.groups().size() > 1) {
        figures.add(bubbles(title + ": " + set.name(), set));
      } else if (panels++ < MOST_PANELS) {
        ObservationSeries group = set.groups().get(0);
        int length = Math.min(MOST_BUBBLES, group.times().length);
        lone.x(set.time())
            .panel(
                set.name(),
                Mark.horizontalRule(0),
                Mark.horizontalRule(-1.96).dashed(),
                Mark.horizontalRule(1.96).dashed(),
                Mark.points(
                        Arrays.copyOf(group.times(), length),
                        Arrays.copyOf(group.combined(set.shown()), length))
                    .tone(Tone.MODEL));
      }
    }
    if (!lone.isEmpty()) {
      figures.add(panels == 1 ? lone.aspect(0.25).build() : lone.build());
    }
    return figures;
  }

  private static Figure bubbles(String title, ResidualSet set) {
    List<String> names = new ArrayList<>();
    List<Mark> marks = new ArrayList<>();
    int drawn = 0;
    for (int i = 0; i < set.groups().size() && drawn < MOST_BUBBLES; i++) {
      ObservationSeries group = set.groups().get(i);
      double[] row = new double[group.times().length];
      Arrays.fill(row, i);
      names.add(group.label());
      marks.add(Mark.bubbles(group.times(), row, group.combined(set.shown())));
      drawn += row.length;
    }
    boolean pooled = set.groups().stream().anyMatch(g -> g.indices().length > g.times().length);
    return Figure.titled(title)
        .caption(
            "Blue is above what the model expects, and orange below. Rows, columns or diagonals of"
                + " one colour show something that the model lacks."
                + (pooled ? " Several in one year are summed, over the root of their number." : "")
                + (names.size() < set.groups().size() ? " Only the first series are shown." : ""))
        .x(set.time())
        .y(Scale.categories("", names))
        .diverging("Standardised residual", Double.NaN)
        .panel("", marks)
        .build();
  }

  /** A QQ plot of each series if asked and there are few enough, and else of each set. */
  static Figure qq(String title, List<ResidualSet> sets, boolean bySeries) {
    Figure.Builder figure = qq(title);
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
        .caption("Normal residuals follow the line, and each stays in the band 95% of the time.")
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
