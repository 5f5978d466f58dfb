package org.otolith.diagnostics.internal.compare;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.otolith.core.diagnostic.RunFigures;
import org.otolith.core.diagnostic.RunFigures.Trajectory;
import org.otolith.core.figure.Figure;
import org.otolith.core.figure.Mark;
import org.otolith.core.figure.Scale;
import org.otolith.core.model.Quantity;
import org.otolith.core.run.Run;
import org.otolith.core.stats.Band;
import org.otolith.diagnostics.internal.shared.TimeSeriesQuantities;

/** The main quantities of several runs, drawn over each other. */
public final class Overlays {

  private static final int MOST_BANDS = 3;
  private static final double WIDE_RATIO = 50;

  private Overlays() {}

  /** A figure for each main quantity of any of the runs. */
  public static List<Figure> of(List<ComparedRun> candidates) {
    Map<String, Quantity> quantities = new LinkedHashMap<>();
    for (ComparedRun candidate : candidates) {
      TimeSeriesQuantities.main(candidate.run().model())
          .forEach(one -> quantities.putIfAbsent(one.name(), one));
    }
    List<Figure> figures = new ArrayList<>();
    for (Quantity quantity : quantities.values()) {
      figures.add(figure(candidates, quantity));
    }
    return figures;
  }

  private static Figure figure(List<ComparedRun> candidates, Quantity example) {
    boolean banded = candidates.size() <= MOST_BANDS;
    Map<String, List<Mark>> panels = new LinkedHashMap<>();
    // Empty marks reserve the colours, so that each run has the same one in every figure.
    List<Mark> colours = new ArrayList<>();
    candidates.forEach(
        one -> colours.add(Mark.line(new double[0], new double[0]).named(one.name())));
    DoubleSummaryStatistics reach = new DoubleSummaryStatistics();
    Set<String> bandWords = new LinkedHashSet<>();
    for (ComparedRun candidate : candidates) {
      Run run = candidate.run();
      bandWords.add(RunFigures.bandWords(run) + ".");
      for (Quantity quantity : run.model().find(example.name()).stream().toList()) {
        for (Trajectory series : RunFigures.trajectories(run.model(), quantity)) {
          List<Band> bands = RunFigures.bands(run, quantity, series.cells());
          bands.stream().mapToDouble(Band::centre).filter(Double::isFinite).forEach(reach);
          List<Mark> ribbon = RunFigures.ribbon(series.years(), bands);
          List<Mark> marks =
              panels.computeIfAbsent(series.label(), any -> new ArrayList<>(colours));
          ribbon
              .subList(banded ? 0 : 1, 2)
              .forEach(mark -> marks.add(mark.named(candidate.name())));
        }
      }
    }
    boolean wide = reach.getMin() > 0 && reach.getMax() > WIDE_RATIO * reach.getMin();
    Scale y = wide ? Scale.log(example.title()) : Scale.linear(example.title());
    Figure.Builder figure =
        Figure.titled(example.title())
            .caption(banded ? String.join(" ", bandWords) : "The central estimate of each run.")
            .x(RunFigures.time(candidates.get(0).run().model()))
            .y(y.unit(example.unit()).free());
    panels.forEach(
        (label, marks) ->
            figure.panel(label.isEmpty() && panels.size() > 1 ? "All" : label, marks));
    return figure.build();
  }
}
