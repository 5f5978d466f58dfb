package org.otolith.process.catchatage.internal.figures;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.otolith.base.Names;
import org.otolith.core.diagnostic.Diagnostic;
import org.otolith.core.diagnostic.RunFigures;
import org.otolith.core.figure.Exhibit;
import org.otolith.core.figure.Figure;
import org.otolith.core.figure.Finding;
import org.otolith.core.figure.Mark;
import org.otolith.core.figure.Scale;
import org.otolith.core.model.Axis;
import org.otolith.core.model.Covariate;
import org.otolith.core.model.Model;
import org.otolith.core.model.Parameter;
import org.otolith.core.model.Quantity;
import org.otolith.core.run.Run;
import org.otolith.core.stats.Band;
import org.otolith.graph.Expr;
import org.otolith.graph.Functions;
import org.otolith.process.catchatage.internal.tables.Biology;

/** The history of the stock, and what its recruits and its surveys depend on. */
public final class StockFigures implements Diagnostic {
  @Override
  public boolean appliesTo(Run run) {
    return run.model().attachment(Biology.class).isPresent();
  }

  @Override
  public List<Exhibit> compute(Run run) {
    Model model = run.model();
    List<Exhibit> exhibits = new ArrayList<>();
    for (String name : List.of("ssb", "recruits", "mean_F")) {
      Quantity quantity = model.quantity(name);
      Scale y =
          name.equals("recruits")
              ? Scale.log("Recruits")
              : Scale.linear(quantity.title()).including(0);
      exhibits.add(
          RunFigures.overTime(run, quantity, y.unit(quantity.unit())).aspect(0.35).build());
    }
    exhibits.add(selectivity(run));
    exhibits.add(recruitment(run));
    model.parameters().stream()
        .filter(parameter -> parameter.name().startsWith("beta") && parameter.axisIndex("age") == 0)
        .forEach(beta -> exhibits.addAll(power(run, beta)));
    return exhibits;
  }

  private static Figure selectivity(Run run) {
    Quantity f = run.model().quantity("F");
    Quantity mean = run.model().quantity("mean_F");
    Axis years = run.model().fittedYears().orElseThrow();
    int[] ages = f.axes().get(0).stream().filter(a -> f.has(a, years.first())).toArray();
    List<Expr> relative =
        IntStream.of(ages)
            .mapToObj(
                a ->
                    Functions.mean(
                        years.stream().mapToObj(y -> f.get(a, y).over(mean.get(y))).toList()))
            .toList();
    return Figure.titled("Selectivity")
        .caption(
            RunFigures.bandWords(run) + " of F at each age over mean F, averaged over the years.")
        .x(Scale.linear("Age"))
        .y(Scale.linear("Relative F").including(0))
        .aspect(0.35)
        .panel(
            "",
            RunFigures.intervals(
                IntStream.of(ages).asDoubleStream().toArray(), RunFigures.bands(run, relative)))
        .build();
  }

  private static Figure recruitment(Run run) {
    Model model = run.model();
    Quantity recruits = model.quantity("recruits");
    Quantity ssb = model.quantity("ssb");
    int lag = model.quantity("N").axes().get(0).first();
    List<Integer> classes =
        model.fittedYears().orElseThrow().stream()
            .filter(y -> recruits.has(y + lag))
            .boxed()
            .toList();
    List<Band> numbers =
        RunFigures.bands(run, recruits, classes.stream().map(y -> new int[] {y + lag}).toList());
    List<String> labels = classes.stream().map(y -> "Year class " + y).toList();
    double[] spawners =
        RunFigures.bands(run, ssb, classes.stream().map(y -> new int[] {y}).toList()).stream()
            .mapToDouble(Band::centre)
            .toArray();
    Figure.Builder figure =
        Figure.titled("Recruits against spawners and covariates")
            .caption(
                RunFigures.bandWords(run)
                    + " of each year class, against the values of the year in which it was spawned.")
            .y(Scale.log("Recruits").unit(recruits.unit()))
            .x(Scale.linear(ssb.title()).unit(ssb.unit()).including(0))
            .panel(ssb.title(), RunFigures.intervals(spawners, numbers).labelled(labels));
    for (Covariate covariate : model.covariates()) {
      SortedMap<Integer, Double> values = covariate.byYear();
      if (Names.same(covariate.affects(), "recruitment")) {
        double[] x =
            classes.stream().mapToDouble(y -> values.getOrDefault(y, Double.NaN)).toArray();
        figure
            .x(Scale.linear(covariate.name()).unit(covariate.unit()))
            .panel(covariate.name(), RunFigures.intervals(x, numbers).labelled(labels));
      }
    }
    return figure.build();
  }

  private static List<Exhibit> power(Run run, Parameter beta) {
    List<int[]> cells = beta.positions();
    List<Band> bands = RunFigures.bands(run, beta, cells);
    List<Exhibit> exhibits = new ArrayList<>();
    Map<String, Predicate<Band>> sides = new LinkedHashMap<>();
    sides.put("above 1 at age %s: there the index changes more", band -> band.lower() > 1);
    sides.put("below 1 at age %s: there the index changes less", band -> band.upper() < 1);
    sides.forEach(
        (words, side) -> {
          String ages =
              IntStream.range(0, cells.size())
                  .filter(i -> side.test(bands.get(i)))
                  .mapToObj(i -> Integer.toString(cells.get(i)[0]))
                  .collect(Collectors.joining(", "));
          if (!ages.isEmpty()) {
            exhibits.add(
                Finding.note(
                    "The interval of "
                        + beta.name()
                        + " lies "
                        + words.replace("%s", ages)
                        + " than in proportion to abundance."));
          }
        });
    exhibits.add(
        Figure.titled(beta.title())
            .caption(RunFigures.bandWords(run) + ". At 1 the index is proportional to abundance.")
            .x(Scale.linear("Age"))
            .y(Scale.linear(beta.name()).including(1))
            .aspect(0.35)
            .panel(
                "",
                Mark.horizontalRule(1),
                RunFigures.intervals(cells.stream().mapToDouble(at -> at[0]).toArray(), bands))
            .build());
    return exhibits;
  }
}
