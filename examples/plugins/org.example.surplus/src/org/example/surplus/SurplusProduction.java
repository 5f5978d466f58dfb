package org.example.surplus;

import static org.otolith.graph.Distributions.halfNormal;
import static org.otolith.graph.Distributions.lognormal;
import static org.otolith.graph.Distributions.normal;
import static org.otolith.graph.Functions.log;
import static org.otolith.graph.Functions.max;

import org.otolith.core.model.Axis;
import org.otolith.core.model.ModelBuilder;
import org.otolith.core.model.ProcessPlugin;
import org.otolith.core.model.Quantity;
import org.otolith.core.model.Rate;
import org.otolith.graph.Expr;

/**
 * Biomass as a share P of the carrying capacity K, growing by a production curve less the catch.
 */
public final class SurplusProduction implements ProcessPlugin {
  @Override
  public void define(ModelBuilder model) {
    var catches = new Catches(model);
    Axis years = catches.years();
    double mortality = model.species().settings().optionalNumber("adult-mortality").orElse(0.2);
    Expr r = model.parameter("r", "Growth rate", lognormal(Math.log(2 * mortality), 0.7));
    Expr k = model.parameter("K", "Carrying capacity", lognormal(Math.log(8 * catches.most()), 1));
    Expr sigma = model.parameter("sigma_P", "Process noise", halfNormal(0.2));
    Curve curve = Curve.of(model);
    Rate growth = model.rate("growth", years);
    Expr bMsy = model.quantity("b_msy", "Biomass at MSY").set(k.times(curve.peak()));
    Expr fMsy = model.quantity("f_msy", "Harvest rate at MSY").set(r.times(curve.at(curve.peak())));
    model.quantity("msy", "Maximum sustainable yield").set(fMsy.times(bMsy));

    Quantity p = model.quantity("P", "Share of carrying capacity", years);
    Quantity b = model.quantity("B", "Biomass", years).observedAs("biomass").featured();
    b.in(model.settings().text("unit"));
    Quantity f = model.quantity("F", "Harvest rate", years).featured();
    Expr expected = Expr.ONE;
    for (int y : years) {
      Expr share = p.logState(normal(log(max(expected, Expr.of(0.001))), sigma), y);
      model.start(share, 1);
      Expr harvest = f.set(catches.rate(y, b.set(k.times(share), y)), y);
      expected = share.times(growth.apply(r, y).times(curve.at(share)).plus(1).minus(harvest));
    }
    model.equation("ln P[y+1] ~ normal(ln(P[y] + r P[y] g(P[y]) - catch[y] / K), sigma_P)");
  }
}
