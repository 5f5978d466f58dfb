package org.otolith.process.juvenile.internal.model;

import static org.otolith.graph.Distributions.normal;
import static org.otolith.graph.Functions.exp;
import static org.otolith.graph.Functions.log;

import org.otolith.core.model.Axis;
import org.otolith.core.model.ModelBuilder;
import org.otolith.core.model.Quantity;
import org.otolith.graph.Expr;
import org.otolith.process.juvenile.internal.tables.LifeHistory;
import org.otolith.process.juvenile.internal.tables.StationTable;

/** The equations of docs/models/juvenile-cohorts.md, for population p, age a and year y. */
final class JuvenileEquations {
  private final LifeHistory life;
  private final StationTable survey;
  private final JuvenileParameters theta;
  private final Quantity ssb;
  private final Quantity n0;
  private final Quantity n1;
  private final Quantity n;
  private final Quantity b;

  JuvenileEquations(
      ModelBuilder model, LifeHistory life, StationTable survey, JuvenileParameters parameters) {
    this.life = life;
    this.survey = survey;
    theta = parameters;
    Axis pops = survey.populations;
    Axis years = survey.years;
    ssb = model.quantity("ssb", "Spawning biomass", pops, years).in(life.massUnit).featured();
    n0 = model.quantity("N0", "Numbers at age 0", pops, years).featured().asRecruitment();
    n1 = model.quantity("N1", "Numbers at age 1", pops, years);
    n = model.quantity("N", "Numbers", pops, life.ages, years).observedAs("numbers").unreported();
    b = model.quantity("b", "Shared year effect", years);
  }

  /** States the equations, for reports. */
  static void describe(
      ModelBuilder model, JuvenileParameters theta, boolean crowded, boolean shared) {
    String recruits = "ln ssb[p,y] + alpha[p] - gamma[p] N0[p,y-1]" + (shared ? " + b[y]" : "");
    model.equation(
        "ln N0[p,y] ~ normal("
            + theta.recruitment.describeLog(recruits, "p", "y")
            + ", sigma_0[p])");
    model.equation(
        "ln N1[p,y] ~ normal(ln N0[p,y-1] - "
            + theta.youngMortality.describeAsFactor("c[p]", "p", "y-1")
            + (crowded ? " - delta[p] N0[p,y-1]" : "")
            + ", sigma_1[p])");
    model.equation(
        "N[p,a,y] = N[p,a-1,y-1] exp(-"
            + theta.adultMortality.describeAsFactor("Z", "p", "a-1", "y-1")
            + "),   for a >= 2; there is no plus group");
    model.equation("ssb[p,y] = sum over a of N[p,a,y] mass[a] maturity[a],   for a >= 2");
    if (shared) {
      model.equation("b[y] ~ normal(0, sigma_b)");
    }
  }

  /** Runs each population on from its first surveyed year. */
  void project() {
    for (int y : survey.years) {
      boolean none = theta.sigmaB.is(0) || y == survey.years.first();
      Expr yearEffect = none ? Expr.ZERO : b.state(normal(Expr.ZERO, theta.sigmaB), y);
      for (int p : survey.populations) {
        if (y == survey.firstYear(p)) {
          begin(p, y);
        } else if (y > survey.firstYear(p)) {
          survive(p, y);
          recruit(p, y, yearEffect);
        }
      }
    }
  }

  private void begin(int p, int y) {
    for (int a : life.ages) {
      n.set(exp(theta.firstLogNumbers(p, a)), p, a, y);
    }
    n0.set(n.get(p, 0, y), p, y);
    n1.set(n.get(p, 1, y), p, y);
    ssb.set(life.spawningBiomass(a -> n.get(p, a, y)), p, y);
  }

  /** Age 1 from last year's recruits, with noise, and the older ages without. */
  private void survive(int p, int y) {
    Expr before = n0.get(p, y - 1);
    Expr crowding = theta.delta.has(p) ? theta.delta.get(p).times(before) : Expr.ZERO;
    Expr loss = theta.youngMortality.apply(theta.c.get(p), p, y - 1).plus(crowding);
    n.set(n1.logState(normal(log(before).minus(loss), theta.sigma1.get(p)), p, y), p, 1, y);
    for (int a = 2; a <= life.ages.last(); a++) {
      Expr mortality = theta.adultMortality.apply(theta.z, p, a - 1, y - 1);
      n.set(survivors(n.get(p, a - 1, y - 1), mortality), p, a, y);
    }
  }

  /** Age 0 from this year's spawners, held down by last year's recruits. */
  private void recruit(int p, int y, Expr yearEffect) {
    Expr spawners = ssb.set(life.spawningBiomass(a -> n.get(p, a, y)), p, y);
    Expr crowding = theta.gamma.get(p).times(n0.get(p, y - 1));
    Expr mean = log(spawners).plus(theta.alpha.get(p)).minus(crowding).plus(yearEffect);
    Expr affected = theta.recruitment.applyToLog(mean, p, y);
    n.set(n0.logState(normal(affected, theta.sigma0.get(p)), p, y), p, 0, y);
  }

  /** With a known mortality, every later age is a constant times one exponential. */
  private static Expr survivors(Expr numbers, Expr mortality) {
    return mortality.isConstant()
        ? numbers.times(exp(mortality.negate()))
        : exp(log(numbers).minus(mortality));
  }

  Quantity numbers() {
    return n;
  }

  Quantity recruits() {
    return n0;
  }
}
