package org.otolith.process.juvenile.internal.model;

import static org.otolith.graph.Distributions.gamma;
import static org.otolith.graph.Distributions.halfNormal;
import static org.otolith.graph.Distributions.normal;
import static org.otolith.graph.Distributions.uniform;

import org.otolith.core.model.Axis;
import org.otolith.core.model.ModelBuilder;
import org.otolith.core.model.Parameter;
import org.otolith.core.model.Rate;
import org.otolith.graph.Expr;
import org.otolith.process.juvenile.internal.tables.LifeHistory;
import org.otolith.process.juvenile.internal.tables.StationTable;

/** The parameters with their priors, and the rates that covariates can act on. */
final class JuvenileParameters {
  final Parameter alpha;
  final Parameter gamma;
  final Parameter c;
  final Parameter delta;
  final Parameter sigma0;
  final Parameter sigma1;
  final Expr sigmaB;
  final Expr z;
  final Rate recruitment;
  final Rate youngMortality;
  final Rate adultMortality;
  private final Parameter first;
  private final double usualMortality;

  /**
   * Declares the parameters.
   *
   * @param crowded whether first-year mortality depends on the cohort's density
   * @param shared whether the populations share a year effect
   */
  JuvenileParameters(
      ModelBuilder model, LifeHistory life, StationTable survey, boolean crowded, boolean shared) {
    Axis pops = survey.populations;
    usualMortality = life.mortality;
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
    recruitment = model.rate("recruitment", pops, survey.years);
    youngMortality = model.rate("first-year-mortality", pops, survey.years);
    adultMortality =
        model.rate(
            "adult-mortality", pops, life.ages.between(1, life.ages.last() - 1), survey.years);
  }

  /** Declares ln N at one age in a population's first year. */
  Expr firstLogNumbers(int p, int a) {
    return first.estimate(normal(a == 0 ? 6 : 4 - usualMortality * (a - 1), 2), p, a);
  }
}
