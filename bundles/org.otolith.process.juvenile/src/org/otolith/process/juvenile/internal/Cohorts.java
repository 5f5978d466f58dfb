package org.otolith.process.juvenile.internal;

import static org.otolith.graph.Distributions.gamma;
import static org.otolith.graph.Distributions.halfNormal;
import static org.otolith.graph.Distributions.normal;
import static org.otolith.graph.Distributions.uniform;
import static org.otolith.graph.Functions.exp;
import static org.otolith.graph.Functions.log;
import static org.otolith.graph.Functions.sqrt;

import java.util.function.IntFunction;
import org.otolith.core.model.Axis;
import org.otolith.core.model.ModelBuilder;
import org.otolith.core.model.Parameter;
import org.otolith.core.model.Quantity;
import org.otolith.core.model.Rate;
import org.otolith.graph.Expr;
import org.otolith.graph.Functions;

/** The equations of the juvenile-cohorts model. */
final class Cohorts {
  private final ModelBuilder model;
  private final LifeHistory life;
  private final Survey survey;
  private final Axis pops;
  private final Parameter alpha;
  private final Parameter gamma;
  private final Parameter c;
  private final Parameter delta;
  private final Parameter sigma0;
  private final Parameter sigma1;
  private final Parameter first;
  private final Expr sigmaB;
  private final Expr z;
  private final Rate recruitment;
  private final Rate youngMortality;
  private final Rate adultMortality;
  private final Quantity ssb;
  private final Quantity n0;
  private final Quantity n1;
  private final Quantity n;

  Cohorts(ModelBuilder model) {
    this.model = model;
    life = new LifeHistory(model.species());
    survey = new Survey(model);
    pops = survey.populations;
    Axis years = survey.years;
    boolean crowded = model.settings().flag("within-cohort-density");
    boolean shared = pops.size() > 1 && model.settings().flag("year-effect");
    describe(crowded, shared);

    alpha = model.parameter("alpha", "Log recruits per spawner mass", pops, p -> normal(0, 5));
    gamma =
        model.parameter(
            "gamma", "Density dependence between cohorts", pops, p -> halfNormal(0.001));
    c = model.parameter("c", "First-year mortality", pops, p -> uniform(0, 10));
    delta =
        crowded
            ? model.parameter(
                "delta", "Density dependence within a cohort", pops, p -> halfNormal(0.001))
            : model.parameters("delta", "Density dependence within a cohort", pops);
    sigma0 = model.parameter("sigma_0", "Noise in recruitment", pops, p -> gamma(2, 1));
    sigma1 = model.parameter("sigma_1", "Noise in first-year survival", pops, p -> gamma(2, 1));
    sigmaB =
        shared ? model.parameter("sigma_b", "Size of the year effect", gamma(2, 1)) : Expr.ZERO;
    z =
        model
            .parameters("Z", "Adult mortality")
            .within(0, Double.POSITIVE_INFINITY)
            .fix(life.mortality);
    first = model.parameters("log_N_first", "Log numbers in the first year", pops, life.ages);
    first.asState().unreported();
    recruitment = model.rate("recruitment", pops, years);
    youngMortality = model.rate("first-year-mortality", pops, years);
    adultMortality =
        model.rate("adult-mortality", pops, life.ages.between(1, life.ages.last() - 1), years);

    ssb = model.quantity("ssb", "Spawning biomass", pops, years).in(life.massUnit).featured();
    n0 = model.quantity("N0", "Numbers at age 0", pops, years).featured();
    n1 = model.quantity("N1", "Numbers at age 1", pops, years);
    n = model.quantity("N", "Numbers", pops, life.ages, years).observedAs("numbers").unreported();
  }

  private void describe(boolean crowded, boolean shared) {
    model.equation(
        "ln N0[p,y] ~ normal(ln ssb[p,y] + alpha[p] - gamma[p] N0[p,y-1]"
            + (shared ? " + b[y]" : "")
            + ", sigma_0[p])");
    model.equation(
        "ln N1[p,y] ~ normal(ln N0[p,y-1] - c[p]"
            + (crowded ? " - delta[p] N0[p,y-1]" : "")
            + ", sigma_1[p])");
    model.equation("N[p,a,y] = N[p,a-1,y-1] exp(-Z) from age 2, with no plus group");
    model.equation("ssb[p,y] = sum over a of N[p,a,y] mass[a] maturity[a]");
    if (shared) {
      model.equation("b[y] ~ normal(0, sigma_b)");
    }
  }

