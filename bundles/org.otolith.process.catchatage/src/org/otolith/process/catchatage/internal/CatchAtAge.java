package org.otolith.process.catchatage.internal;

import static org.otolith.graph.Distributions.normal;
import static org.otolith.graph.Functions.exp;
import static org.otolith.graph.Functions.log;

import java.util.ArrayList;
import java.util.List;
import org.otolith.core.model.Axis;
import org.otolith.core.model.ModelBuilder;
import org.otolith.core.model.Parameter;
import org.otolith.core.model.ProcessPlugin;
import org.otolith.core.model.Quantity;
import org.otolith.graph.Expr;
import org.otolith.graph.Functions;

/** Numbers by age and year under fishing, with covariates on mortality and recruitment. */
public final class CatchAtAge implements ProcessPlugin {
  @Override
  public void define(ModelBuilder model) {
    Stock stock = new Stock(model);
    Axis ages = stock.ages;
    Axis years = stock.years;
    model.equation(
        "N[a+1,y+1] = N[a,y] exp(-M[a,y] - F[a,y]); the plus group keeps its own survivors");
    model.equation("C[a,y] = F / (F + M) N (1 - exp(-F - M))");
    model.equation("ssb[y] = sum over ages above 0 of N[a,y] mass[a,y] maturity[a,y]");

    Quantity ssb =
        model.quantity("ssb", "Spawning biomass", years).in(stock.biomassUnit()).featured();
    Recruitment recruitment = new Recruitment(model, stock);
    NaturalMortality mortality = new NaturalMortality(model, stock);
    Fishing fishing = new Fishing(model, stock);
    Quantity z = model.quantity("Z", "Total mortality", ages, years).in("per year").unreported();
    Quantity n =
        model
            .quantity("N", "Numbers at age", ages, years)
            .in("thousands")
            .observedAs("numbers")
            .decaysAt(z);
    Quantity c =
        model
            .quantity("C", "Catch at age", ages, years)
            .in("thousands")
            .observedAs("catch")
            .unreported();
    Quantity landings = model.quantity("yield", "Yield", years).in(stock.biomassUnit());
    Quantity b = model.quantity("B", "Biomass at age", ages, years).in(stock.biomassUnit());
    b.observedAs("biomass").decaysAt(z).unreported();

    Parameter first =
        model.parameters("log_N_first", "Log numbers in the first year", ages).asState();
    first.unreported();
    for (int a : ages.between(ages.first() + 1, ages.last())) {
      n.set(exp(first.estimate(normal(stock.typical(a), 2), a)), a, years.first());
      model.start(first.get(a), stock.rough.logNumbers(a, years.first()));
    }
    for (int y : years) {
      // Recruits of age 0 come from this year's spawners; older ones may themselves spawn.
      if (ages.first() == 0) {
        n.set(recruitment.in(y, ssb.set(spawners(stock, n, y), y)), 0, y);
      } else {
        int spawned = y - ages.first();
        n.set(
            ssb.has(spawned) ? recruitment.in(y, ssb.get(spawned)) : recruitment.early(y),
            ages.first(),
            y);
        ssb.set(spawners(stock, n, y), y);
      }
      List<Expr> m = ages.stream().mapToObj(a -> mortality.at(a, y, n.get(a, y))).toList();
      List<Expr> f = fishing.in(y, n, m);
      List<Expr> landed = new ArrayList<>();
      for (int a : ages) {
        int i = a - ages.first();
        Expr survivors = exp(log(n.get(a, y)).minus(z.set(m.get(i).plus(f.get(i)), a, y)));
        c.set(f.get(i).times(n.get(a, y).minus(survivors).over(z.get(a, y))), a, y);
        b.set(n.get(a, y).times(stock.biology.mass(a, y)), a, y);
        landed.add(c.get(a, y).times(stock.biology.mass(a, y)));
        int next = Math.min(a + 1, ages.last());
        if (y < years.last()) {
          n.set(
              n.has(next, y + 1) ? exp(log(n.get(next, y + 1).plus(survivors))) : survivors,
              next,
              y + 1);
        }
      }
      landings.set(Functions.sum(landed), y);
    }
    model.attach(stock.biology);
  }

  private static Expr spawners(Stock stock, Quantity n, int y) {
    Axis spawning = stock.ages.between(1, stock.ages.last());
    return Functions.sum(
        spawning.stream()
            .mapToObj(a -> n.get(a, y).times(stock.biology.spawningMass(a, y)))
            .toList());
  }
}
