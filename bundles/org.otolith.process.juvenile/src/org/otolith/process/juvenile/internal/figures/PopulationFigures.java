package org.otolith.process.juvenile.internal.figures;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.otolith.core.diagnostic.Diagnostic;
import org.otolith.core.diagnostic.RunFigures;
import org.otolith.core.figure.Exhibit;
import org.otolith.core.figure.Figure;
import org.otolith.core.figure.Mark;
import org.otolith.core.figure.Scale;
import org.otolith.core.model.Axis;
import org.otolith.core.model.Datum;
import org.otolith.core.model.Model;
import org.otolith.core.model.Quantity;
import org.otolith.core.run.Run;
import org.otolith.core.stats.Band;
import org.otolith.graph.Evaluator;

/** Ages 0 and 1 over the data, spawning biomass, parameters by population and the year effect. */
public final class PopulationFigures implements Diagnostic {
  private static final double BELOW_DETECTION = 30;

  @Override
  public boolean appliesTo(Run run) {
    return run.model().process().id().equals("juvenile-cohorts");
  }

  @Override
  public List<Exhibit> compute(Run run) {
    Model model = run.model();
    List<Exhibit> exhibits = new ArrayList<>();
    Quantity ssb = model.quantity("ssb");
    exhibits.add(
        RunFigures.overTime(run, ssb, Scale.log("Spawning biomass").unit(ssb.unit()).free())
            .caption(
                RunFigures.bandWords(run)
                    + ". The scale is relative to each population's reference station, so compare"
                    + " trends and not levels. The first years rest on the priors of the adults.")
            .build());
    exhibits.add(overData(run, 0));
    exhibits.add(overData(run, 1));
    List<Quantity> byPopulation =
        Stream.of("alpha", "gamma_N0", "survival", "delta", "sigma_0", "sigma_1")
            .map(model::quantity)
            .filter(quantity -> !quantity.positions().isEmpty())
            .toList();
    if (ssb.axes().get(0).size() > 1) {
      exhibits.add(RunFigures.byAxis(run, "Parameters by population", byPopulation).build());
    }
    if (!model.quantity("b").positions().isEmpty()) {
      exhibits.add(yearEffect(run));
    }
    return exhibits;
  }

  private static Figure overData(Run run, int age) {
    Quantity numbers = run.model().quantity("N" + age);
    Axis populations = numbers.axes().get(0);
    Map<String, SortedMap<Integer, double[]>> totals = totals(run, age);
    Figure.Builder figure =
        Figure.titled(numbers.title())
            .caption(
                RunFigures.bandWords(run)
                    + ". Dots are each year's total count over the total catchability of its hauls;"
                    + " years in which none was caught have no dot.")
            .x(RunFigures.time(run.model()));
    for (RunFigures.Trajectory series : RunFigures.trajectories(run.model(), numbers)) {
      SortedMap<Integer, double[]> own =
          totals.getOrDefault(populations.label(series.cells().get(0)[0]), new TreeMap<>());
      List<Band> bands = RunFigures.bands(run, numbers, series.cells());
      double[] seen = own.values().stream().mapToDouble(total -> total[0] / total[1]).toArray();
      List<Mark> marks = new ArrayList<>(RunFigures.ribbon(series.years(), bands));
      marks.add(
          Mark.points(own.keySet().stream().mapToDouble(year -> year).toArray(), seen).thin());
      // One crash, far below anything that a haul could show, would flatten all the other years.
      double floor = DoubleStream.of(seen).filter(x -> x > 0).min().orElse(0) / BELOW_DETECTION;
      boolean crashes = bands.stream().anyMatch(band -> band.lower() < floor);
      figure
          .y(Scale.log("Relative numbers").free().range(crashes ? floor : Double.NaN, Double.NaN))
          .panel(series.label(), marks);
    }
    return figure.build();
  }

  /** By population and year, the sum of the counts and the sum of their catchabilities. */
  private static Map<String, SortedMap<Integer, double[]>> totals(Run run, int age) {
    List<Datum> data =
        run.model().data().stream()
            .filter(datum -> datum.set().quantity().map(Quantity::name).orElse("").equals("N"))
            .filter(datum -> datum.keys().getOrDefault("age", "").equals(Integer.toString(age)))
            .toList();
    double[] means = new double[data.size()];
    Evaluator evaluator =
        Evaluator.of(run.model().graph(), data.stream().map(Datum::catchability).toList());
    List<double[]> points = run.draws().points(run.model().graph(), 100);
    for (double[] point : points) {
      double[] values = evaluator.evaluate(point);
      Arrays.setAll(means, i -> means[i] + values[i] / points.size());
    }
    Map<String, SortedMap<Integer, double[]>> totals = new HashMap<>();
    for (int i = 0; i < means.length; i++) {
      Datum datum = data.get(i);
      double[] total =
          totals
              .computeIfAbsent(datum.keys().getOrDefault("population", ""), key -> new TreeMap<>())
              .computeIfAbsent(datum.year().orElse(0), key -> new double[2]);
      total[0] += datum.observation().value();
      total[1] += means[i];
    }
    return totals;
  }

  private static Figure yearEffect(Run run) {
    Quantity b = run.model().quantity("b");
    double[] years = b.positions().stream().mapToDouble(at -> at[0]).toArray();
    List<Mark> marks = new ArrayList<>(List.of(Mark.horizontalRule(0)));
    marks.addAll(RunFigures.ribbon(years, RunFigures.bands(run, b, b.positions())));
    return Figure.titled(b.title())
        .caption(
            RunFigures.bandWords(run)
                + " of the part of log recruitment that all populations share.")
        .x(RunFigures.time(run.model()))
        .y(Scale.linear("b"))
        .panel("", marks)
        .build();
  }
}