  void project() {
    Quantity b = model.quantity("b", "Shared year effect", survey.years);
    for (int y : survey.years) {
      boolean none = sigmaB.is(0) || y == survey.years.first();
      Expr effect = none ? Expr.ZERO : b.state(normal(Expr.ZERO, sigmaB), y);
      for (int p : pops) {
        if (y == survey.firstYear(p)) {
          begin(p, y);
        } else if (y > survey.firstYear(p)) {
          step(p, y, effect);
        }
      }
    }
  }

  private void begin(int p, int y) {
    for (int a : life.ages) {
      n.set(
          exp(first.estimate(normal(a == 0 ? 6 : 4 - life.mortality * (a - 1), 2), p, a)), p, a, y);
    }
    n0.set(n.get(p, 0, y), p, y);
    n1.set(n.get(p, 1, y), p, y);
    ssb.set(life.spawningBiomass(a -> n.get(p, a, y)), p, y);
  }

  private void step(int p, int y, Expr yearEffect) {
    Expr before = n0.get(p, y - 1);
    Expr crowding = delta.has(p) ? delta.get(p).times(before) : Expr.ZERO;
    Expr loss = youngMortality.apply(c.get(p), p, y - 1).plus(crowding);
    n.set(n1.logState(normal(log(before).minus(loss), sigma1.get(p)), p, y), p, 1, y);
    for (int a = 2; a <= life.ages.last(); a++) {
      n.set(survivors(n.get(p, a - 1, y - 1), adultMortality.apply(z, p, a - 1, y - 1)), p, a, y);
    }
    Expr spawners = ssb.set(life.spawningBiomass(a -> n.get(p, a, y)), p, y);
    Expr mean = log(spawners).plus(alpha.get(p)).minus(gamma.get(p).times(before)).plus(yearEffect);
    n.set(n0.logState(normal(recruitment.applyToLog(mean, p, y), sigma0.get(p)), p, y), p, 0, y);
  }

  /** With a known mortality, every later age is a constant times one exponential. */
  private static Expr survivors(Expr numbers, Expr mortality) {
    return mortality.isConstant()
        ? numbers.times(exp(mortality.negate()))
        : exp(log(numbers).minus(mortality));
  }

  /** Starts the states at the mean catches, and the parameters at the balance that these imply. */
  void start() {
    for (int p : pops) {
      double recruits = survey.start(model, n, p, 0);
      double loss = recruits - survey.start(model, n, p, 1);
      double crowding = Math.max(Math.min(0.1 * Math.exp(-recruits), 1e-4), 1e-5);
      model.start(gamma.get(p), crowding);
      if (delta.has(p)) {
        model.start(delta.get(p), crowding);
      }
      model.start(c.get(p), Math.min(Math.max(loss, 0.5), 9));
      model.start(alpha.get(p), loss - Math.log(life.lifetimeSpawningMass()));
      model.start(sigma0.get(p), 0.7);
      model.start(sigma1.get(p), 0.7);
    }
  }

  void derive() {
    Quantity survival = model.quantity("survival", "First-year survival", pops);
    Quantity strength = model.quantity("gamma_N0", "Density dependence at mean N0", pops);
    for (int p : pops) {
      Axis surveyed = model.fittedYears().between(survey.firstYear(p), Integer.MAX_VALUE);
      survival.set(exp(c.get(p).negate()), p);
      strength.set(
          gamma
              .get(p)
              .times(Functions.mean(surveyed.stream().mapToObj(y -> n0.get(p, y)).toList())),
          p);
    }
    if (sigmaB.is(0)) {
      return;
    }
    Quantity correlation = model.quantity("correlation", "Correlation of recruitment", pops, pops);
    IntFunction<Expr> variance = p -> sigma0.get(p).squared().plus(sigmaB.squared());
    for (int i : pops) {
      for (int j = i + 1; j <= pops.last(); j++) {
        correlation.set(
            sigmaB.squared().over(sqrt(variance.apply(i).times(variance.apply(j)))), i, j);
      }
    }
  }
}
