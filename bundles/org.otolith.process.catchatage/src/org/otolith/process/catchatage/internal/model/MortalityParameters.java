package org.otolith.process.catchatage.internal.model;

import static org.otolith.graph.Distributions.halfNormal;
import static org.otolith.graph.Distributions.lognormal;

import java.util.Map;
import org.otolith.core.model.Axis;
import org.otolith.core.model.ModelBuilder;
import org.otolith.core.model.Parameter;
import org.otolith.core.model.Quantity;
import org.otolith.core.model.Rate;
import org.otolith.graph.Expr;
import org.otolith.spec.Settings;

/** The parameters of natural mortality, and the quantities that report its parts. */
final class MortalityParameters {
  final Parameter density;
  final Rate rate;
  final Quantity total;
  final Quantity ofCovariates;
  final Quantity ofDensity;
  final Quantity base;
  private final Stock stock;
  private final boolean given;
  private final Parameter young;
  private final Expr adult;

  MortalityParameters(ModelBuilder model, Stock stock) {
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
    rate = model.rate("natural-mortality", stock.ages, stock.years);
    describe(model, own, given ? "M_given[a,y]" : "m[a]", crowded ? " + ln(1 + D[a] N[a,y])" : "");
    describe(
        model,
        stock.ages.between(stock.ownMortalityTo + 1, stock.ages.last()),
        given ? "M_given[a,y]" : "m_adult",
        "");
    total = part(model, "M", "Natural mortality");
    base = part(model, "M_base", "Base natural mortality").unreported();
    ofCovariates = part(model, "M_covariates", "Mortality due to covariates");
    ofDensity = part(model, "M_density", "Mortality due to density");
  }

  /** States the mortality of some ages, with the covariates if any acts at one of them. */
  private void describe(ModelBuilder model, Axis ages, String plain, String crowding) {
    if (ages.size() == 0) {
      return;
    }
    boolean affected =
        rate.covariates().stream()
            .anyMatch(
                covariate ->
                    ages.labels().stream().anyMatch(age -> covariate.actsAt(Map.of("age", age))));
    String range =
        ages.size() == stock.ages.size()
            ? ""
            : ages.first() == stock.ages.first()
                ? ",   for a <= " + ages.last()
                : ",   for a >= " + ages.first();
    model.equation(
        "M[a,y] = " + (affected ? rate.describe(plain, "a", "y") : plain) + crowding + range);
  }

  private Quantity part(ModelBuilder model, String name, String title) {
    return model.quantity(name, title, stock.ages, stock.years).in("per year");
  }

  /** Natural mortality before covariates and density: given, or m[a], or m_adult. */
  Expr plain(int a, int y) {
    return given ? Expr.of(stock.biology.mortality(a, y)) : young.has(a) ? young.get(a) : adult;
  }
}
