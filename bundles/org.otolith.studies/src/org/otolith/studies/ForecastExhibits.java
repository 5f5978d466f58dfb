package org.otolith.studies;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.otolith.core.diagnostic.RunFigures;
import org.otolith.core.figure.Exhibit;
import org.otolith.core.figure.Figure;
import org.otolith.core.figure.Finding;
import org.otolith.core.figure.Mark;
import org.otolith.core.figure.ResultTable;
import org.otolith.core.figure.Scale;
import org.otolith.core.model.Datum;
import org.otolith.core.model.FutureDatum;
import org.otolith.core.model.Model;
import org.otolith.core.model.ObservationSet;
import org.otolith.core.model.Quantity;
import org.otolith.core.model.Reading;
import org.otolith.core.run.Run;
import org.otolith.core.stats.Band;
import org.otolith.studies.internal.forecast.Extrapolation;
import org.otolith.studies.internal.forecast.Projection;

/** The table and figures of a forecast: the model's main results, and what would be observed. */
final class ForecastExhibits {
  private static final int MOST_ROWS = 45;
  private static final int MOST_PANELS = 24;
  private static final int HISTORY = 40;

  private final Run run;
  private final Model model;
  private final Map<String, Band> bands;
  private final int last;
  private final Extrapolation extrapolation = new Extrapolation();
  private final List<Figure> figures = new ArrayList<>();

  /**
   * Makes the figures.
   *
   * @param bands those of the forecast, by name
   */
  ForecastExhibits(Run run, Model model, Map<String, Band> bands) {
    this.run = run;
    this.model = model;
    this.bands = bands;
    last = model.fittedYears().orElseThrow().last();
    OverlayFigures.mainResults(model).forEach(quantity -> figures.add(figure(quantity)));
    model.observationSets().stream()
        .filter(set -> !set.future().isEmpty())
        .forEach(set -> figures.add(figure(set)));
  }

  /** The table, and then the figures. */
  List<Exhibit> all() {
    List<Exhibit> all = new ArrayList<>(List.of(table()));
    all.addAll(figures);
    return all;
  }

  /** The caution for main results that go far outside all that was estimated. */
  Optional<Finding> caution() {
    return extrapolation.finding();
  }

  private Band band(String name) {
    return Objects.requireNonNull(bands.get(name));
  }

  private ResultTable table() {
    List<String> main =
        OverlayFigures.mainResults(model).stream()
            .flatMap(quantity -> quantity.positions().stream().map(quantity::name))
            .filter(bands::containsKey)
            .toList();
    List<String> observed =
        model.observationSets().stream()
            .flatMap(set -> set.future().stream())
            .map(Projection::name)
            .toList();
    List<String> names = new ArrayList<>(main.size() <= MOST_ROWS ? main : inLastYear(main));
    List<String> more =
        names.size() + observed.size() <= MOST_ROWS ? observed : inLastYear(observed);
    if (names.size() + more.size() <= MOST_ROWS) {
      names.addAll(more);
    }
    ResultTable.Builder table =
        ResultTable.titled("Forecast", "Variable", "Median", "Lower", "Upper")
            .caption(bandWords() + ". All values are in forecast.csv.");
    names.forEach(
        name -> table.row(name, band(name).centre(), band(name).lower(), band(name).upper()));
    return table.build();
  }

  private List<String> inLastYear(List<String> names) {
    Pattern year = Pattern.compile("[\\[,]" + model.years().orElseThrow().last() + "[,\\]]");
    return names.stream().filter(year.asPredicate()).toList();
  }

  private String bandWords() {
    return run.isEstimated() ? "Median and 95% interval" : RunFigures.bandWords(run);
  }

