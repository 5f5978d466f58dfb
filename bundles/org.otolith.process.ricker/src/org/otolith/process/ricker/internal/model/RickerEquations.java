package org.otolith.process.ricker.internal.model;

import static org.otolith.graph.Distributions.normal;

import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import org.otolith.core.model.Axis;
import org.otolith.core.model.CorrelatedNoise;
import org.otolith.core.model.ModelBuilder;
import org.otolith.core.model.ObservationSet;
import org.otolith.core.model.Parameter;
import org.otolith.core.model.Quantity;
import org.otolith.core.model.Rate;
import org.otolith.graph.Expr;
import org.otolith.process.ricker.internal.tables.StockTables;
import org.otolith.process.ricker.internal.tables.YearClass;

/**
 * The equations of docs/models/ricker.md, for stock j and year class t. The coefficient x is a or
 * beta.
 */
final class RickerEquations {
  /** The yearly steps of a coefficient: their correlation, standard deviations and tails. */
  record Steps(CorrelatedNoise noise, Parameter sigma, StudentTScaleMixture tails) {
    /** Correlated stocks share one random scale a year, which makes their steps multivariate t. */
    IntFunction<Expr> sd(Quantity x, int t) {
      if (noise.isIndependent()) {
        return j -> sigma.get(j).times(tails.scale(x.name(j, t)));
      }
      Expr scale = tails.scale(x.name() + "[" + t + "]");
      return j -> sigma.get(j).times(scale);
    }
  }

  private final ModelBuilder model;
  private final StockTables data;
  private final Axis stocks;
  private final Axis years;

  RickerEquations(ModelBuilder model, StockTables data) {
    this.model = model;
    this.data = data;
    stocks = data.axis();
    years = data.years();
  }

  /** ln(recruits spr / spawners) ~ normal(a[j,t] - beta[j,t] spawners[j,t], sigma_obs[j]). */
  void survival(Quantity a, Quantity beta, Parameter sigma) {
    Rate productivity = model.additiveRate("productivity", stocks, years);
    Rate competition = model.rate("density-dependence", stocks, years);
    model.equation(
        "ln(recruits[j,t] spr[j] / spawners[j,t]) ~ "
            + model.settings().text("observation-noise")
            + "("
            + productivity.describe("a[j,t]", "j", "t")
            + " - "
            + competition.describeAsFactor(
                beta.axes().size() == 1 ? "beta[j]" : "beta[j,t]", "j", "t")
            + " spawners[j,t], sigma_obs[j])");
    Quantity spawners = model.quantity("spawners", "Spawners", stocks, years).unreported();
    Quantity survival =
        model.quantity("log_survival", "Expected log survival", stocks, years).unreported();
    ObservationSet set =
        model.observations("survival", "ln(recruits × spr / spawners)", "").observing(survival);
    StudentTScaleMixture tails = new StudentTScaleMixture(model, "observation-noise", "nu_obs");
    for (int j : stocks) {
      BiFunction<Integer, Expr, Expr> mean =
          (t, spawning) -> {
            Expr slope =
                competition.apply(beta.axes().size() == 1 ? beta.get(j) : beta.get(j, t), j, t);
            return productivity.apply(a.get(j, t), j, t).minus(slope.times(spawning));
          };
      IntFunction<Expr> sd = t -> sigma.get(j).times(tails.scale(survival.name(j, t)));
      for (YearClass one : data.yearClasses(j)) {
        int t = one.year();
        Expr expected =
            survival.set(mean.apply(t, spawners.set(Expr.of(one.spawners()), j, t)), j, t);
        set.add(data.reading(j, one), normal(expected, sd.apply(t)), expected);
      }
      FutureSpawners future = new FutureSpawners(model, data, j);
      set.forecast(
          "recruits",
          future.latestReading(),
          t -> normal(mean.apply(t, Expr.of(future.in(t))).plus(future.logGrowth(t)), sd.apply(t)));
    }
  }

