package org.otolith.process.catchatage.internal;

import static org.otolith.graph.Distributions.halfNormal;
import static org.otolith.graph.Distributions.lognormal;
import static org.otolith.graph.Functions.log1p;

import org.otolith.core.model.Axis;
import org.otolith.core.model.ModelBuilder;
import org.otolith.core.model.Parameter;
import org.otolith.core.model.Quantity;
import org.otolith.core.model.Rate;
import org.otolith.graph.Expr;
import org.otolith.spec.Settings;

/** Natural mortality: a base, the part that covariates add, and the part that density adds. */
final class NaturalMortality {
  private final Stock stock;
  private final boolean given;
  private final Parameter young;
  private final Parameter density;
  private final Expr adult;
  private final Rate rate;
  private final Quantity total;
  private final Quantity ofCovariates;
  private final Quantity ofDensity;
  private final Quantity base;

  NaturalMortality(ModelBuilder model, Stock stock) {
    this.stock = stock;
    Settings settings = model.settings();
    Axis own = stock.ages.between(stock.ages.first(), stock.ownMortalityTo);
    given = stock.biology.isMortalityGiven();
    young = model.parameters("m", "Base natural mortality", own);
    density = model.parameters("D", "Density dependence of mortality", own);
    boolean crowded =
        settings.isSet("density-dependence") ? settings.flag("density-dependence") : !given;
    for (int a : own) {
      if (!given) {
        young.estimate(lognormal(Math.log(stock.usualMortality(a)), 0.3), a);
      }
      if (crowded) {
        double scale = Math.exp(-stock.typical(a));
        model.start(density.estimate(halfNormal(scale), a), 0.05 * scale);
      }
    }
    adult =
        given || own.size() == stock.ages.size()
            ? Expr.ZERO
            : model.parameter(
                "m_adult",
                "Natural mortality of adults",
                lognormal(Math.log(stock.adultMortality()), 0.3));
    String upTo =
        own.size() == 0
            ? ""
            : (crowded ? " + ln(1 + D[a] N[a,y])" : "") + " up to age " + own.last();
    model.equation(
        given
            ? "M[a,y] is given" + (crowded ? upTo : "")
            : own.size() == 0 ? "M[a,y] = m_adult" : "M[a,y] = m[a]" + upTo + "; m_adult above");
    rate = model.rate("natural-mortality", stock.ages, stock.years);
    total = part(model, "M", "Natural mortality");
    base = part(model, "M_base", "Base natural mortality").unreported();
    ofCovariates = part(model, "M_covariates", "Mortality due to covariates");
    ofDensity = part(model, "M_density", "Mortality due to density");
  }

  private Quantity part(ModelBuilder model, String name, String title) {
    return model.quantity(name, title, stock.ages, stock.years).in("per year");
  }

  Expr at(int a, int y, Expr numbers) {
    Expr plain =
        given ? Expr.of(stock.biology.mortality(a, y)) : young.has(a) ? young.get(a) : adult;
    Expr affected = rate.apply(plain, a, y);
    if (affected == plain && !density.has(a)) {
      return plain;
    }
    base.set(plain, a, y);
    ofCovariates.set(affected == plain ? Expr.ZERO : affected.minus(plain), a, y);
    Expr crowding = density.has(a) ? log1p(density.get(a).times(numbers)) : Expr.ZERO;
    return total.set(affected.plus(ofDensity.set(crowding, a, y)), a, y);
  }
}