  private Figure figure(Quantity quantity) {
    Map<String, SortedMap<Integer, Band>> past = OverlayFigures.bands(run, quantity);
    Map<String, SortedMap<Integer, Band>> whole = new LinkedHashMap<>();
    for (RunFigures.Trajectory series : RunFigures.trajectories(model, quantity)) {
      SortedMap<Integer, Band> fitted = past.getOrDefault(series.label(), new TreeMap<>());
      SortedMap<Integer, Band> own = new TreeMap<>(fitted.tailMap(last - HISTORY));
      for (int i = 0; i < series.years().length; i++) {
        if (series.years()[i] > last) {
          own.put((int) series.years()[i], band(quantity.name(series.cells().get(i))));
        }
      }
      extrapolation.check(quantity, series.label(), fitted.values(), own.tailMap(last + 1));
      whole.put(series.label(), own);
    }
    Figure.Builder figure =
        OverlayFigures.figure(model, quantity, RunFigures.bandWords(run) + ".")
            .y(OverlayFigures.scale(quantity, whole.values()));
    whole.forEach(
        (label, series) -> {
          List<Mark> marks = new ArrayList<>();
          OverlayFigures.ribbon(series.headMap(last + 1))
              .forEach(mark -> marks.add(mark.named("Fitted")));
          OverlayFigures.ribbon(series.tailMap(last))
              .forEach(mark -> marks.add(mark.named("Forecast")));
          figure.panel(label, marks);
        });
    return figure.build();
  }

  private Figure figure(ObservationSet set) {
    String time = model.years().orElseThrow().name();
    Map<String, List<FutureDatum>> series = new LinkedHashMap<>();
    set.future()
        .forEach(
            datum ->
                series
                    .computeIfAbsent(label(datum.reading(), time), key -> new ArrayList<>())
                    .add(datum));
    Map<String, List<Reading>> seen =
        set.data().stream()
            .map(Datum::reading)
            .filter(reading -> reading.integer(time) >= last - HISTORY)
            .collect(Collectors.groupingBy(reading -> label(reading, time)));
    List<String> columns =
        set.future().stream().map(datum -> datum.reading().column()).distinct().toList();
    String what = columns.size() == 1 && !columns.get(0).isEmpty() ? columns.get(0) : "value";
    // A scenario's covariate may act on the observations alone, where no state would show it.
    if (!model.options().scenario().isEmpty()) {
      series.forEach(
          (label, future) -> lookBeyond(what, label, seen.getOrDefault(label, List.of()), future));
    }
    Figure.Builder figure =
        Figure.titled(
                "Observations to come: " + (model.observationSets().size() > 1 ? set.name() : what))
            .caption(
                bandWords()
                    + " of a new value, with its observation error."
                    + (series.size() > MOST_PANELS
                        ? " These are the first "
                            + MOST_PANELS
                            + " of "
                            + series.size()
                            + " series."
                        : ""))
            .x(RunFigures.time(model))
            .y(Scale.linear(what).unit(set.unit().replaceFirst("^ln ", "")).free());
    series.keySet().stream()
        .limit(MOST_PANELS)
        .forEach(
            label -> {
              List<Reading> past = seen.getOrDefault(label, List.of());
              List<FutureDatum> future = series.getOrDefault(label, List.of());
              figure.panel(
                  series.size() == 1 ? "" : label,
                  Mark.points(
                          past.stream().mapToDouble(one -> one.integer(time)).toArray(),
                          past.stream().mapToDouble(one -> one.toData(one.value())).toArray())
                      .named("Observed"),
                  RunFigures.intervals(
                          future.stream().mapToDouble(one -> one.reading().integer(time)).toArray(),
                          future.stream().map(one -> band(Projection.name(one))).toList())
                      .named("Forecast"));
            });
    return figure.build();
  }

  private void lookBeyond(String name, String label, List<Reading> past, List<FutureDatum> future) {
    String time = model.years().orElseThrow().name();
    SortedMap<Integer, Band> byYear = new TreeMap<>();
    future.forEach(one -> byYear.put(one.reading().integer(time), band(Projection.name(one))));
    extrapolation.checkObserved(
        name, label, past.stream().mapToDouble(one -> one.toData(one.value())).toArray(), byYear);
  }

  /** A reading's keys but for its year. A bare number gets the name of its key. */
  private static String label(Reading reading, String time) {
    return reading.keys().entrySet().stream()
        .filter(key -> !key.getKey().equals(time))
        .map(
            key ->
                key.getValue().matches("\\d+")
                    ? key.getKey() + " " + key.getValue()
                    : key.getValue())
        .collect(Collectors.joining(", "));
  }
}