  /** x[j,t] = x_first[j]. */
  void constant(Quantity x, Parameter first) {
    stocks.forEach(j -> years.forEach(t -> x.set(first.get(j), j, t)));
    model.equation(x.name() + "[j,t] = " + first.name() + "[j]");
  }

  /** x[j,t] = x[j,t-1] + step. */
  void randomWalk(Quantity x, Parameter first, Steps steps) {
    stocks.forEach(j -> x.set(first.get(j), j, years.first()));
    for (int t : years.between(years.first() + 1, years.last())) {
      steps.noise().draw(x, t, j -> x.get(j, t - 1), steps.sd(x, t));
    }
    model.equation(x.name() + "[j,t] = " + x.name() + "[j,t-1] + " + describe(steps));
  }

  /** x[j,t] = x_mean[j] + phi[j] (x[j,t-1] - x_mean[j]) + step, from a stationary start. */
  void autoregression(Quantity x, Parameter mean, Parameter phi, Steps steps) {
    steps.noise().drawStationary(x, years.first(), mean::get, steps.sigma()::get, phi::get);
    for (int t : years.between(years.first() + 1, years.last())) {
      IntFunction<Expr> expected =
          j -> mean.get(j).plus(phi.get(j).times(x.get(j, t - 1).minus(mean.get(j))));
      steps.noise().draw(x, t, expected, steps.sd(x, t));
    }
    model.equation(
        String.format(
                "%1$s[j,t] = %1$s_mean[j] + phi_%1$s[j] (%1$s[j,t-1] - %1$s_mean[j]) + ", x.name())
            + describe(steps)
            + "; the first year is stationary");
  }

  /**
   * x[j,t] = x_mean[j] + phi[j] (x[j,t-1] - x_mean[j]) + step[j,t] + theta[j] step[j,t-1], from a
   * stationary start. It is built as x_mean[j] + z[j,t] + theta[j] z[j,t-1], where z is the AR(1)
   * series of the same steps, so that each x depends on two years of states and not on all.
   *
   * @param phi the persistence; empty for a pure moving average
   */
  void movingAverage(
      Quantity x, Parameter mean, Optional<Parameter> phi, Parameter theta, Steps steps) {
    IntFunction<Expr> persistence = j -> phi.isPresent() ? phi.get().get(j) : Expr.ZERO;
    Axis fromYearBefore = Axis.range(years.name(), years.first() - 1, years.last());
    Quantity z =
        model
            .quantity("z_" + x.name(), "Accumulated steps in " + x.name(), stocks, fromYearBefore)
            .unreported();
    Quantity step =
        model.quantity("step_" + x.name(), "Step in " + x.name(), stocks, years).unreported();
    steps
        .noise()
        .drawStationary(z, fromYearBefore.first(), j -> Expr.ZERO, steps.sigma()::get, persistence);
    for (int t : years) {
      IntFunction<Expr> kept = j -> persistence.apply(j).times(z.get(j, t - 1));
      steps.noise().draw(z, t, kept, steps.sd(x, t));
      for (int j : stocks) {
        step.set(z.get(j, t).minus(kept.apply(j)), j, t);
        x.set(mean.get(j).plus(z.get(j, t)).plus(theta.get(j).times(z.get(j, t - 1))), j, t);
      }
    }
    model.equation(
        String.format(
            "%1$s[j,t] = %1$s_mean[j]"
                + (phi.isPresent() ? " + phi_%1$s[j] (%1$s[j,t-1] - %1$s_mean[j])" : "")
                + " + step_%1$s[j,t] + theta_%1$s[j] step_%1$s[j,t-1]; the first year is stationary",
            x.name()));
    model.equation(step.name() + "[j,t] ~ " + distribution(steps));
  }

  private String describe(Steps steps) {
    return "step,   step ~ " + distribution(steps);
  }

  private String distribution(Steps steps) {
    return model.settings().text("process-noise")
        + "(0, "
        + steps.sigma().name()
        + "[j])"
        + (steps.noise().isIndependent() ? "" : "; steps have correlation[j,k] between stocks");
  }
}
