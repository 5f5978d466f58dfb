package org.otolith.studies;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import org.otolith.core.diagnostic.RunFigures;
import org.otolith.core.figure.Figure;
import org.otolith.core.figure.Mark;
import org.otolith.core.figure.Scale;
import org.otolith.core.model.Model;
import org.otolith.core.model.Quantity;
import org.otolith.core.run.Run;
import org.otolith.core.stats.Band;

/** Figures of a model's main results, with the lines of other fits over its own band. */
final class OverlayFigures {
  private OverlayFigures() {}

  /** The featured quantities that run over the years or, if there are none, the states that do. */
  static List<Quantity> mainResults(Model model) {
    List<Quantity> overTime =
        model.quantities().stream()
            .filter(quantity -> !RunFigures.trajectories(model, quantity).isEmpty())
            .toList();
    List<Quantity> featured = overTime.stream().filter(Quantity::isFeatured).toList();
    return featured.isEmpty() ? overTime.stream().filter(Quantity::isState).toList() : featured;
  }

  /**
   * By label and year, the bands of a quantity in a run; empty if its model lacks the quantity.
   * Logarithms that the run centred on other data are moved to the centre of {@code like}.
   */
  static Map<String, SortedMap<Integer, Band>> bands(Run run, Quantity like) {
    Map<String, SortedMap<Integer, Band>> bands = new LinkedHashMap<>();
    Optional<Quantity> own = run.model().find(like.name());
    if (own.isEmpty()) {
      return bands;
    }
    for (RunFigures.Trajectory series : RunFigures.trajectories(run.model(), own.get())) {
      List<Band> values = RunFigures.bands(run, own.get(), series.cells());
      SortedMap<Integer, Band> byYear = new TreeMap<>();
      double shift = like.isLogarithmic() ? centreAbove(like, own.get(), series.cells().get(0)) : 0;
      for (int i = 0; i < values.size(); i++) {
        Band band = values.get(i);
        byYear.put(
            (int) series.years()[i],
            new Band(band.lower() + shift, band.centre() + shift, band.upper() + shift));
      }
      bands.put(series.label(), byYear);
    }
    return bands;
  }

  private static double centreAbove(Quantity reference, Quantity own, int[] at) {
    return reference.positions().stream()
        .filter(other -> reference.name(other).equals(own.name(at)))
        .mapToDouble(other -> own.logCentre(at) - reference.logCentre(other))
        .findFirst()
        .orElse(0);
  }

  static double[] years(SortedMap<Integer, Band> series) {
    return series.keySet().stream().mapToDouble(year -> year).toArray();
  }

  static Mark line(SortedMap<Integer, Band> series) {
    return Mark.line(years(series), series.values().stream().mapToDouble(Band::centre).toArray());
  }

  static List<Mark> ribbon(SortedMap<Integer, Band> series) {
    return RunFigures.ribbon(years(series), List.copyOf(series.values()));
  }

  static Figure.Builder figure(Model model, Quantity quantity, String caption) {
    return Figure.titled(quantity.title()).caption(caption).x(RunFigures.time(model));
  }

  /** The positive values of a series can span orders of magnitude, which a log scale then shows. */
  static Scale scale(Quantity quantity, Collection<SortedMap<Integer, Band>> all) {
    double widest = 1;
    for (SortedMap<Integer, Band> series : all) {
      double least = series.values().stream().mapToDouble(Band::lower).min().orElse(1);
      double most = series.values().stream().mapToDouble(Band::upper).max().orElse(1);
      widest = least > 0 ? Math.max(widest, most / least) : Double.NaN;
    }
    return (widest > 100 ? Scale.log(quantity.title()) : Scale.linear(quantity.title()))
        .unit(quantity.unit())
        .free();
  }
}
