package org.otolith.process.catchatage.internal.model;

import static org.otolith.graph.Functions.exp;

import java.util.List;
import java.util.OptionalDouble;
import org.otolith.base.InputException;
import org.otolith.core.model.ModelBuilder;
import org.otolith.core.model.Quantity;
import org.otolith.graph.Expr;
import org.otolith.graph.Functions;

/** Fishing in a forecast's years, where the user has stated an F or a catch. */
final class FishingScenario {
  /** No catch is taken with a higher mean F, so a stock too small for it gives less. */
  private static final double MAX_F = 5;

  private static final int NEWTON_STEPS = 25;

  private final ModelBuilder model;
  private final Stock stock;
  private final FishingParameters fishing;

  FishingScenario(ModelBuilder model, Stock stock, FishingParameters fishing) {
    this.model = model;
    this.stock = stock;
    this.fishing = fishing;
  }

  boolean covers(int y) {
    return model.scenario("F", y).isPresent() || model.scenario("catch", y).isPresent();
  }

  /** Sets F in a year that it covers, given the numbers and natural mortality at each age. */
  void fish(int y, Quantity n, List<Expr> m) {
    OptionalDouble statedF = model.scenario("F", y);
    OptionalDouble statedCatch = model.scenario("catch", y);
    if (statedF.isPresent() && statedCatch.isPresent()) {
      throw new InputException("a forecast takes an F or a catch, not both");
    }
    if (statedF.orElse(statedCatch.orElse(0)) < 0) {
      throw new InputException("a forecast's F or catch cannot be negative");
    }
    Expr level =
        statedF.isPresent()
            ? Expr.of(statedF.getAsDouble())
            : solve(statedCatch.getAsDouble(), y, n, m);
    stock.fished.forEach(a -> fishing.rates.set(level.times(relativeSelectivity(a)), a, y));
    fishing.mean.set(level, y);
  }

  private Expr relativeSelectivity(int a) {
    List<Expr> averaged = stock.meanFAges.stream().mapToObj(fishing::selectivity).toList();
    return fishing.selectivity(a).over(Functions.mean(averaged));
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
}
