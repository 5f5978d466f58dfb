package org.otolith.process.catchatage.internal.figures;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.DoubleStream;
import org.otolith.core.diagnostic.Diagnostic;
import org.otolith.core.diagnostic.RunFigures;
import org.otolith.core.diagnostic.StatisticalTests;
import org.otolith.core.figure.Exhibit;
import org.otolith.core.figure.Figure;
import org.otolith.core.figure.Finding;
import org.otolith.core.figure.Mark;
import org.otolith.core.figure.Scale;
import org.otolith.core.model.Axis;
import org.otolith.core.model.Quantity;
import org.otolith.core.run.Run;
import org.otolith.core.stats.Band;
import org.otolith.process.catchatage.internal.tables.Biology;

/** Mass and maturity against the abundance of the cohort: signs of competition for food. */
public final class GrowthFigures implements Diagnostic {
  private static final int LEAST_YEARS = 5;

  @Override
  public boolean appliesTo(Run run) {
    return run.model().attachment(Biology.class).isPresent();
  }

  @Override
  public int order() {
    return 2;
  }

  @Override
  public List<Exhibit> compute(Run run) {
    Biology biology = run.model().attachment(Biology.class).orElseThrow();
    String unit = run.model().species().settings().text("mass-unit");
    List<Exhibit> exhibits = new ArrayList<>();
    against(run, "Mass", unit, biology::mass).ifPresent(exhibits::add);
    against(run, "Maturity", "proportion", biology::maturity).ifPresent(exhibits::add);
    if (exhibits.isEmpty()) {
      exhibits.add(
          Finding.note(
              "Mass and maturity vary too little between years to be compared with abundance."));
    }
    return exhibits;
  }

  private static Optional<Figure> against(
      Run run, String trait, String unit, BiFunction<Integer, Integer, Double> value) {
    Quantity n = run.model().quantity("N");
    Axis ages = n.axes().get(0);
    Axis years = run.model().fittedYears().orElseThrow();
    List<int[]> cells = n.positions();
    Iterator<Band> bands = RunFigures.bands(run, n, cells).iterator();
    Map<String, Double> medians = new HashMap<>();
    cells.forEach(at -> medians.put(n.name(at), bands.next().centre()));
    Figure.Builder figure =
        Figure.titled(trait + " against cohort abundance")
            .caption(
                "A dot for each year, at the cohort's median numbers; r is the correlation with their logarithm."
                    + " Neighbouring years are alike, so r is a description and not a test.")
            .x(Scale.log("Numbers at age").unit("thousands").free())
            .y(Scale.linear(trait).unit(unit).free());
    for (int a : ages.between(ages.first(), ages.last() - 1)) {
      double[] values = years.stream().mapToDouble(y -> value.apply(a, y)).toArray();
      if (DoubleStream.of(values).distinct().count() >= LEAST_YEARS) {
        double[] numbers =
            years.stream()
                .mapToDouble(y -> medians.getOrDefault(n.name(a, y), Double.NaN))
                .toArray();
        double r =
            StatisticalTests.correlation(DoubleStream.of(numbers).map(Math::log).toArray(), values)
                .statistic();
        figure.panel(
            String.format(Locale.ROOT, "Age %d, r = %.2f", a, r),
            Mark.points(numbers, values).labelled(years.labels()));
      }
    }
    return figure.isEmpty() ? Optional.empty() : Optional.of(figure.build());
  }
}
