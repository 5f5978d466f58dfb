package org.otolith.process.ricker.internal.figures;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.otolith.core.diagnostic.Diagnostic;
import org.otolith.core.diagnostic.RunFigures;
import org.otolith.core.figure.Exhibit;
import org.otolith.core.figure.Figure;
import org.otolith.core.figure.Finding;
import org.otolith.core.figure.Mark;
import org.otolith.core.figure.ResultTable;
import org.otolith.core.figure.Scale;
import org.otolith.core.figure.Tone;
import org.otolith.core.model.Datum;
import org.otolith.core.model.Model;
import org.otolith.core.model.Quantity;
import org.otolith.core.run.Run;
import org.otolith.core.stats.Band;
import org.otolith.gaussian.LinearGaussian;
import org.otolith.gaussian.Moments;
import org.otolith.process.ricker.internal.model.StaticFit;

/** Productivity and density dependence, stock by stock. */
public final class ProductivityFigures implements Diagnostic {
  private static final Scale PRODUCTIVITY = Scale.linear("Productivity a").free();

  @Override
  public boolean appliesTo(Run run) {
    return FittedStocks.isRicker(run);
  }

  @Override
  public List<Exhibit> compute(Run run) {
    Model model = run.model();
    FittedStocks data = FittedStocks.of(run);
    List<Exhibit> exhibits = new ArrayList<>();
    if (model.find("sigma_a").isPresent()) {
      Quantity a = model.quantity("a");
      List<Band> smoothed = RunFigures.bands(run, a, a.positions());
      exhibits.add(productivity(run, data, smoothed));
      exhibits.addAll(lately(data, smoothed));
      run.bestPoint().ifPresent(point -> exhibits.add(filtered(run, data, point, smoothed)));
    }
    if (model.find("sigma_beta").isPresent()) {
      exhibits.add(
          RunFigures.overTime(
                  run, model.quantity("beta"), Scale.linear("Density dependence beta").free())
              .build());
    }
    List<Quantity> byStock =
        List.of(
                "a_first",
                "a_mean",
                "beta",
                "sigma_obs",
                "sigma_a",
                "sigma_beta",
                "phi_a",
                "phi_beta")
            .stream()
            .filter(name -> !"a_first".equals(name) || model.find("sigma_a").isEmpty())
            .map(model::find)
            .flatMap(Optional::stream)
            .filter(quantity -> quantity.axes().size() == 1)
            .toList();
    exhibits.add(RunFigures.byAxis(run, "Parameters by stock", byStock).build());
    return exhibits;
  }

  private static Figure productivity(Run run, FittedStocks data, List<Band> smoothed) {
    boolean joint = run.model().find("correlation").isPresent();
    Figure.Builder figure =
        Figure.titled("Productivity")
            .caption(
                "The logarithm of the maximum reproductive rate; a stock replaces itself above 0. "
                    + RunFigures.bandWords(run)
                    + ". Outside the dashed lines, which mark a stock's data, these are hindcasts and forecasts."
                    + (joint
                        ? " Beside them is a maximum-likelihood random walk fitted to each stock alone."
                        : ""))
            .x(RunFigures.time(run.model()))
            .y(PRODUCTIVITY);
    for (int j : data.order()) {
      StaticFit fit = data.fits().get(j);
      List<Mark> marks = new ArrayList<>();
      for (Mark mark : RunFigures.ribbon(years(data), of(j, data, smoothed))) {
        marks.add(joint ? mark.named("Stocks together") : mark);
      }
      if (joint) {
        List<Band> alone =
            bands(new SingleStockFit(fit).productivity(), run.isEstimated() ? 1.96 : 1.645);
        RunFigures.ribbon(fit.years, alone).forEach(mark -> marks.add(mark.named("Stock alone")));
      }
      marks.add(Mark.verticalRule(fit.years[0]).dashed());
      marks.add(Mark.verticalRule(fit.years[fit.years.length - 1]).dashed());
      figure.panel(data.stocks().label(j), marks);
    }
    return figure.build();
  }

  private static List<Exhibit> lately(FittedStocks data, List<Band> smoothed) {
    ResultTable.Builder table =
        ResultTable.titled(
                "Productivity lately",
                "Stock",
                "Year classes",
                "Mean a",
                "Last a",
                "Lower",
                "Upper",
                "Last rate over usual")
            .caption(
                "Productivity in each stock's last year class, against its mean over the year classes with data. Marked rows lie below the mean with their whole interval.");
    int lower = 0;
    for (int j : data.order()) {
      double[] years = data.fits().get(j).years;
      List<Band> own = of(j, data, smoothed);
      double mean =
          Arrays.stream(years)
              .map(year -> own.get((int) year - data.years().first()).centre())
              .average()
              .orElseThrow();
      int end = (int) years[years.length - 1];
      Band last = own.get(end - data.years().first());
      table
          .row(
              data.stocks().label(j),
              (int) years[0] + "–" + end,
              mean,
              last.centre(),
              last.lower(),
              last.upper(),
              Math.exp(last.centre() - mean))
          .flagIf(last.upper() < mean);
      lower += last.centre() < mean - 1e-6 ? 1 : 0;
    }
    String count =
        data.stocks().size() == 1
            ? (lower == 1 ? "The stock ends" : "The stock does not end")
            : lower + " of " + data.stocks().size() + " stocks end";
    return List.of(
        Finding.note(count + " with productivity below the mean of its own years."), table.build());
  }

  private static Figure filtered(Run run, FittedStocks data, double[] point, List<Band> smoothed) {
    Model model = run.model();
    Quantity a = model.quantity("a");
    List<Datum> observed = model.data();
    double[] times = a.positions().stream().mapToDouble(at -> at[1]).toArray();
    List<Band> filtered =
        bands(
            LinearGaussian.of(model.graph())
                .filtered(
                    point, a.values(), times, one -> observed.get(one.index()).year().orElse(0)),
            1.96);
    Figure.Builder figure =
        Figure.titled("Filtered productivity")
            .caption(
                "What could have been known at the time: the estimate and 95% interval from the data up to each"
                    + " year class. The parameters are taken as known. It starts once the data have fixed the curve, and early values are clipped.")
            .x(RunFigures.time(model));
    for (int j : data.order()) {
      List<Band> own = of(j, data, smoothed);
      List<Mark> marks = new ArrayList<>();
      RunFigures.ribbon(years(data), of(j, data, filtered))
          .forEach(mark -> marks.add(mark.named("Filtered")));
      marks.add(
          Mark.line(years(data), own.stream().mapToDouble(Band::centre).toArray())
              .named("Smoothed")
              .tone(Tone.DATA)
              .thin());
      double low = own.stream().mapToDouble(Band::centre).min().orElseThrow() - 2;
      double high = own.stream().mapToDouble(Band::centre).max().orElseThrow() + 2;
      figure.y(PRODUCTIVITY.range(low, high)).panel(data.stocks().label(j), marks);
    }
    return figure.build();
  }

  private static List<Band> bands(List<Moments> moments, double z) {
    return moments.stream()
        .map(one -> new Band(one.mean() - z * one.sd(), one.mean(), one.mean() + z * one.sd()))
        .toList();
  }

  private static List<Band> of(int stock, FittedStocks data, List<Band> all) {
    return all.subList(stock * data.years().size(), (stock + 1) * data.years().size());
  }

  private static double[] years(FittedStocks data) {
    return data.years().stream().asDoubleStream().toArray();
  }
}
