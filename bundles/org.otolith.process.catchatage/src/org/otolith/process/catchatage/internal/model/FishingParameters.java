package org.otolith.process.catchatage.internal.model;

import static org.otolith.graph.Distributions.gamma;
import static org.otolith.graph.Distributions.lognormal;

import org.otolith.core.model.ModelBuilder;
import org.otolith.core.model.Parameter;
import org.otolith.core.model.Quantity;
import org.otolith.graph.Expr;

/** The parameters and states of fishing, with their priors and starts. */
final class FishingParameters {
  final Expr sigmaF;
  final Expr sigmaW;
  final Quantity effort;
  final Quantity rates;
  final Quantity mean;
  private final ModelBuilder model;
  private final Stock stock;
  private final Parameter selectivity;

  FishingParameters(ModelBuilder model, Stock stock) {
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
        "ln F[a,y] ~ normal(ln f[a] + e[y] - sigma_W^2 / 2, sigma_W),   for a >= "
            + stock.fished.first()
            + "; f is flat from age "
            + stock.flatFrom
            + (stock.selectedAs(stock.ages.last()) > stock.flatFrom
                ? ", but for the plus group"
                : "")
            + (stock.fished.first() > stock.ages.first()
                ? ", and younger fish are not caught"
                : ""));
    model.equation("e[y+1] ~ normal(e[y], sigma_F); e is 0 in the first year");
  }

  /** f[a], which the ages with flat selectivity share. */
  Expr selectivity(int a) {
    return selectivity.get(stock.selectedAs(a));
  }

  /** Gives a year's effort and F their starting values. */
  void start(int y) {
    model.start(effort.get(y), roughLevel(y) - roughLevel(stock.years.first()));
    stock.fished.forEach(a -> model.start(rates.get(a, y), stock.rough.fishing(a, y)));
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
