package org.otolith.studies;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.otolith.base.InputException;
import org.otolith.base.Location;
import org.otolith.base.Names;
import org.otolith.base.Numbers;
import org.otolith.core.diagnostic.RunFigures;
import org.otolith.core.figure.Figure;
import org.otolith.core.figure.Finding;
import org.otolith.core.figure.Mark;
import org.otolith.core.figure.ResultTable;
import org.otolith.core.model.Model;
import org.otolith.core.model.Quantity;
import org.otolith.core.run.Run;
import org.otolith.core.stats.Band;
import org.otolith.core.stats.Quantiles;
import org.otolith.graph.Evaluator;
import org.otolith.graph.Expr;
import org.otolith.graph.Graph;
import org.otolith.graph.Rng;
import org.otolith.graph.Simulator;

/** Carries each draw of a fit into the years after its data. */
final class Forecast {
  private static final long STREAM = 0x666f7265;
  private static final int DRAWS = 4000;
  private static final int MOST_VALUES = 20_000_000;
  private static final int MOST_YEARS = 500;
  private static final int MOST_ROWS = 45;
  private static final int HISTORY = 40;

  private final StudyFolder work;
  private final Subject subject;
  private final Map<String, Band> bands = new HashMap<>();

  Forecast(StudyFolder work, Subject subject) {
    this.work = work;
    this.subject = subject;
  }

  Finding run(int years, Map<String, List<Double>> scenario) {
    work.requireUnused("forecast.csv");
    StudyFolder.requireWithin("years", years, 1, MOST_YEARS);
    scenario.forEach(
        (name, values) -> {
          if (values.isEmpty()
              || values.size() > years
              || !values.stream().allMatch(Double::isFinite)) {
            throw new InputException(
                Names.quote(name)
                    + " needs from 1 to "
                    + years
                    + " finite values, one for each year");
          }
        });
    Model fitted = subject.model();
    int last = StudyFolder.years(fitted, "a forecast").last();
    Model model = fitted.rebuild(fitted.options().withForecast(years, scenario));
    Run run = work.fitted(subject);
    model.problems().stream()
        .filter(
            problem ->
                problem.location().equals(Location.NONE) && !fitted.problems().contains(problem))
        .forEach(problem -> work.findings.add(Finding.note(problem.message() + ".")));
    Map<String, Expr> future = future(model, last);
    summarise(
        future.keySet(),
        simulate(run, model, List.copyOf(future.values())),
        run.isEstimated() ? 0.95 : 0.9);
    ResultTable.Builder table =
        ResultTable.titled("Forecast", "Variable", "Median", "Lower", "Upper")
            .caption(RunFigures.bandWords(run) + ".");
    List<String> names = new ArrayList<>();
    for (Quantity quantity : OverlayFigures.mainResults(model)) {
      quantity.positions().stream()
          .map(quantity::name)
          .filter(bands::containsKey)
          .forEach(names::add);
      work.exhibits.add(figure(run, model, quantity, last));
    }
    String end = (last + years) + "]";
    names.stream()
        .filter(name -> names.size() <= MOST_ROWS || name.endsWith(end))
        .forEach(
            name -> table.row(name, band(name).centre(), band(name).lower(), band(name).upper()));
    work.exhibits.add(0, table.build());
    String stated =
        scenario.entrySet().stream()
            .map(
                one ->
                    one.getKey()
                        + " = "
                        + one.getValue().stream()
                            .map(Numbers::format)
                            .collect(Collectors.joining(", ")))
            .collect(Collectors.joining("; "));
    return Finding.note(
        "The forecast runs from "
            + (last + 1)
            + " to "
            + (last + years)
            + (stated.isEmpty() ? "" : ", with " + stated)
            + ". Its intervals hold the process noise and the uncertainty of the fit.");
  }

  private Band band(String name) {
    return Objects.requireNonNull(bands.get(name));
  }

  private static Map<String, Expr> future(Model model, int last) {
    Map<String, Expr> future = new LinkedHashMap<>();
    for (Quantity quantity : model.quantities()) {
      int time = quantity.axisIndex(model.years().orElseThrow().name());
      if (time >= 0
          && (quantity.isReported() || OverlayFigures.mainResults(model).contains(quantity))) {
        quantity.positions().stream()
            .filter(at -> at[time] > last)
            .forEach(at -> future.put(quantity.name(at), quantity.get(at)));
      }
    }
    if (future.isEmpty()) {
      throw new InputException(
          "`" + model.process().id() + "` gives nothing for the years after its data");
    }
    return future;
  }

  private double[][] simulate(Run run, Model model, List<Expr> cells) {
    Graph graph = model.graph();
    int limit = Math.min(DRAWS, MOST_VALUES / cells.size());
    Simulator simulator = Simulator.of(graph, variable -> !run.draws().has(variable.name()));
    Evaluator evaluator = Evaluator.of(graph, cells);
    Rng random = Rng.of(subject.seed(model), STREAM);
    double[][] values = new double[cells.size()][run.draws().pointCount(limit)];
    run.draws()
        .forEachPoint(
            graph,
            limit,
            (point, draw) -> {
              simulator.draw(point, random);
              double[] own = evaluator.evaluate(point);
              IntStream.range(0, own.length).forEach(i -> values[i][draw] = own[i]);
            });
    return values;
  }

  private void summarise(Set<String> names, double[][] values, double share) {
    List<List<Object>> rows = new ArrayList<>();
    int lost = 0;
    for (String name : names) {
      double[] all = values[rows.size()];
      double[] draws = DoubleStream.of(all).filter(x -> !Double.isNaN(x)).toArray();
      lost = Math.max(lost, all.length - draws.length);
      double mean = DoubleStream.of(draws).sum() / draws.length;
      double sd =
          Math.sqrt(
              DoubleStream.of(draws).map(x -> (x - mean) * (x - mean)).sum() / (draws.length - 1));
      double[] quantiles = Quantiles.of(draws, 0.05, 0.5, 0.95);
      rows.add(List.of(name, mean, sd, quantiles[0], quantiles[1], quantiles[2]));
      bands.put(name, Band.of(draws, share));
    }
    if (lost > 0) {
      work.findings.add(
          Finding.warning(
              "In "
                  + lost
                  + " of "
                  + values[0].length
                  + " draws the population left the range of numbers, and these are left out from then on."));
    }
    work.csv("forecast.csv", "variable,mean,sd,q5,q50,q95", rows);
  }

  private Figure figure(Run run, Model model, Quantity quantity, int last) {
    Map<String, SortedMap<Integer, Band>> past = OverlayFigures.bands(run, quantity);
    Map<String, SortedMap<Integer, Band>> whole = new LinkedHashMap<>();
    for (RunFigures.Trajectory series : RunFigures.trajectories(model, quantity)) {
      SortedMap<Integer, Band> own =
          new TreeMap<>(past.getOrDefault(series.label(), new TreeMap<>()).tailMap(last - HISTORY));
      for (int i = 0; i < series.years().length; i++) {
        if (series.years()[i] > last) {
          own.put((int) series.years()[i], band(quantity.name(series.cells().get(i))));
        }
      }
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
}
