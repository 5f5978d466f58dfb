package org.otolith.process.catchatage.internal.model;

import static org.otolith.graph.Distributions.gamma;
import static org.otolith.graph.Distributions.halfNormal;
import static org.otolith.graph.Distributions.lognormal;
import static org.otolith.graph.Distributions.normal;
import static org.otolith.graph.Functions.exp;
import static org.otolith.graph.Functions.log;
import static org.otolith.graph.Functions.log1p;

import java.util.function.UnaryOperator;
import org.otolith.base.Release;
import org.otolith.core.model.ModelBuilder;
import org.otolith.core.model.Parameter;
import org.otolith.core.model.Quantity;
import org.otolith.core.model.Rate;
import org.otolith.graph.Expr;

/** The parameters of recruitment, with their priors and starts. */
final class RecruitmentParameters {
  final Expr logProductivity;
  final Expr sigma;
  final Rate rate;

  /** What a spawning biomass takes from the log recruits per spawner, in the chosen curve. */
  final UnaryOperator<Expr> crowding;

  final Quantity recruits;
  private final ModelBuilder model;
  private final Stock stock;
  private final Parameter early;

  RecruitmentParameters(ModelBuilder model, Stock stock) {
    this.model = model;
    this.stock = stock;
    double roughProductivity =
        stock.rough.meanLogNumbers(stock.ages.first())
            - Math.log(stock.spawners(stock.rough::meanLogNumbers));
    // About the data's own level, so that the unit of mass changes no other parameter.
    boolean onZero = "zero".equals(model.settings().text("prior-centres"));
    double centre = onZero || model.rules().isBefore(Release.V1_1) ? 0 : roughProductivity;
    logProductivity =
        model.parameter("log_productivity", "Log recruits per spawning biomass", normal(centre, 5));
    sigma = model.parameter("sigma_R", "Noise in recruitment", gamma(2, 1));
    String form = model.settings().text("recruitment");
    crowding = crowding(form);
    rate = model.rate("recruitment", stock.years);
    describe(form);
    recruits =
        model
            .quantity("recruits", "Recruits", stock.years)
            .in("thousands")
            .featured()
            .asRecruitment();
    early =
        model.parameters(
            "log_recruits_first", "Log recruits spawned before the first year", stock.years);
    early.asState().unreported();
    model.start(sigma, 0.8);
    model.start(logProductivity, roughProductivity);
  }

  private void describe(String form) {
    int age = stock.ages.first();
    String spawned = age == 0 ? "y" : "y-" + age;
    String ssb = "ssb[" + spawned + "]";
    String curve =
        switch (form) {
          case "ricker" -> " - K_R " + ssb;
          case "beverton-holt" -> " - ln(1 + K_R " + ssb + ")";
          default -> "";
        };
    model.equation(
        "ln N["
            + age
            + ",y] ~ normal("
            + rate.describeLog("ln " + ssb + " + log_productivity" + curve, spawned)
            + " - sigma_R^2 / 2, sigma_R)");
  }

  private UnaryOperator<Expr> crowding(String form) {
    if (form.equals("proportional")) {
      return ssb -> Expr.ZERO;
    }
    double usual = stock.spawners(stock::typical);
    boolean ricker = form.equals("ricker");
    Expr k =
        model.parameter(
            "K_R",
            "Density dependence of recruitment",
            ricker ? halfNormal(2 / usual) : lognormal(-Math.log(usual), 2));
    model.start(k, 0.2 / usual);
    return ssb -> ricker ? k.times(ssb) : log1p(k.times(ssb));
  }

  /** Recruits whose spawners lived before the first year. */
  Expr early(int y) {
    return started(
        recruits.set(exp(early.estimate(normal(stock.typical(stock.ages.first()), 2), y)), y), y);
  }

  /** Gives a year's recruits their starting value, and returns them. */
  Expr started(Expr value, int y) {
    model.start(log(value), stock.rough.logNumbers(stock.ages.first(), y));
    return value;
  }
}
