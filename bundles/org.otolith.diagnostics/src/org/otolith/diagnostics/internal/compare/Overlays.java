package org.otolith.diagnostics.internal.compare;

import java.util.ArrayList;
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
import org.otolith.diagnostics.internal.shared.Series;

/** The main quantities of several runs, drawn over each other. */
public final class Overlays {

  private static final int MOST_BANDS = 3;

  private Overlays() {}

  /** A figure for each main quantity of any of the runs. */
  public static List<Figure> of(List<Candidate> candidates) {
    Map<String, Quantity> quantities = new LinkedHashMap<>();
    for (Candidate candidate : candidates) {
      Series.main(candidate.run().model()).forEach(one -> quantities.putIfAbsent(one.name(), one));
    }
    List<Figure> figures = new ArrayList<>();
    for (Quantity quantity : quantities.values()) {
      figures.add(figure(candidates, quantity));
    }
    return figures;
  }

  private static Figure figure(List<Candidate> candidates, Quantity example) {
    boolean banded = candidates.size() <= MOST_BANDS;
    Map<String, List<Mark>> panels = new LinkedHashMap<>();
    Set<String> bandWords = new LinkedHashSet<>();
    for (Candidate candidate : candidates) {
      Run run = candidate.run();
      bandWords.add(RunFigures.bandWords(run) + ".");
      for (Quantity quantity : run.model().find(example.name()).stream().toList()) {
        for (Trajectory series : RunFigures.trajectories(run.model(), quantity)) {
          List<Mark> ribbon =
              RunFigures.ribbon(series.years(), RunFigures.bands(run, quantity, series.cells()));
          List<Mark> marks = panels.computeIfAbsent(series.label(), any -> new ArrayList<>());
          ribbon
              .subList(banded ? 0 : 1, 2)
              .forEach(mark -> marks.add(mark.named(candidate.name())));
        }
      }
    }
    Figure.Builder figure =
        Figure.titled(example.title())
            .caption(banded ? String.join(" ", bandWords) : "The central estimate of each run.")
            .x(RunFigures.time(candidates.get(0).run().model()))
            .y(Scale.linear(example.title()).unit(example.unit()).free());
    panels.forEach(
        (label, marks) ->
            figure.panel(label.isEmpty() && panels.size() > 1 ? "All" : label, marks));
    return figure.build();
  }
}
