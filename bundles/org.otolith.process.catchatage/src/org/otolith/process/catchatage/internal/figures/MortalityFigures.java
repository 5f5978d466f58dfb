package org.otolith.process.catchatage.internal.figures;

import static org.otolith.graph.Functions.exp;
import static org.otolith.graph.Functions.log1p;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.otolith.base.Numbers;
import org.otolith.core.diagnostic.Diagnostic;
import org.otolith.core.diagnostic.RunFigures;
import org.otolith.core.figure.Exhibit;
import org.otolith.core.figure.Figure;
import org.otolith.core.figure.Finding;
import org.otolith.core.figure.Mark;
import org.otolith.core.figure.ResultTable;
import org.otolith.core.figure.Scale;
import org.otolith.core.model.Axis;
import org.otolith.core.model.Covariate;
import org.otolith.core.model.Model;
import org.otolith.core.model.Quantity;
import org.otolith.core.model.Rate;
import org.otolith.core.run.Run;
import org.otolith.core.stats.Band;
import org.otolith.graph.Expr;
import org.otolith.graph.Functions;
import org.otolith.process.catchatage.internal.tables.Biology;

/** What natural mortality is made of, and how survival follows each covariate. */
public final class MortalityFigures implements Diagnostic {
  private static final int STEPS = 20;
  private static final int DRAWS = 1000;

  @Override
  public boolean appliesTo(Run run) {
    return run.model().attachment(Biology.class).isPresent()
        && !run.model().quantity("M").positions().isEmpty();
  }

  @Override
  public int order() {
    return 1;
  }

  @Override
  public List<Exhibit> compute(Run run) {
    Quantity total = run.model().quantity("M");
    Axis years = run.model().fittedYears().orElseThrow();
    int[] ages = total.axes().get(0).stream().filter(a -> total.has(a, years.first())).toArray();
    Rate rate =
        run.model().rates().stream()
            .filter(one -> one.name().equals("natural-mortality"))
            .findFirst()
            .orElseThrow();
    List<Exhibit> exhibits = new ArrayList<>();
    if (!rate.covariates().stream().allMatch(Covariate::hasLogLink)) {
      exhibits.add(negative(run, total));
    }
    exhibits.add(parts(run, ages, years));
    ResultTable.Builder table =
        ResultTable.titled(
                "Annual survival over each covariate's range",
                "Covariate",
                "Age",
                "At its lowest",
                "At its highest",
                "Change",
                "Lower",
                "Upper")
            .caption(
                RunFigures.bandWords(run)
                    + " of the change. Survival is from natural mortality alone, at mean abundance.");
    rate.covariates()
        .forEach(covariate -> exhibits.add(survival(run, rate, covariate, ages, table)));
    if (!table.isEmpty()) {
      exhibits.add(table.build());
    }
    return exhibits;
  }

  private static Finding negative(Run run, Quantity total) {
    List<int[]> cells = total.positions();
    double[][] draws = run.evaluate(total.values(), DRAWS);
    double any =
        IntStream.range(0, draws[0].length)
            .filter(s -> Stream.of(draws).anyMatch(cell -> cell[s] < 0))
            .count();
    if (any == 0) {
      return Finding.pass(
          "Natural mortality stays positive in every draw, though the identity link would let it go negative.");
    }
    double[] shares =
        Stream.of(draws)
            .mapToDouble(
                cell -> DoubleStream.of(cell).filter(m -> m < 0).count() / (double) cell.length)
            .toArray();
    int worst =
        IntStream.range(0, shares.length)
            .boxed()
            .max(Comparator.comparingDouble(i -> shares[i]))
            .orElseThrow();
    return Finding.warning(
        "Natural mortality goes negative, at some age and year, in "
            + Numbers.format(100 * any / draws[0].length, 2)
            + "% of the draws; "
            + total.name(cells.get(worst))
            + " does so most, in "
            + Numbers.format(100 * shares[worst], 2)
            + "%. Fish then appear from nowhere; the log link keeps mortality positive.");
  }

  private static Figure parts(Run run, int[] ages, Axis years) {
    Model model = run.model();
    Figure.Builder figure =
        Figure.titled("The parts of natural mortality")
            .caption(
                "Medians, with a dot for each year. The three parts add up to M; that of the covariates is what they add to the base or take from it.")
            .x(Scale.log("Numbers at age").unit("thousands").free())
            .y(Scale.linear("Mortality").unit("per year").including(0).free());
    List<String> labels = years.labels();
    for (int a : ages) {
      Function<String, double[]> medians =
          name ->
              RunFigures.bands(
                      run,
                      model.quantity(name),
                      years.stream().mapToObj(y -> new int[] {a, y}).toList())
                  .stream()
                  .mapToDouble(Band::centre)
                  .toArray();
      double[] numbers = medians.apply("N");
      List<Mark> marks = new ArrayList<>();
      for (List<String> part :
          List.of(
              List.of("M_base", "Base"),
              List.of("M_covariates", "Covariates"),
              List.of("M_density", "Density"))) {
        if (!model.quantity(part.get(0)).get(a, years.first()).is(0)) {
          marks.add(
              Mark.points(numbers, medians.apply(part.get(0))).named(part.get(1)).labelled(labels));
        }
      }
      figure.panel("Age " + a, marks);
    }
    return figure.build();
  }

  private static Figure survival(
      Run run, Rate rate, Covariate covariate, int[] ages, ResultTable.Builder table) {
    Model model = run.model();
    Axis years = model.fittedYears().orElseThrow();
    double low = covariate.byYear().values().stream().min(Double::compare).orElse(covariate.mean());
    double high =
        covariate.byYear().values().stream().max(Double::compare).orElse(covariate.mean());
    double[] x =
        IntStream.rangeClosed(0, STEPS).mapToDouble(i -> low + (high - low) * i / STEPS).toArray();
    Figure.Builder figure =
        Figure.titled("Survival against " + covariate.name())
            .caption(
                RunFigures.bandWords(run)
                    + " of exp(-M), with abundance and the other covariates at their means.")
            .x(Scale.linear(covariate.name()).unit(covariate.unit()))
            .y(Scale.linear("Annual survival").including(0));
    for (int a : ages) {
      if (!covariate.actsAt(Map.of("age", Integer.toString(a)))) {
        continue;
      }
      Function<String, Expr> mean =
          name ->
              Functions.mean(years.stream().mapToObj(y -> model.quantity(name).get(a, y)).toList());
      Quantity density = model.quantity("D");
      Expr crowding = density.has(a) ? log1p(density.get(a).times(mean.apply("N"))) : Expr.ZERO;
      Expr base = mean.apply("M_base");
      List<Expr> curve = new ArrayList<>();
      for (double value : x) {
        curve.add(
            exp(rate.applyAt(covariate, value, base, a, years.first()).plus(crowding).negate()));
      }
      curve.add(curve.get(STEPS).minus(curve.get(0)));
      List<Band> bands = RunFigures.bands(run, curve);
      figure.panel("Age " + a, RunFigures.ribbon(x, bands.subList(0, STEPS + 1)));
      Band change = bands.get(STEPS + 1);
      table.row(
          covariate.name(),
          a,
          bands.get(0).centre(),
          bands.get(STEPS).centre(),
          change.centre(),
          change.lower(),
          change.upper());
    }
    return figure.build();
  }
}
