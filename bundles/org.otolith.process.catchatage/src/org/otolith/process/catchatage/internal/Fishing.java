package org.otolith.process.catchatage.internal;

import static org.otolith.graph.Distributions.gamma;
import static org.otolith.graph.Distributions.lognormal;
import static org.otolith.graph.Distributions.normal;
import static org.otolith.graph.Functions.exp;
import static org.otolith.graph.Functions.log;

import java.util.List;
import java.util.OptionalDouble;
import org.otolith.base.InputException;
import org.otolith.core.model.ModelBuilder;
import org.otolith.core.model.Parameter;
import org.otolith.core.model.Quantity;
import org.otolith.graph.Expr;
import org.otolith.graph.Functions;

/** Fishing mortality: estimated in the fitted years, and in a forecast set by an F or a catch. */
final class Fishing {
  /** No catch is taken with a higher mean F, so a stock too small for it gives less. */
  private static final double MAX_F = 5;

  private static final int NEWTON_STEPS = 25;

  private final ModelBuilder model;
  private final Stock stock;
  private final Parameter selectivity;
  private final Expr sigmaF;
  private final Expr sigmaW;
  private final Quantity effort;
  private final Quantity rates;
  private final Quantity mean;

  Fishing(ModelBuilder model, Stock stock) {
    this.model = model;
    this.stock = stock;
    selectivity = model.parameters("f", "Fishing mortality in the first year", stock.fished);
    for (int a : stock.fished) {
      if (stock.selectedAs(a) == a) {
        model.start(
            selectivity.estimate(lognormal(Math.log(0.3), 1.5), a), Math.exp(roughSelectivity(a)));
      }
    }
    sigmaF = model.parameter("sigma_F", "Yearly change in fishing", gamma(2, 1));
    sigmaW = model.parameter("sigma_W", "Noise in fishing by age", gamma(2, 1));
    model.start(sigmaF, 0.3);
    model.start(sigmaW, 0.4);
    effort = model.quantity("e", "Log fishing effort", stock.years);
    rates = model.quantity("F", "Fishing mortality", stock.ages, stock.years).in("per year");
    mean =
        model.quantity(
            "mean_F",
            "Mean F, ages " + stock.meanFAges.first() + "–" + stock.meanFAges.last(),
            stock.years);
    mean.in("per year").featured();
    model.equation(
        "ln F[a,y] ~ normal(ln f[a] + e[y] - sigma_W^2 / 2, sigma_W) from age "
            + stock.fished.first()
            + "; f is flat from age "
            + stock.flatFrom);
    model.equation("e[y+1] ~ normal(e[y], sigma_F), with e = 0 in the first year");
  }

  /** F at each age in a year, given the numbers and natural mortality at each age. */
  List<Expr> in(int y, Quantity n, List<Expr> m) {
    OptionalDouble statedF = model.scenario("F", y);
    OptionalDouble statedCatch = model.scenario("catch", y);
    if (statedF.isPresent() && statedCatch.isPresent()) {
      throw new InputException("a forecast takes an F or a catch, not both");
    }
    if (statedF.orElse(statedCatch.orElse(0)) < 0) {
      throw new InputException("a forecast's F or catch cannot be negative");
    }
    if (statedF.isEmpty() && statedCatch.isEmpty()) {
      estimate(y);
      mean.set(Functions.mean(stock.meanFAges.stream().mapToObj(a -> rates.get(a, y)).toList()), y);
    } else {
      Expr level =
          statedF.isPresent()
              ? Expr.of(statedF.getAsDouble())
              : solve(statedCatch.getAsDouble(), y, n, m);
      stock.fished.forEach(a -> rates.set(level.times(relativeSelectivity(a)), a, y));
      mean.set(level, y);
    }
    return stock.ages.stream()
        .mapToObj(a -> rates.has(a, y) ? rates.get(a, y) : Expr.ZERO)
        .toList();
  }

  private void estimate(int y) {
    int first = stock.years.first();
    Expr e =
        y == first ? effort.set(Expr.ZERO, y) : effort.state(normal(effort.get(y - 1), sigmaF), y);
    model.start(e, roughLevel(y) - roughLevel(first));
    for (int a : stock.fished) {
      Expr centre =
          log(selectivity.get(stock.selectedAs(a))).plus(e.minus(sigmaW.squared().times(0.5)));
      model.start(rates.logState(normal(centre, sigmaW), a, y), stock.rough.fishing(a, y));
    }
  }

  private Expr relativeSelectivity(int a) {
    List<Expr> averaged =
        stock.meanFAges.stream().mapToObj(k -> selectivity.get(stock.selectedAs(k))).toList();
    return selectivity.get(stock.selectedAs(a)).over(Functions.mean(averaged));
  }

  /** The mean F that takes a yield. Yield is concave in F, so Newton's steps rise to it from 0. */
  private Expr solve(double target, int y, Quantity n, List<Expr> m) {
    Expr level = Expr.ZERO;
    for (int step = 0; step < NEWTON_STEPS && target > 0; step++) {
      Expr taken = Expr.ZERO;
      Expr slope = Expr.ZERO;
      for (int a : stock.fished) {
        Expr s = relativeSelectivity(a);
        Expr natural = m.get(a - stock.ages.first());
        Expr f = level.times(s);
        Expr z = f.plus(natural);
        Expr survival = exp(z.negate());
        Expr dying = Expr.ONE.minus(survival).over(z);
        Expr biomass = n.get(a, y).times(stock.biology.mass(a, y));
        taken = taken.plus(biomass.times(f).times(dying));
        slope =
            slope.plus(
                biomass.times(s).times(natural.times(dying).plus(f.times(survival))).over(z));
      }
      level = Functions.min(level.plus(Expr.of(target).minus(taken).over(slope)), Expr.of(MAX_F));
    }
    return level;
  }

  private double roughLevel(int y) {
    return stock.fished.stream()
        .mapToDouble(a -> Math.log(stock.rough.fishing(a, y)))
        .average()
        .orElse(0);
  }

  private double roughSelectivity(int a) {
    return roughLevel(stock.years.first())
        + stock.fitted.stream()
            .mapToDouble(y -> Math.log(stock.rough.fishing(a, y)) - roughLevel(y))
            .average()
            .orElse(0);
  }
}
