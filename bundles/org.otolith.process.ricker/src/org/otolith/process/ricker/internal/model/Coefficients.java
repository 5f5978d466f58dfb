package org.otolith.process.ricker.internal.model;

import static org.otolith.graph.Distributions.flat;
import static org.otolith.graph.Distributions.gamma;
import static org.otolith.graph.Distributions.uniform;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import org.otolith.core.model.Axis;
import org.otolith.core.model.CorrelatedNoise;
import org.otolith.core.model.CorrelatedNoise.Decay;
import org.otolith.core.model.ModelBuilder;
import org.otolith.core.model.Parameter;
import org.otolith.core.model.Quantity;
import org.otolith.process.ricker.internal.tables.StockTables;

/** Declares a and beta as the structure asks, with the priors and starts of what drives them. */
final class Coefficients {
  /** Short of 1, where the stationary variance would be infinite. */
  private static final double MOST_PERSISTENT = 0.999;

  private final ModelBuilder model;
  private final Axis stocks;
  private final Axis years;
  private final List<StaticFit> fits;
  private final RickerEquations equations;
  private final StudentTScaleMixture tails;
  private final Map<String, Parameter> declared = new HashMap<>();

  /** Takes each stock's constant curve, to which priors and starts are scaled. */
  Coefficients(
      ModelBuilder model, StockTables data, List<StaticFit> fits, RickerEquations equations) {
    this.model = model;
    this.fits = fits;
    this.equations = equations;
    stocks = data.axis();
    years = data.years();
    tails = new StudentTScaleMixture(model, "process-noise", "nu");
  }

  Quantity productivity(Structure structure) {
    Quantity a =
        model
            .quantity("a", "Productivity", stocks, years)
            .observedAs("productivity")
            .featured()
            .logarithmic();
    CorrelatedNoise noise = noise(structure);
    if (structure.aVaries()) {
      vary(a, noise, j -> fits.get(j).a, j -> 1);
    } else {
      equations.constant(a, level(a, "first", j -> fits.get(j).a));
    }
    return a;
  }

  Quantity densityDependence(Structure structure) {
    if (!structure.betaVaries()) {
      Parameter constant = model.parameters("beta", "Density dependence", stocks).asState();
      stocks.forEach(j -> model.start(constant.estimate(flat(), j), fits.get(j).beta));
      return constant;
    }
    Quantity beta = model.quantity("beta", "Density dependence", stocks, years).featured();
    vary(
        beta,
        CorrelatedNoise.independent(model, stocks),
        j -> fits.get(j).beta,
        j -> 1 / fits.get(j).meanSpawners());
    return beta;
  }

  /**
   * Fills a coefficient that varies.
   *
   * @param unit the change in it that moves a stock's log survival by about 1
   */
  private void vary(
      Quantity x, CorrelatedNoise noise, IntToDoubleFunction start, IntToDoubleFunction unit) {
    Parameter sigma =
        model.parameter(
            "sigma_" + x.name(),
            "Yearly step in " + x.name(),
            stocks,
            j -> gamma(2, 2 / unit.applyAsDouble(j)));
    stocks.forEach(
        j -> model.start(sigma.get(j), 0.4 * fits.get(j).startingSd() * unit.applyAsDouble(j)));
    declared.put(sigma.name(), sigma);
    RickerEquations.Steps steps = new RickerEquations.Steps(noise, sigma, tails);
    switch (model.settings().text("dynamics")) {
      case "ar1" -> equations.autoregression(x, level(x, "mean", start), persistence(x), steps);
      case "ma1" ->
          equations.movingAverage(
              x, level(x, "mean", start), Optional.empty(), carryOver(x), steps);
      case "arma11" ->
          equations.movingAverage(
              x, level(x, "mean", start), Optional.of(persistence(x)), carryOver(x), steps);
      default -> equations.randomWalk(x, level(x, "first", start), steps);
    }
  }

  /** A theta beyond 1 gives the same process as its inverse does, so it is kept within 1. */
  private Parameter carryOver(Quantity x) {
    Parameter theta =
        model
            .parameters("theta_" + x.name(), "Carry-over of a step in " + x.name(), stocks)
            .within(-1, 1);
    stocks.forEach(j -> model.start(theta.estimate(uniform(-1, 1), j), 0.3));
    declared.put(theta.name(), theta);
    return theta;
  }

  /**
   * A moving average plus white noise is again a moving average, so one stock's data cannot tell
   * the two apart. Fixing or sharing a parameter, a prior of the user's, or covarying stocks can.
   */
  void warnIfConfounded(Structure structure, Parameter sigmaObs) {
    Parameter sigma = declared.get("sigma_a");
    Parameter theta = declared.get("theta_a");
    if (sigma == null || theta == null || structure.stocksCovary() && stocks.size() > 1) {
      return;
    }
    List<Parameter> involved = List.of(sigma, theta, sigmaObs);
    List<String> confounded =
        stocks.stream()
            .filter(j -> involved.stream().allMatch(one -> hasDefaultPrior(one, j)))
            .mapToObj(stocks::label)
            .toList();
    if (!confounded.isEmpty()) {
      model
          .problems()
          .warning(
              model.settings().location("dynamics"),
              "the data cannot tell a moving average in productivity from observation noise, so sigma_obs, sigma_a, theta_a and the yearly a are not determined"
                  + (confounded.size() < stocks.size()
                      ? " for " + String.join(", ", confounded)
                      : "")
                  + ", though the likelihood and predictions of survival are; under `priors`, fix sigma_obs or theta_a, or give one an informed prior");
    }
  }

  private static boolean hasDefaultPrior(Parameter parameter, int j) {
    return parameter.priors().stream()
        .anyMatch(prior -> prior.name().equals(parameter.name(j)) && !prior.fromSpecification());
  }

  private Parameter persistence(Quantity x) {
    Parameter phi =
        model
            .parameters("phi_" + x.name(), "Persistence of " + x.name(), stocks)
            .within(-MOST_PERSISTENT, MOST_PERSISTENT);
    stocks.forEach(
        j -> model.start(phi.estimate(uniform(-MOST_PERSISTENT, MOST_PERSISTENT), j), 0.7));
    return phi;
  }

  private Parameter level(Quantity x, String kind, IntToDoubleFunction start) {
    Parameter level =
        model
            .parameters(
                x.name() + "_" + kind,
                x.title() + (kind.equals("mean") ? " in the long run" : " in the first year"),
                stocks)
            .asState();
    stocks.forEach(j -> model.start(level.estimate(flat(), j), start.applyAsDouble(j)));
    return level;
  }

  private CorrelatedNoise noise(Structure structure) {
    if (!structure.stocksCovary()) {
      if (model.settings().isSet("covariance")) {
        model
            .problems()
            .warning(
                model.settings().location("covariance"),
                "`covariance` has no effect unless `structure` is covarying-productivity");
      }
      return CorrelatedNoise.independent(model, stocks);
    }
    return switch (model.settings().text("covariance")) {
      case "exchangeable" -> CorrelatedNoise.exchangeable(model, stocks);
      case "exponential" ->
          CorrelatedNoise.byDistance(model, stocks, Decay.EXPONENTIAL, model.table("stocks"));
      case "gaussian" ->
          CorrelatedNoise.byDistance(model, stocks, Decay.GAUSSIAN, model.table("stocks"));
      default -> CorrelatedNoise.unstructured(model, stocks);
    };
  }
}
