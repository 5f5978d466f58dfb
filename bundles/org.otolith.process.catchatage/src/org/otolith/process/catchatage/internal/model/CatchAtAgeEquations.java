package org.otolith.process.catchatage.internal.model;

import static org.otolith.graph.Distributions.normal;
import static org.otolith.graph.Functions.exp;
import static org.otolith.graph.Functions.log;
import static org.otolith.graph.Functions.log1p;

import java.util.ArrayList;
import java.util.List;
import org.otolith.core.model.ModelBuilder;
import org.otolith.core.model.Quantity;
import org.otolith.graph.Expr;
import org.otolith.graph.Functions;

/** The equations of docs/models/catch-at-age.md, for age a, year y and recruitment age r. */
final class CatchAtAgeEquations {
  private final Stock stock;
  private final StockQuantities q;
  private final Quantity n;
  private final FishingScenario scenario;

  CatchAtAgeEquations(Stock stock, StockQuantities quantities, FishingScenario scenario) {
    this.stock = stock;
    this.scenario = scenario;
    q = quantities;
    n = quantities.numbers;
  }

  /** States the equations that no setting changes, for reports. Each rate adds its own. */
  static void describe(ModelBuilder model, Stock stock) {
    int plus = stock.ages.last();
    model.equation("N[a+1,y+1] = N[a,y] exp(-M[a,y] - F[a,y]),   for a < " + (plus - 1));
    String survivors = "N[%1$s,y] exp(-M[%1$s,y] - F[%1$s,y])";
    model.equation(
        "N["
            + plus
            + ",y+1] = "
            + survivors.formatted(plus - 1)
            + " + "
            + survivors.formatted(plus)
            + "; the plus group");
    model.equation("C[a,y] = N[a,y] (1 - exp(-F[a,y] - M[a,y])) F[a,y] / (F[a,y] + M[a,y])");
    model.equation(
        "ssb[y] = sum over a of N[a,y] mass[a,y] maturity[a,y]"
            + (stock.ages.first() == 0 ? ",   for a > 0" : ""));
  }

  /** Runs the stock on from the numbers of its first year. */
  void project() {
    int r = stock.ages.first();
    for (int y : stock.years) {
      // Recruits of age 0 come from this year's spawners; older ones may themselves spawn.
      if (r == 0) {
        n.set(recruits(y, spawningBiomass(y)), r, y);
      } else {
        n.set(q.ssb.has(y - r) ? recruits(y, q.ssb.get(y - r)) : q.recruitment.early(y), r, y);
        spawningBiomass(y);
      }
      List<Expr> m = stock.ages.stream().mapToObj(a -> naturalMortality(a, y)).toList();
      if (scenario.covers(y)) {
        scenario.fish(y, n, m);
      } else {
        fishingMortality(y);
      }
      catchAndSurvive(y, m);
    }
  }

  /** ssb[y] = sum of N[a,y] mass[a,y] maturity[a,y], where age 0 never spawns. */
  private Expr spawningBiomass(int y) {
    List<Expr> byAge =
        stock.ages.between(1, stock.ages.last()).stream()
            .mapToObj(a -> n.get(a, y).times(stock.biology.spawningMass(a, y)))
            .toList();
    return q.ssb.set(Functions.sum(byAge), y);
  }

  /** ln N[r,y] ~ normal(ln ssb[y-r] + log_productivity - crowding - sigma_R^2 / 2, sigma_R). */
  private Expr recruits(int y, Expr ssb) {
    RecruitmentParameters p = q.recruitment;
    Expr mean = log(ssb).plus(p.logProductivity).minus(p.crowding.apply(ssb));
    mean = p.rate.applyToLog(mean, y - stock.ages.first()).minus(p.sigma.squared().times(0.5));
    return p.started(p.recruits.logState(normal(mean, p.sigma), y), y);
  }

  /** M[a,y] = m[a] + ln(1 + D[a] N[a,y]), with covariates acting on m[a]. */
  private Expr naturalMortality(int a, int y) {
    MortalityParameters p = q.mortality;
    Expr plain = p.plain(a, y);
    Expr affected = p.rate.apply(plain, a, y);
    if (affected == plain && !p.density.has(a)) {
      return plain;
    }
    p.base.set(plain, a, y);
    p.ofCovariates.set(affected == plain ? Expr.ZERO : affected.minus(plain), a, y);
    Expr crowding = p.density.has(a) ? log1p(p.density.get(a).times(n.get(a, y))) : Expr.ZERO;
    return p.total.set(affected.plus(p.ofDensity.set(crowding, a, y)), a, y);
  }

  /**
   * e[y] ~ normal(e[y-1], sigma_F); ln F[a,y] ~ normal(ln f[a] + e[y] - sigma_W^2 / 2, sigma_W).
   */
  private void fishingMortality(int y) {
    FishingParameters p = q.fishing;
    Expr e =
        y == stock.years.first()
            ? p.effort.set(Expr.ZERO, y)
            : p.effort.state(normal(p.effort.get(y - 1), p.sigmaF), y);
    for (int a : stock.fished) {
      Expr centre = log(p.selectivity(a)).plus(e.minus(p.sigmaW.squared().times(0.5)));
      p.rates.logState(normal(centre, p.sigmaW), a, y);
    }
    p.mean.set(
        Functions.mean(stock.meanFAges.stream().mapToObj(a -> p.rates.get(a, y)).toList()), y);
    p.start(y);
  }

  /** C[a,y] = F / Z N (1 - exp(-Z)) and N[a+1,y+1] = N[a,y] exp(-Z), with Z = M + F. */
  private void catchAndSurvive(int y, List<Expr> m) {
    List<Expr> landed = new ArrayList<>();
    for (int a : stock.ages) {
      Expr f = q.fishing.rates.has(a, y) ? q.fishing.rates.get(a, y) : Expr.ZERO;
      Expr z = q.z.set(m.get(a - stock.ages.first()).plus(f), a, y);
      Expr survivors = exp(log(n.get(a, y)).minus(z));
      Expr caught = q.catches.set(f.times(n.get(a, y).minus(survivors).over(z)), a, y);
      q.biomass.set(n.get(a, y).times(stock.biology.mass(a, y)), a, y);
      landed.add(caught.times(stock.biology.mass(a, y)));
      if (y < stock.years.last()) {
        // The plus group keeps its own survivors.
        int next = Math.min(a + 1, stock.ages.last());
        Expr all = n.has(next, y + 1) ? exp(log(n.get(next, y + 1).plus(survivors))) : survivors;
        n.set(all, next, y + 1);
      }
    }
    q.landings.set(Functions.sum(landed), y);
  }
}
