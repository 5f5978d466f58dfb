package org.otolith.process.juvenile.internal.model;

import static org.otolith.graph.Functions.exp;
import static org.otolith.graph.Functions.sqrt;

import java.util.function.IntFunction;
import org.otolith.core.model.Axis;
import org.otolith.core.model.ModelBuilder;
import org.otolith.core.model.Quantity;
import org.otolith.graph.Expr;
import org.otolith.graph.Functions;
import org.otolith.process.juvenile.internal.tables.StationTable;

/** What is reported beside the states, and has no part in the dynamics. */
final class DerivedQuantities {
  private DerivedQuantities() {}

  static void add(ModelBuilder model, StationTable survey, JuvenileParameters theta, Quantity n0) {
    Axis pops = survey.populations;
    Quantity survival = model.quantity("survival", "First-year survival", pops);
    Quantity strength = model.quantity("gamma_N0", "Density dependence at mean N0", pops);
    for (int p : pops) {
      Axis surveyed = model.fittedYears().between(survey.firstYear(p), Integer.MAX_VALUE);
      Expr meanRecruits = Functions.mean(surveyed.stream().mapToObj(y -> n0.get(p, y)).toList());
      survival.set(exp(theta.c.get(p).negate()), p);
      strength.set(theta.gamma.get(p).times(meanRecruits), p);
    }
    if (theta.sigmaB.is(0)) {
      return;
    }
    Quantity correlation = model.quantity("correlation", "Correlation of recruitment", pops, pops);
    IntFunction<Expr> variance = p -> theta.sigma0.get(p).squared().plus(theta.sigmaB.squared());
    for (int i : pops) {
      for (int j = i + 1; j <= pops.last(); j++) {
        correlation.set(
            theta.sigmaB.squared().over(sqrt(variance.apply(i).times(variance.apply(j)))), i, j);
      }
    }
  }
}
