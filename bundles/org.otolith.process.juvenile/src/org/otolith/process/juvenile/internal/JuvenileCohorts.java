package org.otolith.process.juvenile.internal;

import static org.otolith.graph.Distributions.gamma;
import static org.otolith.graph.Distributions.halfNormal;
import static org.otolith.graph.Distributions.normal;
import static org.otolith.graph.Distributions.uniform;
import static org.otolith.graph.Functions.exp;
import static org.otolith.graph.Functions.log;
import static org.otolith.graph.Functions.sqrt;

import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.otolith.core.model.Axis;
import org.otolith.core.model.ModelBuilder;
import org.otolith.core.model.Parameter;
import org.otolith.core.model.ProcessPlugin;
import org.otolith.core.model.Quantity;
import org.otolith.core.model.Rate;
import org.otolith.graph.Expr;
import org.otolith.graph.Functions;

/** Populations whose youngest two ages are surveyed, and whose adults follow from them. */
public final class JuvenileCohorts implements ProcessPlugin {
  @Override
  public void define(ModelBuilder model) {
    LifeHistory life = new LifeHistory(model.species());
    Survey survey = new Survey(model);
    Axis pops = survey.populations;
    Axis years = survey.years;
    Axis ages = life.ages;
    boolean crowded = model.settings().flag("within-cohort-density");
    boolean shared = pops.size() > 1 && model.settings().flag("year-effect");
    describe(model, crowded, shared);

    Parameter alpha =
        model.parameter("alpha", "Log recruits per spawning biomass", pops, p -> normal(0, 5));
    Parameter gamma =
        model.parameter(
            "gamma", "Density dependence between cohorts", pops, p -> halfNormal(0.001));
    Parameter c = model.parameter("c", "First-year mortality", pops, p -> uniform(0, 10));
    Parameter delta = model.parameters("delta", "Density dependence within a cohort", pops);
    pops.stream().filter(p -> crowded).forEach(p -> delta.estimate(halfNormal(0.001), p));
    Parameter sigma0 = model.parameter("sigma_0", "Noise in recruitment", pops, p -> gamma(2, 1));
    Parameter sigma1 =
        model.parameter("sigma_1", "Noise in first-year survival", pops, p -> gamma(2, 1));
    Expr sigmaB =
        shared ? model.parameter("sigma_b", "Size of the year effect", gamma(2, 1)) : Expr.ZERO;
    Expr z =
        model
            .parameters("Z", "Adult mortality")
            .within(0, Double.POSITIVE_INFINITY)
            .fix(life.mortality);
    Parameter first =
        model.parameters("log_N_first", "Log numbers in the first year", pops, ages).asState();
    first.unreported();
    Rate recruitment = model.rate("recruitment", pops, years);
    Rate youngMortality = model.rate("first-year-mortality", pops, years);
    Rate adultMortality =
        model.rate("adult-mortality", pops, ages.between(1, ages.last() - 1), years);

    Quantity b = model.quantity("b", "Shared year effect", years);
    Quantity ssb =
        model.quantity("ssb", "Spawning biomass", pops, years).in(life.massUnit).featured();
    Quantity n0 = model.quantity("N0", "Numbers at age 0", pops, years).featured();
    Quantity n1 = model.quantity("N1", "Numbers at age 1", pops, years);
    Quantity n =
        model.quantity("N", "Numbers", pops, ages, years).observedAs("numbers").unreported();
    for (int y : years) {
      Expr effect = shared && y > years.first() ? b.state(normal(Expr.ZERO, sigmaB), y) : Expr.ZERO;
      for (int p : pops) {
        if (y == survey.firstYear(p)) {
          ages.forEach(
              a ->
                  n.set(
                      exp(
                          first.estimate(
                              normal(a == 0 ? 6 : 4 - life.mortality * (a - 1), 2), p, a)),
                      p,
                      a,
                      y));
          n0.set(n.get(p, 0, y), p, y);
          n1.set(n.get(p, 1, y), p, y);
          ssb.set(life.spawningBiomass(a -> n.get(p, a, y)), p, y);
        } else if (y > survey.firstYear(p)) {
          Expr before = n0.get(p, y - 1);
          Expr loss =
              youngMortality
                  .apply(c.get(p), p, y - 1)
                  .plus(crowded ? delta.get(p).times(before) : Expr.ZERO);
          n.set(n1.logState(normal(log(before).minus(loss), sigma1.get(p)), p, y), p, 1, y);
          for (int a = 2; a <= ages.last(); a++) {
            n.set(
                survivors(n.get(p, a - 1, y - 1), adultMortality.apply(z, p, a - 1, y - 1)),
                p,
                a,
                y);
          }
          Expr spawners = ssb.set(life.spawningBiomass(a -> n.get(p, a, y)), p, y);
          Expr mean =
              log(spawners).plus(alpha.get(p)).minus(gamma.get(p).times(before)).plus(effect);
          n.set(
              n0.logState(normal(recruitment.applyToLog(mean, p, y), sigma0.get(p)), p, y),
              p,
              0,
              y);
        }
      }
    }
    survey.start(model, n, life, alpha, gamma, c, delta);
    Stream.of(sigma0, sigma1)
        .flatMap(sigma -> sigma.values().stream())
        .forEach(sigma -> model.start(sigma, 0.7));
    derive(model, n0, c, gamma);
    if (shared) {
      correlate(model, sigma0, sigmaB);
    }
  }

  /** With a known mortality, every later age is a constant times one exponential. */
  private static Expr survivors(Expr numbers, Expr mortality) {
    return mortality.isConstant()
        ? numbers.times(exp(mortality.negate()))
        : exp(log(numbers).minus(mortality));
  }

  private static void describe(ModelBuilder model, boolean crowded, boolean shared) {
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

  private static void derive(ModelBuilder model, Quantity n0, Parameter c, Parameter gamma) {
    Axis pops = c.axes().get(0);
    Quantity survival = model.quantity("survival", "First-year survival", pops);
    Quantity strength = model.quantity("gamma_N0", "Density dependence at mean N0", pops);
    for (int p : pops) {
      List<Expr> recruits =
          model.fittedYears().stream()
              .filter(y -> n0.has(p, y))
              .mapToObj(y -> n0.get(p, y))
              .toList();
      survival.set(exp(c.get(p).negate()), p);
      strength.set(gamma.get(p).times(Functions.mean(recruits)), p);
    }
  }

  private static void correlate(ModelBuilder model, Parameter sigma0, Expr sigmaB) {
    Axis pops = sigma0.axes().get(0);
    Quantity correlation =
        model.quantity(
            "correlation", "Correlation of recruitment", pops, Axis.of("other", pops.labels()));
    IntFunction<Expr> variance = p -> sigma0.get(p).squared().plus(sigmaB.squared());
    for (int i : pops) {
      for (int j = i + 1; j <= pops.last(); j++) {
        correlation.set(
            sigmaB.squared().over(sqrt(variance.apply(i).times(variance.apply(j)))), i, j);
      }
    }
  }
}
