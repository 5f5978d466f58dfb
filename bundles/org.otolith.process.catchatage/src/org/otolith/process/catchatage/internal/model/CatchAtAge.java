package org.otolith.process.catchatage.internal.model;

import org.otolith.core.model.ModelBuilder;
import org.otolith.core.model.ProcessPlugin;

/** Numbers by age and year under fishing, with covariates on mortality and recruitment. */
public final class CatchAtAge implements ProcessPlugin {
  @Override
  public void define(ModelBuilder model) {
    Stock stock = new Stock(model);
    CatchAtAgeEquations.describe(model, stock);
    if ("zero".equals(model.settings().text("prior-centres"))) {
      model.centreCatchabilitiesOnZero();
    }
    StockQuantities quantities = new StockQuantities(model, stock);
    FishingScenario scenario = new FishingScenario(model, stock, quantities.fishing);
    new CatchAtAgeEquations(stock, quantities, scenario).project();
    stock.years.forEach(y -> model.scenarioOutcome("catch", y, quantities.landings.get(y)));
    model.attach(stock.biology);
  }
}
