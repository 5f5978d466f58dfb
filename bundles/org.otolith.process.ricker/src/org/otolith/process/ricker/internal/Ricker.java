package org.otolith.process.ricker.internal;

import static org.otolith.graph.Distributions.flat;
import static org.otolith.graph.Distributions.gamma;
import static org.otolith.graph.Distributions.normal;

import java.util.List;
import org.otolith.core.model.Axis;
import org.otolith.core.model.CorrelatedNoise;
import org.otolith.core.model.CorrelatedNoise.Decay;
import org.otolith.core.model.ModelBuilder;
import org.otolith.core.model.ObservationSet;
import org.otolith.core.model.Parameter;
import org.otolith.core.model.ProcessPlugin;
import org.otolith.core.model.Quantity;
import org.otolith.core.model.Rate;
import org.otolith.core.model.Reading;
import org.otolith.graph.Expr;

/** The time-varying Ricker model of Minto et al. (2014). */
public final class Ricker implements ProcessPlugin {
  static final String ID = "ricker";

  @Override
  public String timeAxis() {
    return "year_class";
  }

  @Override
  public void define(ModelBuilder model) {
    Stocks stocks = new Stocks(model);
    Axis axis = stocks.axis();
    List<StaticFit> fits = axis.stream().mapToObj(j -> fit(stocks.yearClasses(j))).toList();
    String structure = model.settings().text("structure");
    boolean aVaries = structure.endsWith("productivity") || structure.endsWith("both");
    boolean betaVaries = structure.endsWith("dependence") || structure.endsWith("both");
    model.equation(
        "ln(recruits[j,t] spr[j] / spawners[j,t]) ~ "
            + model.settings().text("observation-noise")
            + "(a[j,t] - beta[j"
            + (betaVaries ? ",t" : "")
            + "] spawners[j,t], sigma_obs[j])");

    Parameter sigma = model.parameter("sigma_obs", "Observation noise", axis, j -> gamma(2, 2));
    axis.forEach(
        j -> model.start(sigma.get(j), (aVaries || betaVaries ? 0.5 : 1) * spread(fits.get(j))));
    Drift drift = new Drift(model, stocks, j -> 0.4 * spread(fits.get(j)));

    Quantity a =
        model
            .quantity("a", "Productivity", axis, stocks.years())
            .observedAs("productivity")
            .featured();
    CorrelatedNoise noise = noise(model, stocks);
    if (aVaries) {
      drift.vary(a, noise, j -> fits.get(j).a, j -> 1);
    } else {
      drift.hold(a, j -> fits.get(j).a);
    }

    Quantity beta;
    if (betaVaries) {
      beta = model.quantity("beta", "Density dependence", axis, stocks.years()).featured();
      drift.vary(
          beta,
          CorrelatedNoise.independent(model, axis),
          j -> fits.get(j).beta,
          j -> 1 / fits.get(j).meanSpawners());
    } else {
      Parameter constant = model.parameters("beta", "Density dependence", axis).asState();
      axis.forEach(j -> model.start(constant.estimate(flat(), j), fits.get(j).beta));
      beta = constant;
    }
    observe(model, stocks, a, beta.in("per unit of spawners"), sigma);
  }

  private static void observe(
      ModelBuilder model, Stocks stocks, Quantity a, Quantity beta, Parameter sigma) {
    Axis axis = stocks.axis();
    Axis years = stocks.years();
    Rate productivity = model.additiveRate("productivity", axis, years);
    Rate competition = model.rate("density-dependence", axis, years);
    Quantity spawners = model.quantity("spawners", "Spawners", axis, years).unreported();
    Quantity survival =
        model.quantity("log_survival", "Expected log survival", axis, years).unreported();
    ObservationSet set =
        model.observations("survival", "ln(recruits × spr / spawners)", "").observing(survival);
    Tails tails = new Tails(model, "observation-noise", "nu_obs");
    for (int j : axis) {
      for (YearClass one : stocks.yearClasses(j)) {
        int t = one.year();
        Expr slope =
            competition.apply(beta.axes().size() == 1 ? beta.get(j) : beta.get(j, t), j, t);
        Expr crowding = slope.times(spawners.set(Expr.of(one.spawners()), j, t));
        Expr mean = survival.set(productivity.apply(a.get(j, t), j, t).minus(crowding), j, t);
        Reading reading =
            Reading.of(one.logSurvival())
                .at(axis, j)
                .at(years, t)
                .from(one.row(), "recruits")
                .restoredBy(one::recruitsAt);
        set.add(
            reading, normal(mean, sigma.get(j).times(tails.stretch(survival.name(j, t)))), mean);
      }
    }
  }

  private static CorrelatedNoise noise(ModelBuilder model, Stocks stocks) {
    Axis axis = stocks.axis();
    if (!"covarying-productivity".equals(model.settings().text("structure"))) {
      if (model.settings().isSet("covariance")) {
        model
            .problems()
            .warning(
                model.settings().location("covariance"),
                "`covariance` has no effect unless `structure` is covarying-productivity");
      }
      return CorrelatedNoise.independent(model, axis);
    }
    return switch (model.settings().text("covariance")) {
      case "exchangeable" -> CorrelatedNoise.exchangeable(model, axis);
      case "exponential" ->
          CorrelatedNoise.byDistance(model, axis, Decay.EXPONENTIAL, model.table("stocks"));
      case "gaussian" ->
          CorrelatedNoise.byDistance(model, axis, Decay.GAUSSIAN, model.table("stocks"));
      default -> CorrelatedNoise.unstructured(model, axis);
    };
  }

  private static StaticFit fit(List<YearClass> yearClasses) {
    return new StaticFit(
        yearClasses.stream().mapToDouble(YearClass::year).toArray(),
        yearClasses.stream().mapToDouble(YearClass::spawners).toArray(),
        yearClasses.stream().mapToDouble(YearClass::logSurvival).toArray());
  }

  /** The size of the noise, for starts. */
  private static double spread(StaticFit fit) {
    return Math.max(0.05, fit.residualSd());
  }
}
