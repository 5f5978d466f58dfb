package org.otolith.process.autoregressive.internal;

import static org.otolith.graph.Distributions.gamma;
import static org.otolith.graph.Distributions.normal;
import static org.otolith.graph.Functions.exp;

import java.util.List;
import org.otolith.base.Names;
import org.otolith.core.model.Axis;
import org.otolith.core.model.ModelBuilder;
import org.otolith.core.model.ObservationSet;
import org.otolith.core.model.Parameter;
import org.otolith.core.model.ProcessPlugin;
import org.otolith.core.model.Quantity;
import org.otolith.core.model.Rate;
import org.otolith.core.model.Reading;
import org.otolith.graph.Expr;

/** The multivariate autoregressive state-space model, MAR(1) with observation error. */
public final class Autoregressive implements ProcessPlugin {
  static final String ID = "autoregressive";

  @Override
  public void define(ModelBuilder model) {
    List<Series> series = SeriesTable.read(model);
    Axis years = model.years(series.stream().flatMap(one -> one.readings().stream()).toList());
    Axis states = Axis.of("state", series.stream().map(Series::state).toList());
    Axis names = Axis.of("series", series.stream().map(Series::name).toList());
    List<Series> leading = states.labels().stream().map(state -> firstOf(state, series)).toList();

    double size = series.stream().mapToDouble(Series::sd).max().orElseThrow();
    Rate growth = model.additiveRate("state", 2 * size, states, years);
    Rate bias = model.additiveRate("observation", 2 * size, names, years);
    Effects effects = new Effects(model, years, List.of(growth, bias), size);

    Quantity x =
        model.quantity("x", "State", states, years).in(unit(model)).observedAs("state").featured();
    new Dynamics(model, x, leading).run((j, t) -> effects.of(growth, j, t));
    Quantity abundance = model.quantity("abundance", "Abundance", states, years).unreported();
    x.positions().forEach(at -> abundance.set(exp(x.get(at)), at));
    if (!model.settings().isSet("data")) {
      return;
    }

    model.attach(new Observed(series));
    Parameter sigma =
        model.parameter(
            "sigma_obs", "Observation error", names, k -> gamma(2, 2 / series.get(k).step()));
    Parameter offset = model.parameters("offset", "Level of a series above its state", names);
    Quantity expected = model.quantity("expected", "Expected value", names, years).unreported();
    ObservationSet set =
        model.observations("y", title(model, series), unit(model)).observing(expected);
    for (int k : names) {
      Series one = series.get(k);
      int j = states.find(one.state()).orElseThrow();
      model.start(sigma.get(k), 0.5 * one.step());
      if (one != leading.get(j)) {
        double difference = one.mean() - leading.get(j).mean();
        model.start(offset.estimate(normal(difference, 10 * size), k), difference);
      }
      for (Reading reading : one.readings()) {
        int t = reading.integer("year");
        Expr mean =
            x.get(j, t)
                .plus(offset.has(k) ? offset.get(k) : Expr.ZERO)
                .plus(effects.of(bias, k, t));
        set.add(
            reading.at(names, k).at(years, t),
            normal(expected.set(mean, k, t), sigma.get(k)),
            mean);
      }
    }
    model.equation(
        "y[k,t] ~ normal(x[j,t]"
            + (names.size() > states.size() ? " + offset[k]" : "")
            + (bias.covariates().isEmpty() ? "" : " + covariate effects")
            + ", sigma_obs[k]),   where series k"
            + (model.settings().flag("log") ? ", logged," : "")
            + " observes state j");
  }

  /** The first series of a state, which has no offset and so sets the state's level. */
  private static Series firstOf(String state, List<Series> series) {
    return series.stream().filter(one -> Names.same(one.state(), state)).findFirst().orElseThrow();
  }

  private static String unit(ModelBuilder model) {
    String unit = model.settings().optionalText("unit").orElse("");
    return model.settings().flag("log") && !unit.isEmpty() ? "ln " + unit : unit;
  }

  private static String title(ModelBuilder model, List<Series> series) {
    List<String> columns =
        series.stream().map(one -> one.readings().get(0).column()).distinct().toList();
    return (model.settings().flag("log") ? "ln " : "")
        + (columns.size() == 1 ? columns.get(0) : "value");
  }
}
