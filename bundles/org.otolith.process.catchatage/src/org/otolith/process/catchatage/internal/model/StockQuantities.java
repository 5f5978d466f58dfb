package org.otolith.process.catchatage.internal.model;

import static org.otolith.graph.Distributions.normal;
import static org.otolith.graph.Functions.exp;

import org.otolith.core.model.Axis;
import org.otolith.core.model.ModelBuilder;
import org.otolith.core.model.Parameter;
import org.otolith.core.model.Quantity;

/** Declares all that the equations read and fill, in the order in which results list it. */
final class StockQuantities {
  final Quantity ssb;
  final RecruitmentParameters recruitment;
  final MortalityParameters mortality;
  final FishingParameters fishing;
  final Quantity z;
  final Quantity numbers;
  final Quantity catches;
  final Quantity landings;
  final Quantity biomass;

  StockQuantities(ModelBuilder model, Stock stock) {
    Axis ages = stock.ages;
    Axis years = stock.years;
    ssb = model.quantity("ssb", "Spawning biomass", years).in(stock.biomassUnit()).featured();
    recruitment = new RecruitmentParameters(model, stock);
    mortality = new MortalityParameters(model, stock);
    fishing = new FishingParameters(model, stock);
    z = model.quantity("Z", "Total mortality", ages, years).in("per year").unreported();
    numbers =
        model
            .quantity("N", "Numbers at age", ages, years)
            .in("thousands")
            .observedAs("numbers")
            .decaysAt(z);
    catches =
        model
            .quantity("C", "Catch at age", ages, years)
            .in("thousands")
            .observedAs("catch")
            .unreported();
    landings = model.quantity("yield", "Yield", years).in(stock.biomassUnit());
    biomass = model.quantity("B", "Biomass at age", ages, years).in(stock.biomassUnit());
    biomass.observedAs("biomass").decaysAt(z).unreported();

    Parameter first =
        model.parameters("log_N_first", "Log numbers in the first year", ages).asState();
    first.unreported();
    for (int a : ages.between(ages.first() + 1, ages.last())) {
      numbers.set(exp(first.estimate(normal(stock.typical(a), 2), a)), a, years.first());
      model.start(first.get(a), stock.rough.logNumbers(a, years.first()));
    }
  }
}
