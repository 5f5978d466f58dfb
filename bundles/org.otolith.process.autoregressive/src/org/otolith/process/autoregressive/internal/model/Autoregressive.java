package org.otolith.process.autoregressive.internal.model;

import static org.otolith.graph.Functions.exp;

import java.util.List;
import org.otolith.core.model.Axis;
import org.otolith.core.model.ModelBuilder;
import org.otolith.core.model.ObservationSet;
import org.otolith.core.model.ProcessPlugin;
import org.otolith.core.model.Quantity;
import org.otolith.core.model.Rate;
import org.otolith.process.autoregressive.internal.tables.SeriesTable;
import org.otolith.process.autoregressive.internal.tables.TimeSeries;

/** The multivariate autoregressive state-space model, MAR(1) with observation error. */
public final class Autoregressive implements ProcessPlugin {
  public static final String ID = "autoregressive";

  @Override
  public void define(ModelBuilder model) {
    List<TimeSeries> series = SeriesTable.read(model);
    Axis years = model.years(series.stream().flatMap(one -> one.readings().stream()).toList());
    Axis states = Axis.of("state", series.stream().map(TimeSeries::state).toList());
    Axis names = Axis.of("series", series.stream().map(TimeSeries::name).toList());
    ObservedSeries data = new ObservedSeries(series);
    List<TimeSeries> leading = data.leading();
    model.requireRoom((long) states.size() * (years.size() - 1), 0);

    double size = series.stream().mapToDouble(TimeSeries::sd).max().orElseThrow();
    Rate growth = model.additiveRate("state", 2 * size, states, years);
    Rate bias = model.additiveRate("observation", 2 * size, names, years);
    CovariateEffects effects = new CovariateEffects(model, years, List.of(growth, bias), size);

    Quantity x =
        model.quantity("x", "State", states, years).in(unit(model)).observedAs("state").featured();
    if (SeriesTable.isLogged(model)) {
      x.logarithmic();
    }
    AutoregressiveEquations equations = new AutoregressiveEquations(model, x, effects);
    equations.process(new ProcessParameters(model, states, leading), growth);
    Quantity abundance = model.quantity("abundance", "Abundance", states, years).unreported();
    x.positions().forEach(at -> abundance.set(exp(x.get(at)), at));
    if (!model.settings().isSet("data")) {
      return;
    }

    model.attach(data);
    SeriesParameters parameters = new SeriesParameters(model, data, states, names, size);
    Quantity expected = model.quantity("expected", "Expected value", names, years).unreported();
    ObservationSet y =
        model.observations("y", title(model, series), unit(model)).observing(expected);
    equations.observations(parameters, bias, series, expected, y);
  }

  private static String unit(ModelBuilder model) {
    String unit = model.settings().optionalText("unit").orElse("");
    return model.settings().flag("log") && !unit.isEmpty() ? "ln " + unit : unit;
  }

  private static String title(ModelBuilder model, List<TimeSeries> series) {
    List<String> columns =
        series.stream().map(one -> one.readings().get(0).column()).distinct().toList();
    return (model.settings().flag("log") ? "ln " : "")
        + (columns.size() == 1 ? columns.get(0) : "value");
  }
}
