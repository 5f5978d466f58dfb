package org.otolith.process.juvenile.internal.tables;

import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import org.otolith.base.InputException;
import org.otolith.core.model.Axis;
import org.otolith.core.model.Species;
import org.otolith.graph.Expr;
import org.otolith.graph.Functions;
import org.otolith.spec.Settings;

/** What the model takes from the species. */
public final class LifeHistory {
  private static final int MAX_AGE = 200;

  public final Axis ages;
  public final double mortality;
  public final String massUnit;
  private final double[] spawningMass;

  public LifeHistory(Species species) {
    Settings settings = species.settings();
    int oldest = settings.optionalInteger("oldest-age").orElse(0);
    mortality = settings.optionalNumber("adult-mortality").orElse(-1);
    if (oldest < 2 || oldest > MAX_AGE || mortality < 0) {
      throw new InputException(
          settings.location(),
          "juvenile-cohorts needs a `species` with an `adult-mortality`, an `oldest-age` from 2 to "
              + MAX_AGE
              + ", and the mass and maturity of its `ages`");
    }
    ages = Axis.range("age", 0, oldest);
    massUnit = settings.text("mass-unit");
    spawningMass = new double[oldest + 1];
    for (int a = 1; a <= oldest; a++) {
      double maturity = species.atAge("maturity", a).orElse(a == 1 ? 0 : Double.NaN);
      spawningMass[a] = maturity == 0 ? 0 : maturity * species.atAge("mass", a).orElse(Double.NaN);
      if (!(spawningMass[a] >= 0 && maturity >= 0 && maturity <= 1)) {
        throw new InputException(
            settings.location("ages"),
            "the species needs a `mass`, and a `maturity` from 0 to 1, at age " + a);
      }
    }
    if (DoubleStream.of(spawningMass).sum() == 0) {
      throw new InputException(
          settings.location("ages"), "no age of the species spawns; give one a maturity");
    }
  }

  public Expr spawningBiomass(IntFunction<Expr> numbers) {
    return Functions.sum(
        ages.stream()
            .filter(a -> spawningMass[a] > 0)
            .mapToObj(a -> numbers.apply(a).times(spawningMass[a]))
            .toList());
  }

  /** The spawning biomass that one fish of age 1 leaves over its life. */
  public double lifetimeSpawningMass() {
    return ages.stream().mapToDouble(a -> spawningMass[a] * Math.exp(-mortality * (a - 1))).sum();
  }
}
